package io.filmgate.access;

import io.filmgate.text.BadInputException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * A local user or token, as {@code accounts.json} holds it. Both kinds share one set of names.
 *
 * @param hash Argon2id of a password, or SHA-256 of a token; empty for a user whom only a proxy signs in
 * @param changedAt makes every edit a different record, which ends the account's sessions
 */
public record Account(String name, Kind kind, List<String> roles, String hash, String changedAt) {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._@'-]{0,63}");

    /** A person or a program. */
    public enum Kind {
        USER,
        TOKEN;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A null can only come from a damaged file. */
    public Account {
        Objects.requireNonNull(name);
        Objects.requireNonNull(kind);
        Objects.requireNonNull(hash);
        roles = List.copyOf(roles);
    }

    /** The one spelling of a name, however it was typed. */
    public static String normalName(String typed) {
        return Normalizer.normalize(typed.strip(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    static boolean isName(String normal) {
        return NAME.matcher(normal).matches() && !normal.equals(AdminToken.NAME);
    }

    Identity identity(Identity.Proof proof) throws BadInputException {
        return new Identity(name, Role.parse(String.join(",", roles)), proof);
    }

    /** Keeps the hash out of logs. */
    @Override
    public String toString() {
        return kind.word() + " " + name;
    }
}

package io.filmgate.access;

import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** What a user or a token is there for. docs/security.md has the same table. */
public enum Role {
    SENDER(Permission.SUBMIT),
    DESK(Permission.SUBMIT, Permission.SEE_JOBS, Permission.REPRINT, Permission.COMPOSE, Permission.SEE_PRINTERS),
    OPERATOR(
            Permission.SUBMIT,
            Permission.SEE_JOBS,
            Permission.REPRINT,
            Permission.COMPOSE,
            Permission.SEE_PRINTERS,
            Permission.OPERATE),
    PHYSICIST(Permission.SEE_PRINTERS, Permission.CALIBRATE),
    ADMIN(Permission.values());

    private final Set<Permission> permissions = EnumSet.of(
            Permission.PUBLIC,
            Permission.MONITOR,
            Permission.SIGNED_IN,
            Permission.SEE_OWN_JOBS,
            Permission.CANCEL_OWN_JOBS);

    Role(Permission... more) {
        permissions.addAll(List.of(more));
    }

    /** One or more, joined by commas. */
    public static Set<Role> parse(String words) throws BadInputException {
        Set<Role> roles = EnumSet.noneOf(Role.class);
        for (String word : words.strip().split("[,\\s]+", -1)) {
            roles.add(Stream.of(values())
                    .filter(role -> role.word().equalsIgnoreCase(word))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            ProblemCode.BAD_REQUEST,
                            word.isEmpty() ? "a role is needed" : TextFile.quote(word) + " is no role",
                            "the roles are " + String.join(", ", words(List.of(values()))))));
        }
        return roles;
    }

    public static List<String> words(Collection<Role> roles) {
        return roles.stream().sorted().map(Role::word).toList();
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean grants(Permission permission) {
        return permissions.contains(permission);
    }
}

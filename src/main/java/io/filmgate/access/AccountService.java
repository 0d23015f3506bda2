package io.filmgate.access;

import io.filmgate.access.audit.AuditEvent;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.config.Home;
import io.filmgate.support.Actor;
import io.filmgate.support.TimeSource;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Adds, changes and removes local users and tokens, for the shell and the console alike. Each change is audited. */
public final class AccountService {
    private static final int SHORTEST_PASSWORD = 8;
    private static final int LONGEST_PASSWORD = 256;

    /** An account without its hash. */
    public record Summary(String name, List<String> roles, String changedAt) {}

    private final AccountStore store;
    private final AuditLog audit;
    private final TimeSource clock;

    public AccountService(Home home, AuditLog audit) {
        this.store = new AccountStore(home.data());
        this.audit = audit;
        this.clock = home.clock();
    }

    public List<Summary> list(Account.Kind kind) throws IOException {
        return store.all().stream()
                .filter(account -> account.kind() == kind)
                .map(account -> new Summary(account.name(), account.roles(), account.changedAt()))
                .toList();
    }

    /** With no password, only a proxy can sign the user in. */
    public void addUser(Actor actor, String name, Set<Role> roles, Optional<String> password) throws IOException {
        add(actor, Account.Kind.USER, name, roles, password.isPresent() ? hashOf(password.get(), name) : "");
    }

    /** Gives the token, which is kept nowhere. */
    public String addToken(Actor actor, String name, Set<Role> roles) throws IOException {
        String token = Secrets.newSecret();
        add(actor, Account.Kind.TOKEN, name, roles, Secrets.hash(token));
        return token;
    }

    public void setRoles(Actor actor, Account.Kind kind, String name, Set<Role> roles) throws IOException {
        replace(
                event(actor, "set-role", name).detail(detail(roles)),
                kind,
                old -> new Account(old.name(), kind, Role.words(roles), old.hash(), now()));
    }

    public void setPassword(Actor actor, String name, String password) throws IOException {
        String hash = hashOf(password, name);
        replace(
                event(actor, "set-password", name),
                Account.Kind.USER,
                old -> new Account(old.name(), old.kind(), old.roles(), hash, now()));
    }

    public void remove(Actor actor, Account.Kind kind, String name) throws IOException {
        AuditEvent event = event(actor, "remove-" + kind.word(), name);
        change(event, accounts -> accounts.remove(indexOf(accounts, kind, event.subject())));
    }

    private void add(Actor actor, Account.Kind kind, String typed, Set<Role> roles, String hash) throws IOException {
        String name = Account.normalName(typed);
        if (!Account.isName(name)) {
            throw new BadInputException(
                    ProblemCode.BAD_REQUEST,
                    TextFile.quote(typed) + " cannot be the name of a " + kind.word(),
                    "use up to 64 letters, digits and . _ - @ ' with no space, other than " + AdminToken.NAME);
        }
        change(event(actor, "add-" + kind.word(), name).detail(detail(roles)), accounts -> {
            for (Account other : accounts) {
                if (other.name().equals(name)) {
                    throw new BadInputException(
                            ProblemCode.NAME_TAKEN, "there is a " + other + " already", "choose another name");
                }
            }
            accounts.add(new Account(name, kind, Role.words(roles), hash, now()));
        });
    }

    private void replace(AuditEvent event, Account.Kind kind, UnaryOperator<Account> edit) throws IOException {
        change(event, accounts -> {
            int at = indexOf(accounts, kind, event.subject());
            accounts.set(at, edit.apply(accounts.get(at)));
        });
    }

    private void change(AuditEvent event, AccountStore.Edit edit) throws IOException {
        audit.attempt(event, () -> {
            store.change(edit);
            return event;
        });
    }

    private static int indexOf(List<Account> accounts, Account.Kind kind, String name) throws BadInputException {
        for (int at = 0; at < accounts.size(); at++) {
            if (accounts.get(at).kind() == kind && accounts.get(at).name().equals(name)) {
                return at;
            }
        }
        throw new BadInputException(
                ProblemCode.UNKNOWN_ACCOUNT, "there is no " + kind.word() + " " + TextFile.quote(name));
    }

    private static String hashOf(String password, String name) throws BadInputException {
        int length = password.codePointCount(0, password.length());
        if (length < SHORTEST_PASSWORD
                || length > LONGEST_PASSWORD
                || password.chars().anyMatch(Character::isISOControl)
                || Account.normalName(password).equals(Account.normalName(name))) {
            throw new BadInputException(
                    ProblemCode.BAD_REQUEST,
                    "a password is one line of " + SHORTEST_PASSWORD + " to " + LONGEST_PASSWORD
                            + " characters, and is not the user's name",
                    "a few unrelated words make a good one");
        }
        return PasswordHash.of(password);
    }

    private static AuditEvent event(Actor actor, String action, String name) {
        return AuditEvent.of(actor, action, Account.normalName(name));
    }

    private static String detail(Set<Role> roles) {
        return "role " + String.join(",", Role.words(roles));
    }

    private String now() {
        return clock.now().toString();
    }
}

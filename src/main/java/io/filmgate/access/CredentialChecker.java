package io.filmgate.access;

import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.support.OutageException;
import io.filmgate.text.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says whose a token, a password, a link or a proxy's name is. A local account hides a directory's user of its name. */
public final class CredentialChecker implements Closeable {
    private final AccountStore accounts;
    private final AdminToken adminToken;
    private final SignInLinks links;
    private final @Nullable LdapDirectory directory;

    /** It checks the settings, and touches no file of the accounts and no network. */
    public CredentialChecker(Home home) throws BadInputException {
        this.accounts = new AccountStore(home.data());
        this.adminToken = new AdminToken(home);
        this.links = new SignInLinks(home);
        this.directory = home.settings().text(Setting.LDAP_URL).isBlank()
                ? null
                : new LdapDirectory(LdapSettings.of(home), home.clock());
    }

    public Optional<Credential> token(String token) throws IOException {
        String hash = Secrets.hash(token.strip());
        if (adminToken.hasHash(hash)) {
            return Optional.of(new Credential(
                    Identity.admin(AdminToken.NAME, Identity.Proof.TOKEN), () -> adminToken.hasHash(hash)));
        }
        for (Account account : accounts()) {
            if (account.kind() == Account.Kind.TOKEN && Secrets.same(hash, account.hash())) {
                return Optional.of(credential(account, Identity.Proof.TOKEN));
            }
        }
        return Optional.empty();
    }

    public Optional<Credential> link(String code) throws IOException {
        return links.use(code).map(identity -> new Credential(identity, () -> true));
    }

    /** {@code name} is from {@link #userName}. */
    public Optional<Credential> password(String name, String password) throws IOException {
        Optional<Account> local = local(name);
        if (PasswordHash.matches(password, local.map(Account::hash).orElse(""))) {
            return Optional.of(credential(local.orElseThrow(), Identity.Proof.PASSWORD));
        }
        return local.isPresent() || directory == null || !Account.isName(name)
                ? Optional.empty()
                : fromDirectory(directory, name, directory.signIn(name, password), Identity.Proof.DIRECTORY);
    }

    /** For a name that a trusted proxy vouches for. */
    public Optional<Credential> vouchedFor(String name) throws IOException {
        Optional<Account> local = local(name);
        if (local.isPresent() && local.get().kind() == Account.Kind.USER) {
            return Optional.of(credential(local.get(), Identity.Proof.PROXY));
        }
        return local.isPresent() || directory == null || !Account.isName(name)
                ? Optional.empty()
                : fromDirectory(directory, name, directory.find(name), Identity.Proof.PROXY);
    }

    /** Whether the audit log may have that name. People type passwords where the name goes. */
    public boolean isUser(String name) throws IOException {
        return local(name).isPresent()
                || directory != null
                        && Account.isName(name)
                        && directory.find(name).isPresent();
    }

    /** Whether anyone can sign in by password. */
    public boolean hasUsers() {
        try {
            return directory != null
                    || accounts.all().stream().anyMatch(account -> account.kind() == Account.Kind.USER);
        } catch (IOException toldToWhoeverTries) {
            return true;
        }
    }

    /** For the doctor: reads the accounts, and asks the directory for its base and groups. */
    public List<String> faults() throws IOException {
        accounts.all();
        return directory == null ? List.of() : directory.faults();
    }

    /** The name in one spelling, without the {@code DOMAIN\} that Windows users put before it. */
    public static String userName(String typed) {
        return Account.normalName(typed.substring(typed.lastIndexOf('\\') + 1));
    }

    @Override
    public void close() {
        if (directory != null) {
            directory.close();
        }
    }

    private Credential credential(Account account, Identity.Proof proof) throws IOException {
        return new Credential(account.identity(proof), () -> accounts().contains(account));
    }

    private Optional<Credential> fromDirectory(
            LdapDirectory source, String typed, Optional<LdapDirectory.User> found, Identity.Proof proof)
            throws IOException {
        if (found.isEmpty() || !isFree(found.get().name())) {
            return Optional.empty();
        }
        LdapDirectory.User user = found.get();
        return Optional.of(new Credential(
                new Identity(user.name(), user.roles(), proof),
                () -> isFree(user.name()) && source.find(typed).equals(found)));
    }

    /** Otherwise the directory's user would own that account's jobs, and pass for it in the audit log. */
    private boolean isFree(String name) throws IOException {
        return Account.isName(name) && local(name).isEmpty();
    }

    private Optional<Account> local(String name) throws IOException {
        return accounts().stream()
                .filter(account -> account.name().equals(name))
                .findFirst();
    }

    /** A damaged file lets no account in, and is no fault of the caller's. */
    private List<Account> accounts() throws IOException {
        try {
            return accounts.all();
        } catch (BadInputException damaged) {
            throw new OutageException(damaged.getMessage());
        }
    }
}

package io.filmgate.access;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.FailoverServerSet;
import com.unboundid.ldap.sdk.Filter;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPConnectionOptions;
import com.unboundid.ldap.sdk.LDAPConnectionPool;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.LDAPSearchException;
import com.unboundid.ldap.sdk.LDAPURL;
import com.unboundid.ldap.sdk.ResultCode;
import com.unboundid.ldap.sdk.SearchResultEntry;
import com.unboundid.ldap.sdk.SearchScope;
import com.unboundid.ldap.sdk.ServerSet;
import com.unboundid.ldap.sdk.SimpleBindRequest;
import com.unboundid.ldap.sdk.SingleServerSet;
import com.unboundid.ldap.sdk.StartTLSPostConnectProcessor;
import com.unboundid.util.ssl.HostNameSSLSocketVerifier;
import io.filmgate.support.OutageException;
import io.filmgate.support.TimeSource;
import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Users and their groups in LDAP or Active Directory. Nothing is sent before TLS is up and the server's name is checked. */
final class LdapDirectory implements Closeable {
    /** The console asks several times a second, and the directory need not hear each one. */
    static final Duration ANSWER_KEPT = Duration.ofSeconds(5);

    private static final int PATIENCE_MILLIS = 5000;

    /** Active Directory's rule for members of members. Other servers take it as no match. */
    private static final String IN_CHAIN = "1.2.840.113556.1.4.1941";

    private static final int ACCOUNT_DISABLED = 0x2;

    /** @param name the same whichever of their names a user types */
    record User(String dn, String name, Set<Role> roles) {}

    private record Answer(Optional<User> user, long at) {}

    private final LdapSettings settings;
    private final TimeSource clock;
    private final ServerSet servers;
    private final Map<String, Answer> answers = new ConcurrentHashMap<>();
    private @Nullable LDAPConnectionPool searches;
    private volatile String lastTrouble = "";

    LdapDirectory(LdapSettings settings, TimeSource clock) {
        this.settings = settings;
        this.clock = clock;
        this.servers = new FailoverServerSet(
                settings.servers().stream().map(this::server).toList());
    }

    /** Empty for a wrong name or password, and for a user with no role. */
    Optional<User> signIn(String name, String password) throws IOException {
        // A bind with no password succeeds on many servers, as an anonymous one (RFC 4513 §5.1.2).
        Optional<User> user = password.isEmpty() ? Optional.empty() : ask(name);
        if (user.isEmpty()) {
            return user;
        }
        try (LDAPConnection connection = servers.getConnection()) {
            connection.bind(user.get().dn(), password);
            return user;
        } catch (LDAPException refused) {
            if (ResultCode.isConnectionUsable(refused.getResultCode())) {
                return Optional.empty();
            }
            throw outage(refused);
        }
    }

    /** As of a few seconds ago at most. */
    Optional<User> find(String name) throws IOException {
        Answer kept = answers.get(name);
        return kept != null && isFresh(kept) ? kept.user() : ask(name);
    }

    /** Asks it now. A misspelt group would otherwise just give nobody its role. */
    List<String> faults() {
        List<String> faults = new ArrayList<>();
        try {
            for (String name : Stream.concat(
                            Stream.of(settings.base()),
                            settings.groups().stream().map(group -> group.name().toString()))
                    .distinct()
                    .toList()) {
                if (searches().getEntry(name, "1.1") == null) {
                    faults.add("the directory shows Filmgate no entry " + name + "; see the filmgate.ldap settings");
                }
            }
        } catch (LDAPException trouble) {
            faults.add(describe(trouble));
        }
        return faults;
    }

    @Override
    public synchronized void close() {
        if (searches != null) {
            searches.close();
        }
    }

    private Optional<User> ask(String name) throws IOException {
        try {
            Answer answer = new Answer(search(name), clock.nanoTime());
            answers.values().removeIf(old -> !isFresh(old));
            answers.put(name, answer);
            lastTrouble = "";
            return answer.user();
        } catch (LDAPException trouble) {
            throw outage(trouble);
        }
    }

    private boolean isFresh(Answer answer) {
        return clock.nanoTime() - answer.at() < ANSWER_KEPT.toNanos();
    }

    private Optional<User> search(String typed) throws LDAPException {
        List<SearchResultEntry> found = searches()
                .search(
                        settings.base(),
                        SearchScope.SUB,
                        settings.filterFor(typed),
                        "sAMAccountName",
                        "uid",
                        "userAccountControl")
                .getSearchEntries();
        if (found.size() != 1 || isDisabled(found.get(0))) {
            return Optional.empty();
        }
        SearchResultEntry entry = found.get(0);
        String name = Stream.of("sAMAccountName", "uid")
                .filter(entry::hasAttribute)
                .map(entry::getAttributeValue)
                .findFirst()
                .orElse(typed);
        Set<Role> roles = EnumSet.noneOf(Role.class);
        for (LdapSettings.Group group : settings.groups()) {
            if (isMember(entry, group.name())) {
                roles.add(group.role());
            }
        }
        return roles.isEmpty()
                ? Optional.empty()
                : Optional.of(new User(entry.getDN(), Account.normalName(name), roles));
    }

    private static boolean isDisabled(SearchResultEntry user) {
        Long flags = user.getAttributeValueAsLong("userAccountControl");
        return flags != null && (flags & ACCOUNT_DISABLED) != 0;
    }

    private boolean isMember(SearchResultEntry user, DN group) throws LDAPException {
        List<Filter> ways = new ArrayList<>(List.of(
                Filter.createEqualityFilter("member", user.getDN()),
                Filter.createEqualityFilter("uniqueMember", user.getDN()),
                Filter.createExtensibleMatchFilter("member", IN_CHAIN, false, user.getDN())));
        if (user.hasAttribute("uid")) {
            ways.add(Filter.createEqualityFilter("memberUid", user.getAttributeValue("uid")));
        }
        try {
            return searches()
                            .search(group.toString(), SearchScope.BASE, Filter.createORFilter(ways), "1.1")
                            .getEntryCount()
                    > 0;
        } catch (LDAPSearchException failed) {
            if (failed.getResultCode().equals(ResultCode.NO_SUCH_OBJECT)) {
                return false;
            }
            throw failed;
        }
    }

    /** Connects at the first need, so that a directory that is down stops no start. */
    private synchronized LDAPConnectionPool searches() throws LDAPException {
        if (searches == null) {
            searches = new LDAPConnectionPool(
                    servers, new SimpleBindRequest(settings.bindDn(), settings.bindPassword()), 0, 4);
            searches.setRetryFailedOperationsDueToInvalidConnections(true);
        }
        return searches;
    }

    private ServerSet server(LDAPURL url) {
        LDAPConnectionOptions options = new LDAPConnectionOptions();
        options.setSSLSocketVerifier(new HostNameSSLSocketVerifier(true));
        options.setConnectTimeoutMillis(PATIENCE_MILLIS);
        options.setResponseTimeoutMillis(PATIENCE_MILLIS);
        options.setFollowReferrals(false);
        boolean ldaps = url.getScheme().equals("ldaps");
        return new SingleServerSet(
                url.getHost(),
                url.getPort(),
                ldaps ? settings.tls().getSocketFactory() : null,
                options,
                null,
                ldaps ? null : new StartTLSPostConnectProcessor(settings.tls()));
    }

    /** The caller may be a stranger, so only the log has the cause. */
    private OutageException outage(LDAPException trouble) {
        String message = describe(trouble);
        if (!message.equals(lastTrouble)) {
            lastTrouble = message;
            System.getLogger(LdapDirectory.class.getName()).log(Level.WARNING, message);
        }
        return new OutageException("the directory of users cannot be asked");
    }

    /** The library's outer messages hold whole stack traces. */
    private static String describe(LDAPException trouble) {
        Throwable root = trouble;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return "the directory cannot be asked (" + trouble.getResultCode().getName() + ": " + root.getMessage()
                + "); see the filmgate.ldap settings";
    }
}

package io.filmgate.access;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.Filter;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.LDAPURL;
import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** The {@code filmgate.ldap} settings, checked. */
record LdapSettings(
        List<LDAPURL> servers,
        SSLContext tls,
        String bindDn,
        String bindPassword,
        String base,
        String userFilter,
        List<Group> groups) {
    record Group(DN name, Role role) {}

    private static final Map<Role, Setting> GROUPS = Map.of(
            Role.SENDER, Setting.LDAP_ROLE_SENDER,
            Role.DESK, Setting.LDAP_ROLE_DESK,
            Role.OPERATOR, Setting.LDAP_ROLE_OPERATOR,
            Role.PHYSICIST, Setting.LDAP_ROLE_PHYSICIST,
            Role.ADMIN, Setting.LDAP_ROLE_ADMIN);

    static LdapSettings of(Home home) throws BadInputException {
        Settings settings = home.settings();
        List<LDAPURL> servers = servers(settings.text(Setting.LDAP_URL));
        List<Group> groups = new ArrayList<>();
        for (Map.Entry<Role, Setting> role : GROUPS.entrySet()) {
            for (String group : settings.text(role.getValue()).split("(?<!\\\\);", -1)) {
                if (!group.isBlank()) {
                    groups.add(new Group(name(role.getValue(), group), role.getKey()));
                }
            }
        }
        if (groups.isEmpty()) {
            throw Setting.LDAP_URL.refusal(
                    "is set, but no group has a role", "set " + Setting.LDAP_ROLE_DESK.key() + " or the like");
        }
        String bindDn = settings.text(Setting.LDAP_BIND_DN).strip();
        String password = settings.text(Setting.LDAP_BIND_PASSWORD);
        if (bindDn.isEmpty() != password.isEmpty()) {
            throw Setting.LDAP_BIND_DN.refusal("and " + Setting.LDAP_BIND_PASSWORD.key() + " go together", "");
        }
        return new LdapSettings(
                servers,
                tls(home),
                bindDn,
                password,
                name(Setting.LDAP_BASE, settings.text(Setting.LDAP_BASE)).toString(),
                userFilter(settings.text(Setting.LDAP_USER_FILTER).strip()),
                groups);
    }

    /** The name is escaped, so it cannot change the filter. */
    Filter filterFor(String name) throws LDAPException {
        return Filter.create(userFilter.replace("{0}", Filter.encodeValue(name)));
    }

    /** Keeps the password out of logs. */
    @Override
    public String toString() {
        return "LdapSettings";
    }

    private static List<LDAPURL> servers(String text) throws BadInputException {
        List<LDAPURL> servers = new ArrayList<>();
        for (String url : text.strip().split("[,;\\s]+", 0)) {
            BadInputException wrong = Setting.LDAP_URL.refusal(
                    "has " + TextFile.quote(url), "write ldaps://HOST, or ldap://HOST for StartTLS");
            if (!url.matches("(?i)ldaps?://[^/]+/?")) {
                throw wrong;
            }
            try {
                servers.add(new LDAPURL(url));
            } catch (LDAPException malformed) {
                throw wrong;
            }
        }
        if (servers.stream().map(LDAPURL::getScheme).distinct().count() > 1) {
            throw Setting.LDAP_URL.refusal("has both ldaps:// and ldap://", "use one of them for every server");
        }
        return servers;
    }

    private static DN name(Setting setting, String text) throws BadInputException {
        BadInputException wrong = setting.refusal(
                "has " + TextFile.quote(text.strip()), "write a whole name, such as ou=Radiology,dc=example,dc=org");
        if (text.isBlank()) {
            throw wrong;
        }
        try {
            return new DN(text.strip());
        } catch (LDAPException malformed) {
            throw wrong;
        }
    }

    private static String userFilter(String text) throws BadInputException {
        BadInputException wrong =
                Setting.LDAP_USER_FILTER.refusal("must be a search filter with {0} for the name", "try (uid={0})");
        if (!text.contains("{0}")) {
            throw wrong;
        }
        try {
            Filter.create(text.replace("{0}", "name"));
            return text;
        } catch (LDAPException malformed) {
            throw wrong;
        }
    }

    private static SSLContext tls(Home home) throws BadInputException {
        String file = home.settings().text(Setting.LDAP_CERTIFICATES).strip();
        try {
            if (file.isEmpty()) {
                return SSLContext.getDefault();
            }
            KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
            trusted.load(null, null);
            try (InputStream in = Files.newInputStream(home.root().resolve(file))) {
                for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                    trusted.setCertificateEntry("certificate " + trusted.size(), each);
                }
            }
            if (trusted.size() == 0) {
                throw new IOException("it holds none");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(trusted);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (IOException | GeneralSecurityException unusable) {
            throw Setting.LDAP_CERTIFICATES.refusal(
                    file + " must be a readable PEM or DER file of certificates (" + ErrorMessages.cause(unusable)
                            + ")",
                    "");
        }
    }
}

package io.filmgate.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.access.audit.AuditLog;
import io.filmgate.config.Home;
import io.filmgate.support.Actor;
import io.filmgate.support.OutageException;
import io.filmgate.testing.Slapd;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectoryTest {
    private static final String SECRET = "grüne Wiese";

    @TempDir
    static Path folder;

    private static Slapd slapd;
    private static TestHome site;

    @BeforeAll
    static void fill() throws Exception {
        slapd = new Slapd(folder.resolve("slapd"), "localhost");
        site = new TestHome(folder.resolve("home"));
        person("Ana (CT)", "uid: ana");
        person("Ben", "sAMAccountName: BBerg", "userPrincipalName: ben@ward.example", "userAccountControl: 512");
        person("Cy", "uid: cy");
        person("Dee", "uid: dee");
        person("Eve", "sAMAccountName: eve", "userAccountControl: 514");
        person("Fay", "uid: fay");
        person("Gus", "sAMAccountName: mirth", "userPrincipalName: gus@ward.example");
        slapd.manager.add(
                "dn: cn=desk,o=ward",
                "objectClass: groupOfNames",
                "cn: desk",
                "member: cn=Ana (CT),o=ward",
                "member: cn=Ben,o=ward",
                "member: cn=Eve,o=ward",
                "member: cn=Fay,o=ward",
                "member: cn=Gus,o=ward");
        slapd.manager.add("dn: cn=qa,o=ward", "objectClass: posixGroup", "cn: qa", "gidNumber: 1", "memberUid: ana");
        slapd.manager.add(
                "dn: cn=it,o=ward", "objectClass: groupOfUniqueNames", "cn: it", "uniqueMember: cn=Cy,o=ward");
    }

    @AfterAll
    static void stop() throws IOException {
        if (slapd != null) {
            slapd.close();
            site.close();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Ana              | ana [desk, physicist]
            WARD\\bberg      | bberg [desk]
            ben@ward.example | bberg [desk]
            cy               | cy [admin]
            dee              | nobody
            eve              | nobody
            an*              | nobody
            ana)(uid=ana     | nobody
            """)
    void givesEachUserTheRolesOfTheirGroups(String typed, String expected) throws IOException {
        try (CredentialChecker checker = new CredentialChecker(home())) {
            assertThat(checker.password(CredentialChecker.userName(typed), SECRET)
                            .map(found -> found.identity().name() + " "
                                    + Role.words(found.identity().roles()))
                            .orElse("nobody"))
                    .isEqualTo(expected);
        }
    }

    /** This server takes an empty password as an anonymous bind, as Active Directory does. */
    @Test
    void takesOnlyTheRightPasswordOverStartTlsFromTheServerThatIsUp() throws IOException {
        int down;
        try (ServerSocket gone = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            down = gone.getLocalPort();
        }
        Home home = home("url=ldap://localhost:" + down + ", ldap://localhost:" + slapd.plainPort);
        try (CredentialChecker checker = new CredentialChecker(home)) {
            assertThat(checker.password("ana", "")).isEmpty();
            assertThat(checker.password("ana", "wrong")).isEmpty();
            assertThat(checker.password("ana", SECRET)).isPresent();
            assertThat(checker.vouchedFor("cy")).isPresent();
        }
    }

    @Test
    void aSignInStopsHoldingWhenTheUserLeavesTheGroup() throws Exception {
        try (CredentialChecker checker = new CredentialChecker(home())) {
            Credential fay = checker.password("fay", SECRET).orElseThrow();
            site.clock.advance(LdapDirectory.ANSWER_KEPT);
            assertThat(fay.check().stillHolds()).isTrue();
            slapd.manager.modify("dn: cn=desk,o=ward", "changetype: modify", "delete: member", "member: cn=Fay,o=ward");
            site.clock.advance(LdapDirectory.ANSWER_KEPT);
            assertThat(fay.check().stillHolds()).isFalse();
        }
    }

    @Test
    void nobodyInTheDirectoryPassesForALocalAccount() throws IOException {
        try (CredentialChecker checker = new CredentialChecker(home())) {
            assertThat(checker.password("gus@ward.example", SECRET)).isPresent();
            new AccountService(home(), new AuditLog(home())).addToken(Actor.shell(), "mirth", Set.of(Role.SENDER));
            assertThat(checker.password("gus@ward.example", SECRET)).isEmpty();
            assertThat(checker.password("mirth", SECRET)).isEmpty();
        }
    }

    @Test
    void trustsNoServerWithAnotherCertificateOrName() throws Exception {
        try (Slapd other = new Slapd(folder.resolve("other"), "other.example")) {
            for (String url : Set.of("ldaps://localhost:" + other.tlsPort, "ldap://localhost:" + other.plainPort)) {
                for (Path trusted : Set.of(slapd.certificate, other.certificate)) {
                    try (CredentialChecker checker =
                            new CredentialChecker(home("url=" + url, "certificates=" + trusted))) {
                        assertThatThrownBy(() -> checker.vouchedFor("ana"), url).isInstanceOf(OutageException.class);
                        assertThat(checker.faults().get(0))
                                .contains(trusted.equals(other.certificate) ? "other.example" : "trust anchors");
                    }
                }
            }
        }
    }

    @Test
    void namesAMissingGroupAndAWrongPasswordOfItsOwn() throws IOException {
        try (CredentialChecker checker = new CredentialChecker(home());
                CredentialChecker refused = new CredentialChecker(home("bind-password=stale secret"))) {
            assertThat(checker.faults()).singleElement().asString().contains("cn=gone,o=ward");
            assertThat(refused.faults())
                    .singleElement()
                    .asString()
                    .contains("invalid credentials")
                    .doesNotContain("stale");
        }
    }

    private static void person(String name, String... more) throws Exception {
        Stream<String> lines = Stream.of(
                "dn: cn=" + name + ",o=ward",
                "objectClass: person",
                "objectClass: extensibleObject",
                "cn: " + name,
                "sn: " + name,
                "userPassword: " + SECRET);
        slapd.manager.add(Stream.concat(lines, Stream.of(more)).toArray(String[]::new));
    }

    private static Home home(String... changes) throws IOException {
        Stream<String> settings = Stream.of(
                "url=ldaps://localhost:" + slapd.tlsPort,
                "certificates=" + slapd.certificate,
                "bind-dn=" + Slapd.MANAGER,
                "bind-password=" + Slapd.PASSWORD,
                "base=o=ward",
                "role.desk=cn=gone,o=ward; CN=Desk, O=Ward",
                "role.physicist=cn=qa,o=ward",
                "role.admin=cn=it,o=ward");
        return site.home(Stream.concat(settings, Stream.of(changes))
                .map("filmgate.ldap."::concat)
                .toArray(String[]::new));
    }
}

package io.filmgate.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.config.Home;
import io.filmgate.gateway.Gateway;
import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import io.filmgate.web.Console.Answer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardsTest {
    private static final String[] TOKEN = {"Authorization", "Bearer s3cret+x"};

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "http.host=0.0.0.0 http.open=true, other machines",
        "http.host=:: http.open=true, other machines",
        "http.proxy.addresses=127.0.0.1 http.open=true, other machines",
        "http.token=x http.open=true, remove one",
        "http.session-idle=0, more than 0",
        "http.proxy.user-header=Remote-User, name the proxy",
        "http.proxy.addresses=proxy.example, write an IP address",
        "http.proxy.addresses=0.0.0.0/0, write an IP address",
        "http.proxy.addresses=10.0.0.300, write an IP address",
        "http.proxy.addresses=10.0.0.0/33, write an IP address",
        "http.proxy.sign-out-url=javascript:x, must begin",
        "ldap.url=ldap://a.example;ldaps://b.example, use one of them",
        "ldap.url=ldap.example, ldaps://HOST",
        "ldap.url=ldaps://ldap.example, no group has a role",
        "ldap.url=ldaps://ldap.example ldap.role.desk=Desk, write a whole name",
        "ldap.url=ldaps://ldap.example ldap.role.desk=cn=d, filmgate.ldap.base",
        "ldap.url=ldaps://ldap.example ldap.role.desk=cn=d ldap.bind-dn=cn=r, go together",
        "ldap.url=ldaps://ldap.example ldap.role.desk=cn=d ldap.certificates=etc/printers.cfg, PEM or DER",
        "ldap.url=ldaps://ldap.example ldap.role.desk=cn=d ldap.base=o=h ldap.user-filter=(uid=x), for the name",
        "http.port=70000, 0 to 65535",
        "http.token=zoë, ASCII",
        "http.keystore=absent.p12, absent.p12 must be",
        "http.keystore=etc/printers.cfg, PKCS #12"
    })
    void refusesSettingsBeforeOpeningAnything(String setting, String remedy) throws IOException {
        Home home = home(setting.split(" "));
        assertThatThrownBy(() -> ConsoleServer.check(home))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(remedy);
    }

    @Test
    void warnsOfWhatIsAllowedButUnsafe() throws IOException {
        Home home = home("http.host=0.0.0.0");
        assertThat(ConsoleServer.check(home)).singleElement().asString().contains("unencrypted");
        assertThat(ConsoleServer.check(home("http.token=x")))
                .singleElement()
                .asString()
                .contains("short");
        assertThat(ConsoleServer.check(home("http.open=true")))
                .singleElement()
                .asString()
                .contains("every user");
        assertThat(ConsoleServer.check(home("http.proxy.addresses=127.0.0.0/8 ::1", "http.proxy.user-header=U")))
                .singleElement()
                .asString()
                .contains("any program");
        assertThat(ConsoleServer.check(home())).isEmpty();
    }

    @Test
    void aTokenGuardsEverythingButHealth() throws Exception {
        try (Console console = new Console(folder, "", "http.token=s3cret+x")) {
            for (String operation : Contract.operations()) {
                String path = operation.split(" ")[1].replaceAll("\\{\\w+}", "LAB");
                Answer answer = operation.startsWith("GET") ? console.get(path) : console.post(path);
                assertThat(answer.status()).as(operation).isEqualTo(path.equals("/health") ? 200 : 401);
            }
            for (String path : List.of("/", "/console.js", "/health/../api/jobs", "/nothing")) {
                assertThat(console.get(path).status()).as(path).isEqualTo(401);
            }
            assertThat(console.get("/api/jobs", "Authorization", "Bearer s3cret")
                            .status())
                    .isEqualTo(401);
            assertThat(console.get("/api/jobs", TOKEN).status()).isEqualTo(200);
            assertThat(console.get("/health").json()).hasSize(1);
            assertThat(console.get("/health", TOKEN).text()).contains("LAB");
        }
    }

    @Test
    void signingInLeadsOnlyToThisGatewaysPages() throws Exception {
        try (Console console = new Console(folder, "", "http.token=x")) {
            assertThat(console.upload("/sign-in", "token=x&next=%2F%3Fstate%3Dheld")
                            .header("Location"))
                    .isEqualTo("/?state=held");
            for (String next :
                    List.of("//example.invalid", "/%5Cexample.invalid", "https://example.invalid", "/%22%3E")) {
                assertThat(console.upload("/sign-in", "token=x&next=" + next).header("Location"))
                        .isEqualTo("./");
                assertThat(console.upload("/sign-in", "token=y&next=" + next).text())
                        .contains("value=\"./\"");
            }
        }
    }

    @Test
    void aSessionLastsFromSignInToSignOut() throws Exception {
        try (Console console = new Console(folder, "", "http.token=s3cret+x")) {
            assertThat(console.upload("/sign-in", "token=wrong").status()).isEqualTo(401);
            String cookie = console.upload("/sign-in", "token=s3cret%2Bx").header("Set-Cookie");
            assertThat(cookie).contains("HttpOnly", "SameSite=Strict").doesNotContain("s3cret");
            String[] session = {"Cookie", "other=1; " + cookie.split(";")[0]};
            assertThat(console.get("/api/jobs", session).status()).isEqualTo(200);
            console.post("/sign-out", session);
            assertThat(console.get("/api/jobs", session).status()).isEqualTo(401);
        }
    }

    @Test
    void turnsAwayOtherNamesAndOtherSitesPages() throws Exception {
        try (Console console = new Console(folder, "", "http.names=Films.example:443, other.example")) {
            assertThat(statusLine(console, "rebound.example")).contains("403");
            assertThat(statusLine(console, "films.example")).contains("200");
            assertThat(statusLine(console, "localhost:1")).contains("200");
            for (String origin : List.of("http://site.example", "null", "http://127.0.0.1:1")) {
                assertThat(console.post("/api/printers/LAB/pause", "Origin", origin)
                                .status())
                        .as(origin)
                        .isEqualTo(403);
            }
            assertThat(console.get("/api/jobs", "Sec-Fetch-Site", "cross-site").status())
                    .isEqualTo(403);
            assertThat(console.get("/", "Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document")
                            .status())
                    .isEqualTo(200);
            assertThat(console.get("/api/printers/LAB").at("/paused")).isEqualTo("false");
            assertThat(console.post("/api/printers/LAB/pause", "Origin", console.server.url())
                            .status())
                    .isEqualTo(200);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "192.0.2.7:8104, false, true",
        "[2001:db8::1]:8104, false, true",
        "192.0.2.7, true, false",
        "[::1]:8104, true, true",
        "127.0.0.1.example, true, false",
        "localhost.example, true, false"
    })
    void knowsItsOwnAddresses(String host, boolean loopback, boolean allowed) {
        var check = assertThatCode(() -> new HostOriginGuard(List.of(), loopback)
                .check("GET", name -> Map.of("Host", host).getOrDefault(name, "")));
        if (allowed) {
            check.doesNotThrowAnyException();
        } else {
            check.isInstanceOf(HttpError.class);
        }
    }

    @Test
    void speaksHttpsFromAKeyStore() throws Exception {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        String arguments =
                "-genkeypair -keyalg EC -dname CN=test -ext san=ip:127.0.0.1 -keystore keys.p12 -storepass secret";
        ProcessBuilder builder = new ProcessBuilder(keytool).directory(folder.toFile());
        builder.command().addAll(List.of(arguments.split(" ")));
        assertThat(builder.start().waitFor()).isZero();
        Home locked = home("http.keystore=keys.p12", "http.keystore-password=wrong");
        assertThatThrownBy(() -> ConsoleServer.check(locked)).hasMessageContaining("does not open with");

        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(KeyStore.getInstance(folder.resolve("keys.p12").toFile(), "secret".toCharArray()));
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        try (Console console =
                new Console(folder, "", "http.keystore=keys.p12", "http.keystore-password=secret", "http.token=x")) {
            console.client = HttpClient.newBuilder().sslContext(tls).build();
            assertThat(console.server.url()).startsWith("https://127.0.0.1:");
            assertThat(console.upload("/sign-in", "token=x").header("Set-Cookie"))
                    .contains("; Secure");
        }
    }

    @Test
    void aBusyPortIsABindException() throws Exception {
        try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
                var gateway = Gateway.start(home("http.port=" + other.getLocalPort()), FileOperations.REAL)) {
            assertThatThrownBy(() -> ConsoleServer.start(gateway)).isInstanceOf(BindException.class);
        }
    }

    private Home home(String... settings) throws IOException {
        Files.writeString(Files.createDirectories(folder.resolve("etc")).resolve("printers.cfg"), "# No printers");
        return Home.read(folder, Stream.of(settings).map("filmgate."::concat).toList());
    }

    /** Java's HTTP client will not send a Host of our choosing. */
    private static String statusLine(Console console, String host) throws IOException {
        try (Socket socket =
                new Socket("127.0.0.1", URI.create(console.server.url()).getPort())) {
            socket.getOutputStream()
                    .write(("GET /api/jobs HTTP/1.1\r\nConnection: close\r\nHost: " + host + "\r\n\r\n")
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8)
                    .lines()
                    .findFirst()
                    .orElseThrow();
        }
    }
}

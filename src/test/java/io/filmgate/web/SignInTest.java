package io.filmgate.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.access.SignInLinks;
import io.filmgate.support.Actor;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Run;
import io.filmgate.web.Console.Answer;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SignInTest {
    private static final String PASSWORD = "grüne Wiese & 100%";

    private static Console console;
    private static String[] admin;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        console = new Console(
                folder, "", "http.open=false", "http.proxy.addresses=127.0.0.1", "http.proxy.user-header=Remote-User");
        admin = console.token("boss", "admin");
    }

    @AfterAll
    static void stop() throws Exception {
        console.close();
    }

    @Test
    void aLinkWorksOnceAndNotForLong() throws Exception {
        String link = console.command("", "console").out().strip().replace(console.server.url(), "");
        assertThat(console.send("HEAD", link, BodyPublishers.noBody()).header("Set-Cookie"))
                .isEmpty();
        assertThat(console.get("/api/me", console.get(link).session()).at("/roles/0"))
                .isEqualTo("admin");
        assertThat(console.get(link).status()).isEqualTo(401);

        String late =
                new SignInLinks(console.home).make(Actor.shell()).orElseThrow().replace(console.server.url(), "");
        console.site.clock.advance(SignInLinks.LIFE.plusSeconds(1));
        assertThat(console.get(late).text()).contains("minutes old");
        console.site.clock.shift(Duration.between(console.site.clock.now(), Instant.now()));
    }

    @Test
    void aSessionEndsAtOnceWithAnyChangeOfItsUser() throws Exception {
        assertThat(console.command(PASSWORD + "\r\n", "users", "add", "Ana", "--role", "operator")
                        .status())
                .isZero();
        for (String change : List.of("role ana --role desk", "password ANA", "remove ana")) {
            String[] session = console.signIn(" ana", PASSWORD).session();
            assertThat(console.get("/api/me", session).at("/name")).isEqualTo("ana");
            console.command(PASSWORD, (Object[]) ("users " + change).split(" "));
            assertThat(console.get("/api/me", session).status()).as(change).isEqualTo(401);
        }
        assertThat(console.signIn("ana", PASSWORD).status()).isEqualTo(401);
        assertThat(console.auditedBy()).contains("ana sign-in ok");
        assertThat(console.audited()).contains("add-user", "set-role", "set-password", "remove-user");
    }

    @Test
    void aSessionEndsWhenOnlyItsPageKeepsAsking() throws Exception {
        String[] session = addAndSignIn("ben");
        for (int turn = 0; turn < 3; turn++) {
            console.site.clock.advance(Duration.ofMinutes(20));
            assertThat(console.post("/api/me/active", session).status()).isEqualTo(200);
        }
        console.site.clock.advance(Duration.ofMinutes(20));
        assertThat(console.get("/api/jobs", session).status()).isEqualTo(200);
        console.site.clock.advance(Duration.ofMinutes(20));
        assertThat(console.get("/api/jobs", session).status()).isEqualTo(401);

        session = console.signIn("ben", PASSWORD).session();
        int turns = 0;
        for (; turns < 99 && console.post("/api/me/active", session).status() == 200; turns++) {
            console.site.clock.advance(Duration.ofMinutes(25));
        }
        assertThat(turns).isEqualTo(29);
        console.site.clock.shift(Duration.between(console.site.clock.now(), Instant.now()));
    }

    @Test
    void signingInReplacesTheCookieAndKeepsItToHttpsBehindAProxy() throws Exception {
        String[] first = addAndSignIn("cy");
        Answer again = console.signIn("cy", PASSWORD, first[0], first[1], "X-Forwarded-Proto", "https");
        assertThat(again.header("Set-Cookie")).contains("Secure");
        assertThat(console.get("/api/me", again.session()).status()).isEqualTo(200);
        assertThat(console.get("/api/me", first).status()).isEqualTo(401);
        assertThat(console.get("/api/me;jsessionid=" + again.session()[1].split("=")[1])
                        .status())
                .isEqualTo(401);
    }

    @Test
    void wrongPasswordsLockOnlyThatNameAtThatAddress() throws Exception {
        String[] session = addAndSignIn("dee");
        for (int guess = 0; guess < 5; guess++) {
            assertThat(console.signIn("dee", "guess").status()).isEqualTo(401);
        }
        console.site.clock.advance(Duration.ofSeconds(5));
        console.signIn("DEE", "guess");
        assertThat(console.signIn("dee", PASSWORD).status()).isEqualTo(429);
        assertThat(console.upload("/api/me/password", "current=x&password=y", session)
                        .at("/code"))
                .isEqualTo("too-many-attempts");
        assertThat(console.signIn("dee", PASSWORD, "X-Forwarded-For", "127.0.0.1, 192.0.2.9")
                        .status())
                .isEqualTo(303);
        assertThat(console.get("/api/me", addAndSignIn("eli")).status()).isEqualTo(200);

        console.signIn("typed-my-password-here", "x");
        assertThat(console.auditedBy()).contains("dee sign-in refused", " sign-in refused");
        assertThat(console.home.data().resolve("audit.log"))
                .content()
                .contains("192.0.2.9")
                .doesNotContain("typed-my");
    }

    @Test
    void aUserChangesTheirOwnPassword() throws Exception {
        String[] session = addAndSignIn("fay");
        assertThat(console.upload("/api/me/password", "current=wrong&password=something+else", session)
                        .status())
                .isEqualTo(403);
        assertThat(console.upload(
                                "/api/me/password",
                                "current=gr%C3%BCne+Wiese+%26+100%25&password=something+else",
                                session)
                        .status())
                .isEqualTo(200);
        assertThat(console.signIn("fay", "something else").status()).isEqualTo(303);
    }

    @Test
    void aTokenIsKeptNowhereAndDiesWithItsSessions() throws Exception {
        String token =
                console.upload("/api/tokens", "name=ris&role=sender", admin).at("/token");
        String[] session = console.upload("/sign-in", "token=" + token).session();
        assertThat(console.get("/api/me", "Authorization", "bearer " + token).at("/name"))
                .isEqualTo("ris");
        assertThat(console.command("", "tokens", "list").out()).contains("ris").doesNotContain(token);
        Path access = console.home.data().resolve("access");
        for (String name : FileOperations.names(access)) {
            assertThat(Files.readString(access.resolve(name), StandardCharsets.ISO_8859_1))
                    .doesNotContain(token, "Wiese");
        }
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(access)))
                .isEqualTo("rwx------");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(access.resolveSibling("admin.token"))))
                .isEqualTo("rw-------");

        console.post("/api/tokens/ris/remove", admin);
        assertThat(console.get("/api/me", session).status()).isEqualTo(401);
        for (String wrong : List.of("Bearer " + token, "Bearer ", "Bearer")) {
            assertThat(console.get("/api/me", "Authorization", wrong).status()).isEqualTo(401);
        }
    }

    @Test
    void refusesAccountsThatCouldMislead() throws Exception {
        assertThat(console.upload("/api/users", "name=Boss&role=desk", admin).at("/code"))
                .isEqualTo("name-taken");
        assertThat(console.post("/api/users/boss/remove", admin).at("/code")).isEqualTo("unknown-account");
        for (String form : List.of(
                "name=admin.token&role=desk",
                "name=a+b&role=desk",
                "name=shell:root&role=desk",
                "name=x&role=king",
                "name=x",
                "name=x&role=desk&password=short",
                "name=x&role=desk&pasword=misspelt+field")) {
            assertThat(console.upload("/api/users", form, admin).status())
                    .as(form)
                    .isEqualTo(400);
        }
        Run silent = console.command("", "users", "add", "x", "--role", "desk");
        assertThat(silent.err()).contains("no password");
        assertThat(console.command("", "tokens", "add", "x").status()).isEqualTo(2);
    }

    @Test
    void aProxyNamesUsersButOnlyFromItsAddress(@TempDir Path other) throws Exception {
        console.command("", "users", "add", "gus", "--role", "desk", "--no-password");
        assertThat(console.get("/api/me", "Remote-User", "WARD\\Gus").at("/roles/0"))
                .isEqualTo("desk");
        assertThat(console.signIn("gus", "").status()).isEqualTo(401);
        assertThat(console.get("/api/me", "Remote-User", "stranger").status()).isEqualTo(403);
        assertThat(console.get("/api/me", "Remote-User", "boss").status()).isEqualTo(403);
        assertThat(console.get("/api/me", "Remote-User", "gus", "Remote-User", "gus")
                        .status())
                .isEqualTo(400);
        assertThat(console.auditedBy()).contains("gus sign-in ok", "stranger sign-in refused");

        try (Console direct = new Console(
                other,
                "",
                "http.open=false",
                "http.proxy.addresses=192.0.2.0/24",
                "http.proxy.user-header=Remote-User")) {
            direct.command("", "users", "add", "gus", "--role", "desk", "--no-password");
            assertThat(direct.get("/api/me", "Remote-User", "gus", "X-Forwarded-For", "192.0.2.1")
                            .status())
                    .isEqualTo(401);

            Path accounts = other.resolve("data/access/accounts.json");
            Files.write(accounts, Files.readAllBytes(Path.of("src/test/resources/accounts-1/accounts.json")));
            assertThat(direct.get(
                                    "/api/me",
                                    direct.signIn("ana", "stored password").session())
                            .text())
                    .contains("desk", "physicist");
            assertThat(direct.get("/api/me", "Authorization", "Bearer stored-token")
                            .at("/name"))
                    .isEqualTo("mirth");

            Files.writeString(accounts, "{");
            assertThat(direct.get("/api/me", "Authorization", "Bearer stored-token")
                            .status())
                    .isEqualTo(503);
            assertThat(direct.command("", "tokens", "add", "x", "--role", "desk")
                            .err())
                    .contains("damaged");
            String own = Files.readString(other.resolve("data/admin.token")).strip();
            assertThat(direct.get("/api/jobs", "Authorization", "Bearer " + own).status())
                    .isEqualTo(200);
        }
    }

    private static String[] addAndSignIn(String name) throws Exception {
        console.command(PASSWORD, "users", "add", name, "--role", "desk");
        return console.signIn(name, PASSWORD).session();
    }
}

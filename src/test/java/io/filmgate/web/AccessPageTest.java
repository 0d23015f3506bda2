package io.filmgate.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class AccessPageTest extends ConsolePageTest {
    private static final String PASSWORD = "three green fields";

    @Test
    void anAdministratorAddsAUserWhoSeesOnlyWhatTheRoleMayDo() throws Exception {
        try (Console console = new Console(folder, "", "http.open=false")) {
            browser.open(console.command("", "console").out().strip(), 1280, 800);
            browser.awaitText("#navigation", "Users");
            browser.press("Users");
            browser.awaitText("main", "No local users yet");
            browser.press("Add a token");
            browser.type("mirth", Keys.TAB, Keys.SPACE, Keys.ENTER);
            browser.awaitText("main", "cannot be shown again");
            String[] mirth = {"Authorization", "Bearer " + browser.text(".secret")};
            String job = console.submit("name=chest.dcm", mirth).at("/id");

            browser.press("Add a user");
            browser.type("ana", Keys.TAB, Keys.TAB, Keys.SPACE);
            browser.reach("New password");
            browser.type(PASSWORD, Keys.TAB, PASSWORD, "x", Keys.ENTER);
            browser.awaitText("dialog", "passwords differ");
            browser.screenshot(SHOTS.resolve("add-user.png"));
            browser.type(Keys.BACK_SPACE, Keys.ENTER);
            browser.awaitText("main", "The user is added");
            browser.screenshot(SHOTS.resolve("users.png"));
            browser.press("Sign out");

            signIn();
            browser.awaitText("#jobs", "Reprint");
            assertThat(browser.text("#navigation nav").split("\\s+"))
                    .contains("Jobs", "Usage")
                    .doesNotContain("Users", "Calibration");
            assertThat(browser.text("main")).contains("LAB").doesNotContain("Pause", "Curve reports");
            browser.resize(360, 700);
            browser.screenshot(SHOTS.resolve("desk-phone.png"));
            browser.resize(1280, 800);

            for (String role : List.of("sender", "physicist")) {
                console.command("", "users", "role", "ana", "--role", role);
                browser.driver.executeScript("document.dispatchEvent(new Event('refresh'))");
                signIn();
                browser.awaitText("#health", "Watching");
                assertThat(browser.text("main")).doesNotContain("chest.dcm", job, "Pause");
                browser.screenshot(SHOTS.resolve(role + ".png"));
            }
            assertThat(console.auditedBy()).noneMatch(line -> line.endsWith("refused"));

            console.site.clock.advance(Duration.ofMinutes(31));
            browser.awaitText("main", "User name");
            browser.screenshot(SHOTS.resolve("sign-in-by-name.png"));
        }
    }

    private static void signIn() {
        browser.awaitText("main", "User name");
        browser.reach("User name");
        browser.type("ana", Keys.TAB, PASSWORD, Keys.ENTER);
    }
}

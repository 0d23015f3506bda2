package io.filmgate.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FilmButtonsPageTest extends ConsolePageTest {
    @Test
    void aDoubleClickOrAPressAfterALostAnswerMakesOneFilm() throws Exception {
        try (Console console = new Console(folder, "")) {
            console.post("/api/printers/LAB/pause");
            browser.open(console.server.url() + "/calibration.html?printer=LAB", 1280, 900);
            browser.awaitText("#wedges", "No wedge");
            // The page's clock stands still, so each second click is quick, though it comes after the answer.
            browser.driver.executeScript("performance.now = () => 1; window.posts = 0; const real = fetch;"
                    + " fetch = async (url, options) => { posts += options?.method === 'POST';"
                    + " const answer = await real(url, options);"
                    + " if (url.includes('uniform') && !window.lost) { lost = true; throw new TypeError('lost') }"
                    + " return answer }");

            click("[value=calibration]");
            browser.awaitText("#toast", "Wedge");
            click("[value=calibration]");
            click("[data-key=uniform]");
            browser.awaitText("#outcome", "It will not print twice");
            click("[data-key=uniform]");
            browser.awaitText("#toast", "The pattern is queued");
            click("[data-key=uniform]");

            assertThat(browser.driver.executeScript("return posts")).isEqualTo(3L);
            assertThat(console.get("/api/jobs").json().get("jobs")).hasSize(2);

            browser.driver.executeScript("performance.now = () => 9000");
            click("[value=calibration]");
            browser.await("document.querySelectorAll('#wedges tbody').length === 2");
        }
    }
}

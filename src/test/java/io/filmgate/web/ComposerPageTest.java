package io.filmgate.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.Tag;
import io.filmgate.testing.ScriptedPrinter;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

class ComposerPageTest extends ConsolePageTest {
    private static final String SETTLED =
            "document.querySelector('#film')?.ariaBusy === 'false' && document.querySelector('#print').ariaDisabled === 'false'";

    /** Of 255, on average. The screen and the test scale the printer's pixels in different ways. */
    private static final double ALIKE = 2.5;

    @Test
    void printsThePixelsThatItShowsAfterEditsByMouseAndAReload() throws Exception {
        try (Console console = new Console(folder, "DisplayFormat = 1,1\\2,2\\3,3\n")) {
            console.printer.keepsPixels = true;
            open(console, "");
            click("#upload-open");
            choose("file", ComposerStudy.zip(files, ComposerStudy.withScout("Adler", 8)));
            click("[value='print LAB']");
            browser.driver.executeScript(
                    "document.querySelector('[name=caption]').value = 'on'; document.querySelector('[name=caption]').dispatchEvent(new Event('change', { bubbles: true }))");
            click("#upload-compose[aria-disabled=false]");
            browser.awaitText("#print", "Print 1 sheet");
            browser.await("document.querySelector('#image-9 img').naturalWidth === 128");

            click("[aria-label=Layout] [value='2 × 2']");
            browser.awaitText("#print", "Print 3 sheets");
            find("#range").sendKeys("2-3, 7");
            press("Keep only these");
            browser.awaitText("#print", "Print 1 sheet");
            new Actions(browser.driver)
                    .dragAndDrop(find("#box-4"), find("#box-2"))
                    .perform();
            assertThat(boxes()).containsExactly("1 of 1", "7 of 2", "2 of 2", "3 of 2");
            drag("Window", 2, -100, -30);
            drag("Zoom", 3, 0, -120);
            drag("Pan", 3, 30, 20);
            click("#box-4");
            press("Turn right");
            press("Flip left–right");
            press("Invert");
            press("Remove");
            press("Undo");
            browser.await(SETTLED);
            String draft = draft(console);
            assertThat(draft)
                    .contains(
                            "\"width\":2484.0",
                            "\"columns\":53",
                            "\"quarterTurns\":1,\"flipped\":true",
                            "\"inverted\":true");

            browser.driver.navigate().refresh();
            browser.await(SETTLED);
            assertThat(draft(console)).isEqualTo(draft);
            assertThat(browser.driver.getCurrentUrl()
                            + browser.driver.executeScript("return JSON.stringify([localStorage, sessionStorage])"))
                    .doesNotContain("Adler");
            List<BufferedImage> shown = new ArrayList<>();
            for (int position = 1; position <= 4; position++) {
                shown.add(shown(position));
            }
            browser.screenshot(SHOTS.resolve("composer.png"));
            click("#print");

            browser.awaitText("#outcome", "It is queued for LAB: 1 sheet");
            console.site.awaitReceipts("done", 1);
            assertThat(console.printer.films()).hasSize(1);
            ScriptedPrinter.Film film = console.printer.films().get(0);
            assertThat(film.images()).containsOnlyKeys(1, 2, 3, 4);
            film.images().forEach((position, printed) -> {
                for (int other = 1; other <= 4; other++) {
                    double apart = difference(printed, shown.get(other - 1));
                    assertThat(other == position ? apart < ALIKE : apart > 3 * ALIKE)
                            .as("printed box %d is %.1f from shown box %d", position, apart, other)
                            .isTrue();
                }
            });
        }
    }

    @Test
    void trimsAHeldJobByKeyboardAlone() throws Exception {
        try (Console console = new Console(folder, "MaxFilms = 1\nDisplayFormat = 2,2\n")) {
            console.printer.keepsPixels = true;
            Path zip = ComposerStudy.zip(files, ComposerStudy.slices("Berg", 9));
            String job = console.send("POST", "/api/jobs?name=study.zip&caption=off", BodyPublishers.ofFile(zip))
                    .at("/id");
            open(console, "");
            browser.awaitText("#jobs", "Compose");
            browser.press("Compose: study.zip");
            browser.awaitText("#notices", "Trim it by 2 sheets");

            tabTo("film");
            browser.type(Keys.RIGHT);
            chord(Keys.SHIFT, Keys.DOWN, Keys.DOWN, Keys.RIGHT, Keys.RIGHT);
            browser.type(Keys.DELETE, Keys.HOME);
            assertThat(boxes()).containsExactly("1 of 2", "9 of 2", "", "");
            tabTo("thumbnails");
            browser.type(Keys.RIGHT, Keys.RIGHT, " ", Keys.DOWN, " ", Keys.ENTER);
            tabTo("film");
            browser.type(Keys.ESCAPE);
            chord(Keys.CONTROL, Keys.UP);
            assertThat(boxes()).containsExactly("3 of 2", "1 of 2", "9 of 2", "7 of 2");
            browser.type("h");
            chord(Keys.CONTROL, "z");
            browser.type(Keys.END, "i");
            browser.await(SETTLED);
            browser.press("Print 1 sheet");

            console.awaitState(job, "done");
            assertThat(console.printer.films())
                    .singleElement()
                    .satisfies(film -> assertThat(List.of(1, 2, 3, 4))
                            .map(position -> film.pixels(position)[0])
                            .containsExactly(
                                    ComposerStudy.corner(3),
                                    ComposerStudy.corner(1),
                                    ComposerStudy.corner(9),
                                    4095 - ComposerStudy.corner(7)));

            assertThat(browser.driver.executeScript(
                            Files.readString(Path.of("src/test/resources/composer-edits.js")) + "return firstFault();"))
                    .isEqualTo("");
        }
    }

    private static WebElement find(String selector) {
        return browser.driver.findElement(By.cssSelector(selector));
    }

    private static void press(String label) {
        browser.driver
                .findElement(By.xpath("//main//button[normalize-space()='" + label + "']"))
                .click();
    }

    private static void drag(String tool, int position, int right, int down) {
        press(tool);
        click("#box-" + position);
        browser.await("document.querySelector('[aria-label=Width]').value");
        new Actions(browser.driver)
                .dragAndDropBy(find("#box-" + position), right, down)
                .perform();
    }

    private static void chord(Keys held, CharSequence... keys) {
        new Actions(browser.driver).keyDown(held).sendKeys(keys).keyUp(held).perform();
    }

    private static void tabTo(String id) {
        for (int presses = 0; presses < 80 && !browser.holds("document.activeElement.id === '" + id + "'"); presses++) {
            browser.type(Keys.TAB);
        }
    }

    /** Each as its image's number and its series'. */
    private static List<String> boxes() {
        return browser.driver.findElements(By.cssSelector("#film > div")).stream()
                .map(box -> String.valueOf(box.getDomAttribute("aria-label"))
                        .replaceAll(".*image (\\d+ of \\d+).*|.*empty", "$1"))
                .toList();
    }

    private static String draft(Console console) throws Exception {
        return console.get("/api/compositions/"
                        + String.valueOf(browser.driver.getCurrentUrl()).replaceAll(".*=", ""))
                .json()
                .get("draft")
                .toString();
    }

    private static BufferedImage shown(int position) throws IOException {
        String url = String.valueOf(browser.driver.executeScript(
                "return document.querySelector('#box-" + position + " canvas').toDataURL()"));
        return ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(url.substring(url.indexOf(',') + 1))));
    }

    /** Fits the printer's image into the box as a printer does, and compares the means of a grid of cells. */
    private static double difference(ScriptedPrinter.Image printed, BufferedImage shown) {
        int columns = printed.attributes().number(Tag.COLUMNS).orElseThrow();
        int rows = printed.attributes().number(Tag.ROWS).orElseThrow();
        double scale = Math.min(shown.getWidth() / (double) columns, shown.getHeight() / (double) rows);
        int cells = 24;
        double[] apart = new double[cells * cells];
        for (int y = 0; y < rows; y++) {
            for (int x = 0; x < columns; x++) {
                int seen = shown.getRGB((int) (shown.getWidth() / 2.0 + (x + 0.5 - columns / 2.0) * scale), (int)
                                (shown.getHeight() / 2.0 + (y + 0.5 - rows / 2.0) * scale))
                        & 255;
                apart[y * cells / rows * cells + x * cells / columns] +=
                        printed.pixels()[y * columns + x] * 255.0 / 4095 - seen;
            }
        }
        return Arrays.stream(apart).map(Math::abs).sum() / (columns * rows);
    }
}

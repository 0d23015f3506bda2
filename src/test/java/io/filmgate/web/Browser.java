package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.fail;

import io.filmgate.testing.Dcmtk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium, worked by keyboard. */
final class Browser implements AutoCloseable {
    private static final String FOCUSED = "const e = document.activeElement;"
            + "return e.matches('a, button, input, select') ? e.ariaLabel ?? e.labels?.[0]?.innerText ?? e.innerText : ''";

    final ChromeDriver driver;

    Browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Dcmtk.require("chromium").toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Dcmtk.require("chromedriver").toFile())
                        .build(),
                options);
    }

    void open(String url, int width, int height) {
        resize(width, height);
        driver.get(url);
    }

    void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", width < 600));
    }

    /** Tabs to the control whose name starts like that. */
    void reach(String name) {
        for (int presses = 0; presses < 150; presses++) {
            if (String.valueOf(driver.executeScript(FOCUSED)).startsWith(name)) {
                return;
            }
            type(Keys.TAB);
        }
        fail("the keyboard does not reach " + name + " in:\n" + text("body"));
    }

    void press(String name) {
        reach(name);
        type(Keys.ENTER);
    }

    void type(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    String focused() {
        return String.valueOf(driver.executeScript(FOCUSED));
    }

    String text(String selector) {
        return driver.findElement(By.cssSelector(selector)).getText();
    }

    void awaitText(String selector, String wanted) {
        soon().ignoreExceptionsInstanceOf(WebDriverException.class)
                .until(() -> text(selector), text -> text.contains(wanted));
    }

    void await(String condition) {
        soon().alias(condition).until(() -> holds(condition));
    }

    boolean holds(String condition) {
        return Boolean.TRUE.equals(driver.executeScript("return Boolean(" + condition + ")"));
    }

    /** Script errors and policy violations since the last call. */
    List<String> errors() {
        return driver.manage().logs().get("browser").getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("Failed to load resource"))
                .toList();
    }

    void screenshot(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        driver.quit();
    }
}

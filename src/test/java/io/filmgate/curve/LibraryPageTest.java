package io.filmgate.curve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.apache.commons.math3.linear.QRDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mozilla.universalchardet.UniversalDetector;

class LibraryPageTest {
    @TempDir
    Path folder;

    @Test
    void theExampleRunsWithOnlyItsTwoLibrariesAndPrintsWhatThePageSays() throws Exception {
        String page = Files.readString(Path.of("docs/library.md"));
        Path source = Files.writeString(folder.resolve("Example.java"), block(page, "java"));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process example = new ProcessBuilder(java, "-XX:TieredStopAtLevel=1", "-cp", classPath(), source.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(example.getInputStream().readAllBytes(), UTF_8))
                .isEqualToNormalizingNewlines(block(page, "text"));
    }

    @Test
    void theJavadocIsCleanAndShowsNoInternalType() throws Exception {
        StringWriter log = new StringWriter();
        PrintWriter out = new PrintWriter(log);
        String[] arguments = {
            "-Xdoclint:all",
            "-Werror",
            "-quiet",
            "-encoding",
            "UTF-8",
            "-cp",
            System.getProperty("java.class.path"),
            "-sourcepath",
            "src/main/java",
            "-d",
            folder.toString(),
            "io.filmgate.curve"
        };
        int status = ToolProvider.findFirst("javadoc").orElseThrow().run(out, out, arguments);
        assertThat(status).as(log.toString()).isZero();
        assertThat(folder.resolve("index-all.html"))
                .content()
                .contains("lutForBits")
                .doesNotContain("internal");
    }

    private static String block(String page, String language) {
        return page.split("```" + language + "\n", 2)[1].split("```", 2)[0];
    }

    private static String classPath() throws Exception {
        return place(Gsdf.class)
                + File.pathSeparator
                + place(QRDecomposition.class)
                + File.pathSeparator
                + place(UniversalDetector.class);
    }

    private static Path place(Class<?> type) throws Exception {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}

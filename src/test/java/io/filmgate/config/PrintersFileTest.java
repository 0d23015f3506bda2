package io.filmgate.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintersFileTest {
    private static final String FILE = """
            # Drucker im R\u00f6ntgen, gro\u00dfer Raum
            [ONE]
            Virtual = true
              calibrate\t=  "no"   # since May
            [TWO]
            Virtual = true
            DisplayFormat = 1,1\\
                2,2

            # Of the next group
            [[GENERAL]]
            [NETWORK]
            AETitle = US""";

    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "windows-1252,false", "UTF-16LE,true", "UTF-16BE,true", "UTF-32LE,true"})
    void anEditKeepsEveryOtherByte(String encoding, boolean marked) throws IOException {
        Charset charset = Charset.forName(encoding);
        String mark = marked ? "\uFEFF" : "";
        String expected = FILE.replace("\"no\"", "\"true\"").replace("DisplayFormat", "Calibrate = true\nDisplayFormat")
                + "\n\n[[COMMUNICATION]]\n\n[THREE]\nVirtual = true\n";
        for (String end : List.of("\n", "\r\n", "\r")) {
            Path file = write((mark + FILE.replace("\n", end)).getBytes(charset));
            NewSection three = new NewSection("three");
            three.set("Virtual", true);

            PrintersFile.read(root)
                    .with("one", Flag.CALIBRATE, true)
                    .with("TWO", Flag.CALIBRATE, true)
                    .with(three)
                    .save();

            assertThat(file).hasBinaryContent((mark + expected.replace("\n", end)).getBytes(charset));
        }
    }

    @Test
    void aLinkAndAModeStay() throws IOException {
        Path real = Files.move(write("[ONE]\nVirtual = true".getBytes(UTF_8)), root.resolve("dcmpstat.cfg"));
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(root.resolve(Home.PRINTERS_FILE), real);

        PrintersFile.read(root).with("ONE", Flag.CALIBRATE, true).save();

        assertThat(link).isSymbolicLink();
        assertThat(real).content().isEqualTo("[ONE]\nVirtual = true\nCalibrate = true\n");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-------");
    }

    @Test
    void paperCannotBeCalibrated() throws IOException {
        write("[ONE]\nIppUri = ipp://office.example/ipp/print\n".getBytes(UTF_8));
        assertThatThrownBy(() -> PrintersFile.read(root).with("ONE", Flag.CALIBRATE, true))
                .hasMessageContaining("is for film");
    }

    @Test
    void noTextAddsAKeyOrASection() throws IOException {
        write(FILE.getBytes(UTF_8));
        PrintersFile file = PrintersFile.read(root);
        List<String> pieces = List.of(
                "\n",
                "\r",
                "\u2028",
                "\u0085",
                "\0",
                "[X]",
                "[[Y]]",
                "Trace = true",
                " #",
                ";",
                "\"",
                "'",
                " ",
                "\\",
                "a",
                "\u00a0");
        Random random = new Random(7);
        int taken = 0;
        for (int round = 0; round < 500; round++) {
            String text = String.join(
                    "",
                    random.ints(1 + random.nextInt(4), 0, pieces.size())
                            .mapToObj(pieces::get)
                            .toList());
            NewSection section = new NewSection("NEW");
            section.introduce(text);
            section.set("Virtual", true);
            section.describe("model " + text);
            section.comment(text);
            boolean isSet = true;
            try {
                section.set("DefaultMedium", text);
                taken++;
            } catch (BadInputException refused) {
                isSet = false;
            }

            PrintersConfig config = file.with(section).config();

            assertThat(config.printers()).extracting(PrinterProfile::name).containsExactly("ONE", "TWO", "NEW");
            assertThat(config.warnings()).isEmpty();
            Section read = config.printer("NEW").section();
            assertThat(read.entries()).hasSize(isSet ? 3 : 2);
            assertThat(read.word("DefaultMedium").orElse("")).isEqualTo(isSet ? text.strip() : "");
        }
        assertThat(taken).isBetween(20, 480);
    }

    private Path write(byte[] bytes) throws IOException {
        Files.createDirectories(root.resolve("etc"));
        return Files.write(root.resolve(Home.PRINTERS_FILE), bytes);
    }
}

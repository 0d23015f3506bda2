package io.filmgate.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.testing.Films;
import io.filmgate.testing.Studies;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacsSectionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Retrieve = FTP                                                        | Retrieve must be one of C-GET, C-MOVE, WADO
            Retrieve = WADO                                                       | DicomWebUrl is missing
            Retrieve = C-GET; DicomWebToken = hush                                | DicomWebToken needs Retrieve = WADO
            DicomWebUrl = https://me:hush@pacs/web                                | with no user or query
            DicomWebUrl = http://pacs/web; DicomWebToken = hush                   | the secret would cross the network
            DicomWebUrl = http://pacs/web; UseTLS = yes                           | since UseTLS is on
            DicomWebUrl = https://pacs; DicomWebPassword = hush                   | go together
            DicomWebUrl = https://pacs; DicomWebToken = hush; DicomWebTokenFile=f | cannot go with DicomWebToken
            UseTLS = ture                                                         | must be true or false
            CharacterSet = Klingon                                                | must be a Specific Character Set
            """)
    void aWrongKeyIsNamedAndNoSecretIsQuoted(String keys, String problem) throws IOException {
        PacsProfile pacs = Studies.pacs(Studies.section(104, keys.split("; ")), Path.of("."));

        assertThat(pacs.problems()).singleElement().asString().contains("printers.cfg", "[PACS]", problem);
        assertThat(pacs.toString()).doesNotContain("hush");
    }

    @Test
    void aPacsIsNoPrinterAndMisspeltKeysAndNamesAreReported() throws IOException {
        String text = Studies.section(104, "Retreive = C-MOVE") + Films.section("LAB", 104, "Archive = PAX");
        PrintersConfig config = PrintersConfig.parse(TextFile.of(text, "printers.cfg"), Path.of("."));

        assertThat(config.destinationNames()).containsExactly("LAB");
        assertThat(config.warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).endsWith("did you mean Retrieve?"),
                        warning -> assertThat(warning).contains("[LAB] Archive: there is no PACS \"PAX\""));
    }
}

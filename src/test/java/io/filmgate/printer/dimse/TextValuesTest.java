package io.filmgate.printer.dimse;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.Tag;
import io.filmgate.text.WarningCollector;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextValuesTest {
    @ParameterizedTest
    @CsvSource({
        "OWNER_ID, Radiology department, Radiology depart",
        "OWNER_ID, WARD\\nurse, WARD/nurse",
        "OWNER_ID, 123456789012345😀x, 123456789012345😀",
        "MEDIUM_TYPE, BLUE FILM\\PAPER, BLUE FILM",
        "CONFIGURATION_INFORMATION, A=1\\B=2, A=1\\B=2",
        "REQUESTED_IMAGE_SIZE, 1.2345678901234567E2, 123.456789012346"
    })
    void valuesFitTheirVr(Tag tag, String value, String sent) {
        WarningCollector warnings = new WarningCollector();

        assertThat(new TextValues(warnings).fit(tag, value, false)).isEqualTo(sent);
        assertThat(warnings.list()).hasSize(value.equals(sent) ? 0 : 1);
    }

    @Property(tries = 300, seed = "12")
    void anyLabelComesOutLegalAndNoChangeIsSilent(@ForAll @StringLength(max = 90) String label, @ForAll boolean ascii) {
        WarningCollector warnings = new WarningCollector();

        String sent = new TextValues(warnings).fit(Tag.FILM_SESSION_LABEL, label, ascii);

        assertThat(sent).matches(ascii ? "[ -~&&[^\\\\]]{0,64}" : "[^\\\\\\p{Cc}]{0,64}");
        assertThat(warnings.list().isEmpty()).isEqualTo(sent.equals(label));
    }
}

package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.filmgate.config.Settings;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.Tag;
import io.filmgate.film.PrintJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FontTest extends ComposeFixture {
    private static final String HANGUL = "\uD64D^\uAE38\uB3D9";

    private PrintJob captioned(String name) throws IOException {
        return compose(
                Images.flat(300, 2)
                        .put(Tag.SPECIFIC_CHARACTER_SET, CharacterSet.UNICODE.terms())
                        .put(Tag.PATIENT_NAME, name, CharacterSet.UNICODE),
                "caption on");
    }

    /** Simplified and traditional Chinese, kanji, hiragana, and half-width katakana. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "\u738B^\u5C0F\u4E1C",
                "\u738B^\u5C0F\u6771",
                "\u9AD9\u6A4B^\u592A\u90CE",
                "\u3084\u307E\u3060",
                "\uFF94\uFF8F\uFF80\uFF9E"
            })
    void chineseAndJapaneseNeedNoSetUp(String name) throws IOException {
        PrintJob job = captioned(name);
        assertThat(job.warnings()).isEmpty();
        assertThat(pixels(job)).isNotEqualTo(pixels(captioned(name.replaceAll("[^^]", "\uE000"))));
    }

    @Test
    void aSitesFontAddsItsScript() throws IOException {
        assertThat(captioned(HANGUL).warnings()).singleElement().asString().contains("lacks glyphs", "filmgate.fonts");
        Path font = Path.of("/usr/share/fonts/truetype/wqy/wqy-microhei.ttc");
        assumeTrue(
                Files.exists(font) || "required".equals(System.getProperty("filmgate.peers")),
                "apt: fonts-wqy-microhei");
        Files.copy(font, folder.resolve("korean.ttc"));
        settings = Settings.read(folder.resolve("none"), List.of("filmgate.fonts=korean.ttc"));
        assertThat(captioned(HANGUL).warnings()).isEmpty();
    }

    @Test
    void aFontThatCannotBeUsedIsNamedOnFirstNeed() throws IOException {
        Files.writeString(folder.resolve("broken.ttf"), "no font at all");
        settings = Settings.read(folder.resolve("none"), List.of("filmgate.fonts=gone.ttf, broken.ttf"));
        assertThat(captioned("Latin^Only").warnings()).isEmpty();
        assertThat(String.join("\n", captioned(HANGUL).warnings()))
                .contains("gone.ttf is missing", "broken.ttf is not a sound");
    }
}

package io.filmgate.text;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    private static TextFile saved(String text, String encoding) throws IOException {
        return TextFile.decode(text.getBytes(encoding), "print.job");
    }

    @Test
    void aCutSplitsNoCharacter() {
        assertThat(TextFile.quote("x".repeat(59) + "𠮷田")).isEqualTo('"' + "x".repeat(59) + "...\"");
        assertThat(IntStream.rangeClosed(0, 5).mapToObj(most -> SafeText.truncate("a𠮷田", most)))
                .containsExactly("", "a", "a", "a𠮷", "a𠮷田", "a𠮷田");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ö", "Röntgen", "Größe", "Рентген", "放射科", "a~{b"})
    void unicodeIsNeverAGuess(String label) throws IOException {
        for (String encoding : List.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM")) {
            assertThat(KeywordLine.checked(saved("label " + label + "\n", encoding)))
                    .extracting(KeywordLine::value)
                    .containsExactly(label);
        }
    }

    @ParameterizedTest
    @CsvSource({"Größe,windows-1252", "Łódź,windows-1250", "Рентген,windows-1251", "放射科,GBK", "放射線科,Shift_JIS"})
    void aGuessedValueIsRefusedAndAGuessedCommentIsNot(String word, String encoding) throws IOException {
        TextFile label = saved("copies 2\nlabel " + word + "\n", encoding);
        assertThatThrownBy(() -> KeywordLine.checked(label))
                .hasMessageContainingAll("print.job, line 2", "as " + label.guessedEncoding() + ",", "in UTF-8");
        assertThat(label.doubts()).singleElement().asString().startsWith("print.job, line 2");

        TextFile comments = saved("# " + word + "\ncopies 2 # " + word + "\nlabel ward\n", encoding);
        assertThat(KeywordLine.checked(comments)).extracting(KeywordLine::value).containsExactly("2", "ward");
        assertThat(comments.doubts()).isEmpty();
    }

    @Test
    void utf16WithoutItsMarkIsRefusedWithTheRemedy() {
        assertThatThrownBy(() -> TextFile.decode("copies 2\n".getBytes(UTF_16LE), "print.job"))
                .hasMessageContainingAll("print.job", "in UTF-8");
    }
}

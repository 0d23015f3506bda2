package io.filmgate.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            O'Brien^Pat | obrien | true
            O'Brien^Pat | O’Brien | true
            O’Brien^Pat | o'brien, pat | true
            O´Brien | OBRIEN | true
            OBRIEN | O’Brien | true
            O BRIEN | O'Brien | true
            Müller | Mueller | true
            Müller | muller | true
            Mu\u0308ller | MUELLER | true
            MUELLER | Müller | true
            MULLER | Müller | true
            Åström | aastroem | true
            SMITH JONES | Smith-Jones | true
            Smith-Jones | smith–jones | true
            Manuel | Manul | false
            Muller | Mueller | false
            Mary Ann | ryan | false
            """)
    void aNameIsFoundHoweverItIsSpelled(String stored, String typed, boolean found) {
        assertThat(SearchText.words(typed)).isNotEmpty();
        assertThat(SearchText.words(typed).stream().allMatch(word -> word.isIn(SearchText.searchable(stored))))
                .isEqualTo(found);
    }
}

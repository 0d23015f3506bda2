package io.filmgate.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ByteSizeTest {
    @ParameterizedTest
    @CsvSource({"1, 1 byte", "1023, 1023 bytes", "65536, 64 KB", "1048576, 1 MB", "1610612736, 1.5 GB"})
    void usesTheLargestUnitThatFits(long bytes, String words) {
        assertThat(ByteSize.inWords(bytes)).isEqualTo(words);
    }
}

package io.filmgate.queue;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JobJournalTest {
    private static final byte[] TWO_FILMS =
            ("format 1\nattempt\nwaiting off\nattempt\nwarning Süd\nsending 1\naccepted 1\n"
                            + "sending 2\naccepted 2\n")
                    .getBytes(UTF_8);

    @Test
    void aJournalCutAnywhereIsIntactAndCanBeWrittenOn() throws IOException {
        Path file = Files.createTempFile("journal", "");
        for (int length = JobJournal.HEADER.length(); length <= TWO_FILMS.length; length++) {
            JobJournal cut = new JobJournal(Files.write(file, Arrays.copyOf(TWO_FILMS, length)), FileOperations.REAL);
            cut.noteRetry();
            cut.flush(false);

            assertThat(isDamaged(new JobJournal(file, FileOperations.REAL)))
                    .as("cut at " + length)
                    .isFalse();
            assertThat(file).content(UTF_8).endsWith("\nretry\n");
        }
        Files.delete(file);
    }

    @Property(tries = 600, seed = "12")
    void overwrittenBytesNeverLetAFilmBeSentAgain(
            @ForAll @IntRange(max = 83) int from, @ForAll @IntRange(min = 1, max = 84) int count, @ForAll boolean zeros)
            throws IOException {
        byte[] bytes = TWO_FILMS.clone();
        Arrays.fill(bytes, from, Math.min(bytes.length, from + count), (byte) (zeros ? 0 : 0xFF));

        JobJournal journal = read(bytes);

        assertThat(isDamaged(journal) || journal.unconfirmed() == 2).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\0",
                "attempt\nxxxxxxxxxxxxxxxxxxxxx",
                "attempt sending 1 accepted 1 ",
                "attempt sending 1\n",
                "warning a\0\0\0\0\0\0\0\0\0\0\0\0\n",
                "sending 2\n",
                "sending -1\n",
                "sending 1\naccepted 0\n",
                "sending 1\naccepted 1\naccepted 0\n",
                "sending 1\n\0\0\0\0\0\0\0\0\0\0\0\0"
            })
    void whatWeWouldNotHaveWrittenIsDamage(String events) throws IOException {
        JobJournal journal = read((JobJournal.HEADER + events).getBytes(ISO_8859_1));

        assertThatThrownBy(journal::requireIntact).hasMessageContaining("films may exist");
    }

    @Test
    void zerosInPlaceOfTheUnsyncedAnswerLeaveTheFilmInDoubt() throws IOException {
        JobJournal journal = read(("format 1\nsending 1\n" + "\0".repeat(11)).getBytes(UTF_8));

        assertThat(isDamaged(journal)).isFalse();
        assertThat(journal.unconfirmed()).isOne();
    }

    private static JobJournal read(byte[] bytes) throws IOException {
        Path file = Files.write(Files.createTempFile("journal", ""), bytes);
        try {
            return new JobJournal(file, FileOperations.REAL);
        } finally {
            Files.delete(file);
        }
    }

    private static boolean isDamaged(JobJournal journal) {
        return catchThrowableOfType(BadInputException.class, journal::requireIntact) != null;
    }
}

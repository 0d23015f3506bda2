package io.filmgate.queue;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
                "sending 0\n",
                "sending 3\nmarked 1,,3\n",
                "sending -1\n",
                "attempt\nremedy wait\n",
                "sending 1\naccepted 0\n",
                "sending 1\naccepted 1\naccepted 0\n",
                "sending 1\n\0\0\0\0\0\0\0\0\0\0\0\0"
            })
    void whatWeWouldNotHaveWrittenIsDamage(String events) throws IOException {
        JobJournal journal = read((JobJournal.HEADER + events).getBytes(ISO_8859_1));

        assertThatThrownBy(journal::requireIntact).hasMessageContaining("films may exist");
    }

    @ParameterizedTest
    @ValueSource(strings = {"format 1\nsending 2\n", "format 2\nwaiting off\nremedy wait\n"})
    void whatOnlyALaterFormatAllowsIsDamage(String text) throws IOException {
        assertThatThrownBy(read(text.getBytes(UTF_8))::requireIntact).hasMessageContaining("films may exist");
    }

    @Test
    void zerosInPlaceOfTheUnsyncedAnswerLeaveTheFilmInDoubt() throws IOException {
        JobJournal journal = read(("format 1\nsending 1\n" + "\0".repeat(11)).getBytes(UTF_8));

        assertThat(isDamaged(journal)).isFalse();
        assertThat(journal.unconfirmed()).isOne();
    }

    @Test
    void anOlderJournalIsRaisedAndKeepsRemediesApart(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("journal"), "format 1\nattempt\n");
        JobJournal journal = new JobJournal(file, FileOperations.REAL);
        journal.noteWaiting("it is off", "turn it on");
        journal.noteSending(1);
        journal.noteHalted(new Problem(ProblemCode.PRINT_FAILED, "it jammed", "clear it"));
        journal.flush(false);

        JobJournal again = new JobJournal(file, FileOperations.REAL);

        assertThat(file).content(UTF_8).startsWith("format 3\n");
        assertThat(again.standing()).isEqualTo(new JobOutcome(JobState.QUEUED, "waiting", "it is off", "turn it on"));
        assertThat(again.halt()).contains(new JobOutcome(JobState.HELD, "print-failed", "it jammed", "clear it"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"format 4\n", "format 10\nsomething new\n"})
    void aLaterFormatIsRefusedAndLeftAsItIs(String text, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("journal"), text);
        JobJournal journal = new JobJournal(file, FileOperations.REAL);
        journal.noteRetry();
        journal.flush(true);

        assertThat(catchThrowableOfType(BadInputException.class, journal::requireIntact)
                        .code())
                .isEqualTo(ProblemCode.NEWER_FORMAT);
        assertThat(file).hasContent(text);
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

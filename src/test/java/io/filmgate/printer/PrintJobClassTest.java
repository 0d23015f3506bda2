package io.filmgate.printer;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.Uid;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintJobClassTest extends OnePrinter {
    private final Jobs.Journal journal = new Jobs.Journal();

    private PrintOutcome printTwo(String... keys) throws IOException {
        String[] all = Stream.concat(Stream.of(keys), Stream.of("SupportsPrintJob = true"))
                .toArray(String[]::new);
        return PrintClient.print(Jobs.request(printer, List.of(film, film), all), journal);
    }

    @BeforeEach
    void offerTheClass() {
        printer.classes.add(Uid.PRINT_JOB);
    }

    @Test
    void eachFilmIsAskedAboutUntilItIsDone() throws IOException {
        printer.script(step -> {
            printer.jobStatus = printer.count("get job") % 2 == 1 ? "PRINTING" : "DONE";
            return ScriptedPrinter.OK;
        });

        assertThat(printTwo().warnings()).isEmpty();
        assertThat(journal.marks).containsExactly("sending 1", "confirmed 1", "sending 2", "confirmed 2");
        assertThat(printer.count("get job")).isEqualTo(4);
    }

    @Test
    void aFailureEventBeforeTheAnswerStopsTheJobWithItsReason() throws IOException {
        printer.jobEvent = 4;
        printer.always("get job", ScriptedPrinter.status(0x0112));

        PrintOutcome outcome = printTwo();

        assertThat(outcome.verdict()).isEqualTo(Verdict.UNCONFIRMED);
        assertThat(outcome.code()).isEqualTo(ProblemCode.PRINT_FAILED);
        assertThat(outcome.reason()).contains("film 1", "FILM JAM");
        assertThat(printer.films()).hasSize(1);
    }

    @Test
    void aForgottenJobAndARefusedClassCountAsAccepted() throws IOException {
        printer.script(step -> {
            printer.classes.remove(step.equals("get job") ? Uid.PRINT_JOB : "");
            return step.equals("get job")
                    ? ScriptedPrinter.status(0x0112)
                    : step.equals("delete film") && printer.films().size() == 1 ? ScriptedPrinter.Fault.DROP : null;
        });

        assertThat(printTwo().warnings()).anyMatch(warning -> warning.contains("forgotten"));
        assertThat(printTwo().warnings()).anyMatch(warning -> warning.contains("refused the Print Job class"));
        assertThat(journal.marks).containsExactly("sending 1", "accepted 1", "sending 2", "accepted 2");
    }

    /** The printer's answers about the first film, in turn. A restart drops the link. */
    @ParameterizedTest
    @CsvSource({
        "PENDING forgotten, PRINTED",
        "drop forgotten, PRINTED",
        "PENDING drop PRINTING forgotten, PRINTED",
        "PENDING drop forgotten, UNCONFIRMED",
        "PENDING drop drop, UNCONFIRMED",
        "PENDING drop PENDING drop, UNCONFIRMED"
    })
    void anUnfinishedFilmIsInDoubtIfItIsForgottenWhileTheLinkIsDown(String answers, Verdict verdict)
            throws IOException {
        Iterator<String> script = List.of(answers.split(" ", -1)).iterator();
        printer.script(step -> {
            if (!step.equals("get job")) {
                return ScriptedPrinter.OK;
            }
            printer.jobStatus = script.hasNext() ? script.next() : "DONE";
            return switch (printer.jobStatus) {
                case "drop" -> ScriptedPrinter.Fault.DROP;
                case "forgotten" -> ScriptedPrinter.status(0x0112);
                default -> ScriptedPrinter.OK;
            };
        });

        assertThat(printTwo().verdict()).isEqualTo(verdict);
        assertThat(printer.films()).hasSize(verdict == Verdict.PRINTED ? 2 : 1);
    }

    @Test
    void aLostLinkIsFollowedUpOnANewAssociation() throws IOException {
        printer.once("get job", ScriptedPrinter.Fault.DROP);

        assertThat(printTwo().verdict()).isEqualTo(Verdict.PRINTED);
        assertThat(journal.marks).containsExactly("sending 1", "confirmed 1", "sending 2", "confirmed 2");
        assertThat(printer.films()).hasSize(2);
    }

    @Test
    void aPrinterThatHangsUpAtEveryQuestionStillPrintsEachFilmOnce() throws IOException {
        printer.always("get job", ScriptedPrinter.Fault.DROP);

        assertThat(printTwo().verdict()).isEqualTo(Verdict.PRINTED);
        assertThat(journal.marks).containsExactly("sending 1", "accepted 1", "sending 2", "accepted 2");
    }

    @Test
    void aFilmThatStaysPendingIsInDoubtAtTheLimit() throws IOException {
        printer.jobStatus = "PENDING:SUPPLY EMPTY";

        PrintOutcome outcome = printTwo("PrintJobTimeout = 1");

        assertThat(outcome.verdict()).isEqualTo(Verdict.UNCONFIRMED);
        assertThat(outcome.reason()).contains("PENDING (SUPPLY EMPTY)");
    }
}

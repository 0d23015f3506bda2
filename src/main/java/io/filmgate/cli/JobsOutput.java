package io.filmgate.cli;

import io.filmgate.admin.JobAdminService;
import io.filmgate.admin.JobQueryService;
import io.filmgate.queue.FilmNumbers;
import io.filmgate.queue.JobDetails;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Json;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What {@code filmgate jobs} writes, as text or as JSON. */
record JobsOutput(Terminal terminal, boolean json) {
    void list(JobQueryService.Page page) {
        if (json) {
            terminal.out().print(Json.text(page.jobs()));
        } else {
            int widest =
                    page.jobs().stream().mapToInt(job -> job.state().length()).reduce(6, Math::max);
            String row = "%-27s  %-" + widest + "s  %-12s  %-5s  %-18s  %-30s  %s%n";
            terminal.out().printf(row, "ID", "STATE", "PRINTER", "FILMS", "CODE", "PATIENT", "SOURCE");
            for (Receipt job : page.jobs()) {
                terminal.out()
                        .printf(
                                row,
                                job.id(),
                                job.state(),
                                plain(job.printer()),
                                job.filmsAccepted() + "/" + job.films(),
                                job.code(),
                                plain(patient(job)),
                                plain(job.source()));
            }
        }
        if (!page.next().isEmpty()) {
            terminal.err().println("there are older jobs; raise --limit to see them");
        }
    }

    void show(JobAdminService.QueueMove result) {
        terminal.out()
                .print(
                        json
                                ? Json.text(result)
                                : "moved " + result.moved() + (result.moved() == 1 ? " job\n" : " jobs\n"));
        result.refusals().forEach(refusal -> terminal.err().println(plain(refusal)));
    }

    void show(Receipt job, JobStore store) throws IOException {
        if (json) {
            terminal.out().print(Json.text(job));
            return;
        }
        field("job", job.id());
        field("state", job.state() + (job.code().isEmpty() ? "" : " (" + job.code() + ")"));
        field("reason", job.reason());
        field("printer", job.printer());
        JobDetails details = job.details();
        field("preset", details.preset());
        field("patient", patient(job));
        field("born", details.birthDate());
        field("accession", details.accession());
        field(
                "identity",
                String.join(
                                " ",
                                details.identity().source(),
                                details.identity().user(),
                                details.identity().note())
                        .strip());
        field("modality", details.modality());
        field("sender", details.sender());
        field("source", job.source());
        field("films", job.filmsAccepted() + " of " + job.films() + " accepted; attempts: " + job.attempts());
        field("archive", job.archive().inWords());
        field("in doubt", details.filmsInDoubt().isEmpty() ? "" : FilmNumbers.inWords(details.filmsInDoubt()));
        field(
                "sheets",
                details.sheets() + " of " + job.films() * details.copies() + " "
                        + (details.filmSize() + " " + details.medium()).strip());
        field(
                "trace",
                store.find(job.id())
                        .map(JobFolder::traceFile)
                        .filter(Files::exists)
                        .map(Path::toString)
                        .orElse(""));
        field("calibration", job.calibration());
        field("received", job.receivedAt());
        field("released", details.releasedAt() + (details.releasedBy().isEmpty() ? "" : " by " + details.releasedBy()));
        field(job.is(JobState.AWAITING_RELEASE) ? "kept since" : "finished", job.finishedAt());
        job.warnings().forEach(warning -> field("warning", warning));
    }

    private static String patient(Receipt job) {
        String id = job.details().patientId();
        return (job.details()
                                .patientName()
                                .replaceFirst("\\^", ", ")
                                .replace('^', ' ')
                                .strip()
                        + (id.isEmpty() ? "" : " (" + id + ")"))
                .strip();
    }

    private void field(String name, String value) {
        if (!value.isEmpty()) {
            terminal.out().printf("%-12s %s%n", name, plain(value));
        }
    }

    /** A dropped name must not steer the terminal. */
    private static String plain(String text) {
        return SafeText.mask(text, '?');
    }
}

package io.filmgate.cli.doctor;

import io.filmgate.archive.ArchiveTask;
import io.filmgate.config.Home;
import io.filmgate.config.PacsProfile;
import io.filmgate.config.Setting;
import io.filmgate.dicom.Uid;
import io.filmgate.pacs.MoveDestination;
import io.filmgate.pacs.PacsClient;
import io.filmgate.pacs.PacsClients;
import io.filmgate.pacs.StudyQuery;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Each PACS's keys and link, and a query for a study that does not exist. Nothing is fetched or stored. */
final class PacsChecks {
    private PacsChecks() {}

    static List<Diagnostic> of(Home home) {
        DiagnosticList archive = new DiagnosticList("PACS");
        archive.check(() -> {
            List<String> waiting = ArchiveTask.waitingJobs(home);
            if (!waiting.isEmpty()) {
                archive.warn("jobs that wait to be archived: " + waiting.size() + "; see filmgate jobs show "
                        + waiting.get(0));
            }
        });
        return Stream.concat(links(home).stream(), archive.findings().stream()).toList();
    }

    private static List<Diagnostic> links(Home home) {
        return DiagnosticList.sideBySide(home.config().pacsProfiles(), pacs -> {
            DiagnosticList notes = new DiagnosticList("PACS");
            pacs.problems().forEach(notes::fault);
            if (pacs.problems().isEmpty()) {
                notes.check(() -> ask(pacs, notes));
            }
            if (pacs.retrieve() == PacsProfile.Retrieve.C_MOVE) {
                boolean listens = !home.settings().text(Setting.DICOM_PORT).isEmpty();
                notes.check(() -> MoveDestination.requireReachable(
                        pacs, Optional.of(home.config()).filter(config -> listens)));
            }
            return notes.findings();
        });
    }

    private static void ask(PacsProfile pacs, DiagnosticList notes) throws IOException {
        try (PacsClient client = new PacsClients().open(pacs.impatient())) {
            client.echo();
            client.findStudies(StudyQuery.byStudyUid(Uid.create()));
        }
        notes.ok(pacs.name() + " answers queries at "
                + pacs.web().map(web -> web.uri().toString()).orElse(pacs.address()) + "; studies will be fetched by "
                + pacs.retrieve());
    }
}

package io.filmgate.admin;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.config.Destination;
import io.filmgate.config.Home;
import io.filmgate.config.Preset;
import io.filmgate.config.PrintersConfig;
import io.filmgate.intake.Classification;
import io.filmgate.intake.InputClassifier;
import io.filmgate.intake.InputKind;
import io.filmgate.options.JobOptions;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobJournal;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.JobWriter;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** Brings the jobs that an earlier release stored up to date, once. {@code data/format.txt} says that it was done. */
public final class HomeMigration {
    // The marker is plain text, since loading the JSON library would add a tenth of a second to every start.
    private static final String MARKER = "format 1";

    private HomeMigration() {}

    /** Refuses a home that a later release has migrated. */
    public static void run(Home home, JobStore store) throws IOException {
        Path marker = home.data().resolve("format.txt");
        String found = Files.exists(marker) ? new String(Files.readAllBytes(marker), US_ASCII).strip() : "";
        if (found.equals(MARKER)) {
            return;
        }
        if (found.matches("format \\d+")) {
            throw Json.newerFormat(marker, found.substring("format ".length()));
        }
        try {
            for (JobState state : JobState.values()) {
                for (String id : store.ids(state)) {
                    store.locks().ifFree(id, () -> migrateIfReadable(store.job(state, id), home.config()));
                }
            }
            store.disk().replace(marker, MARKER + "\n");
        } catch (IOException diskTrouble) {
            // A full disk must not keep an operator from deleting jobs. Old jobs can be read as they are, and the next
            // start goes on.
        }
    }

    private static void migrateIfReadable(JobFolder job, PrintersConfig config) throws IOException {
        try {
            // A done job is never planned again, so only its receipt matters.
            if (job.state() != JobState.DONE || job.receipt().lacksDetails()) {
                job.addDetails(migrate(job, config));
            }
        } catch (BadInputException | NoSuchFileException unreadable) {
            // Whoever next reads the job says what is wrong with it.
        }
    }

    /** Gives the job's record, stored in the newest format with its preset as it is now. The caller holds the job's lock. */
    static JobRecord migrate(JobFolder job, PrintersConfig config) throws IOException {
        JobRecord old = job.record();
        if (old.format() == JobRecord.FORMAT) {
            return old;
        }
        JobJournal journal = job.journal();
        if (journal.approvedSheets() > old.sheets() && old.films() > 0) {
            journal.noteApproval(old.sheets());
            journal.flush(true);
        }
        JobRecord record = old.with(withPreset(old, config), old.printer(), old.filmSize(), old.medium());
        record = record.spec().subject().kind().isEmpty() ? described(job, record) : record;
        new JobWriter(job).replaceRecord(record);
        return record;
    }

    private static JobSpec withPreset(JobRecord old, PrintersConfig config) {
        Destination sentTo = old.spec().destination();
        Preset preset = config.presets().get(sentTo.preset());
        if (old.films() == 0 && !old.waitsForSpace()) {
            return old.spec().with(new Destination(sentTo.name(), List.of(), "", JobOptions.NONE));
        }
        if (sentTo.preset().isEmpty() || preset != null && preset.problem().isEmpty()) {
            return old.spec()
                    .with(new Destination(
                            sentTo.name(),
                            sentTo.printers(),
                            sentTo.preset(),
                            preset == null ? JobOptions.NONE : preset.options()));
        }
        // Without its preset's options, a new layout could print other images.
        return old.films() > 0 ? old.spec().with(JobSpec.Kind.FILMS, old.spec().subject()) : old.spec();
    }

    /** The first release stored nothing about whose job it is. What cannot be read stays empty. */
    private static JobRecord described(JobFolder job, JobRecord record) {
        JobSpec spec = record.spec();
        try {
            Classification input = Files.exists(job.input(spec.name()))
                    ? InputClassifier.classify(job.inputs(spec))
                    : Classification.UNKNOWN;
            spec = spec.with(
                    record.films() > 0 && input.kind() == InputKind.STORED_PRINT ? JobSpec.Kind.FILMS : spec.kind(),
                    input.subject());
            FilmPlan plan = FilmPlan.of(job.load(record), record.printer());
            return record.with(
                    spec.with(spec.kind(), spec.subject().withPatients(plan.patients())),
                    record.printer(),
                    plan.filmSizes(),
                    "");
        } catch (IOException noFilms) {
            return record.with(spec, record.printer(), "", "");
        }
    }
}

package io.filmgate.queue;

import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.PlannedJob;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.options.OptionTable;
import io.filmgate.support.FileStamp;
import io.filmgate.text.ProblemCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A job's {@code job.json}, which is only ever replaced whole.
 *
 * @param printer where it is to print; for a job that was refused, any name that it was sent to
 * @param session the session's options, by spool keyword
 * @param films how many its plan has; 0 if it has no plan. Once drawn, each is a {@code film-N.dcm} Stored Print file
 * @param maxSheets with more than this it needs approval; 0 for no limit
 * @param needsRelease it prints only once its journal has a release. The job's first plan decides this
 * @param plan null unless its films are yet to be drawn from it, after an approval
 * @param needsBytes the disk space that a queued job with no plan waits for; otherwise 0
 * @param generation how often the films were made anew. Each time they get new file names, so that the change is atomic
 * @param images how each {@code image-N.dcm} looked when it was taken
 * @param shared how each {@code shared-N.bin} looked when it was taken. They hold the linked images and their sources
 * @param linked the images that have no {@code image-N.dcm}. Their stamp among the images is that of the file that holds them
 */
public record JobRecord(
        int format,
        JobSpec spec,
        String printer,
        String receivedAt,
        PrintJob.Purpose purpose,
        Map<String, String> session,
        int films,
        int maxSheets,
        boolean needsRelease,
        String filmSize,
        String medium,
        @Nullable FilmPlan plan,
        long needsBytes,
        int generation,
        List<FileStamp> images,
        List<FileStamp> shared,
        List<LinkedImage> linked,
        List<String> warnings) {
    public static final int FORMAT = 4;

    /** Image number {@code image} lies at {@code offset} in shared file number {@code file}, and its picture in number {@code source}. */
    public record LinkedImage(int image, int file, long offset, int source) {}

    /** A null can only come from a damaged file. */
    public JobRecord {
        Objects.requireNonNull(spec);
        Objects.requireNonNull(printer);
        Objects.requireNonNull(purpose);
        session = Map.copyOf(session);
        images = List.copyOf(images);
        shared = List.copyOf(shared);
        linked = List.copyOf(linked);
        warnings = List.copyOf(warnings);
    }

    /** For input that has no plan. */
    public static JobRecord of(JobSpec spec, String receivedAt, long needsBytes) {
        return new JobRecord(
                FORMAT,
                spec,
                spec.destination().firstPrinter(),
                receivedAt,
                PrintJob.Purpose.ORDINARY,
                Map.of(),
                0,
                0,
                false,
                "",
                "",
                null,
                needsBytes,
                0,
                List.of(),
                List.of(),
                List.of(),
                spec.warnings());
    }

    /** For an order that waits for its study. */
    static JobRecord ofOrder(JobSpec spec, String receivedAt) {
        String movedTo = Objects.requireNonNull(spec.order()).movedTo();
        return of(spec, receivedAt, 0)
                .with(spec, movedTo.isEmpty() ? spec.destination().firstPrinter() : movedTo, "", "");
    }

    /** The same films, in the newest format. */
    public JobRecord with(JobSpec newSpec, String newPrinter, String newFilmSize, String newMedium) {
        return new JobRecord(
                FORMAT,
                newSpec,
                newPrinter,
                receivedAt,
                purpose,
                session,
                films,
                maxSheets,
                needsRelease,
                newFilmSize,
                newMedium,
                plan,
                needsBytes,
                generation,
                images,
                shared,
                linked,
                warnings);
    }

    public boolean hasDrawnFilms() {
        return !images.isEmpty();
    }

    /** Whether it has no plan yet because the disk had no room. */
    public boolean waitsForSpace() {
        return films == 0 && needsBytes > 0;
    }

    /** Whether it is an order that has no images yet. */
    public boolean waitsForStudy() {
        return spec.kind() == JobSpec.Kind.ORDER;
    }

    public int copies() {
        String typed = session.getOrDefault(OptionTable.COPIES.keyword(), "");
        return typed.matches("[1-9]\\d{0,2}") ? Integer.parseInt(typed) : 1;
    }

    public int sheets() {
        return films * copies();
    }

    public boolean hasTooManySheets() {
        return maxSheets > 0 && sheets() > maxSheets;
    }

    /** A new plan for this job. Another printer's higher limit must not let a job go that waits for approval. */
    public FilmPlan keepingLimit(FilmPlan other) {
        boolean stricter = hasTooManySheets() && (other.maxSheets() == 0 || maxSheets < other.maxSheets());
        return stricter ? other.withMaxSheets(maxSheets) : other;
    }

    /** Present if it must not print until a person has approved it. {@code approvedSheets} is 0 if nobody has. */
    private Optional<JobOutcome> approvalHold(int approvedSheets) {
        JobSpec.Hold hold = approvedSheets > 0 ? null : spec.hold();
        List<String> causes = new ArrayList<>(hold == null ? List.of() : List.of(hold.cause()));
        if (approvedSheets > 0 ? sheets() > approvedSheets : hasTooManySheets()) {
            causes.add("it would use " + sheets() + " sheets, and "
                    + (approvedSheets > 0
                            ? "the approval was for " + approvedSheets
                            : "more than " + maxSheets + " need approval"));
        }
        return causes.isEmpty() || films == 0
                ? Optional.empty()
                : Optional.of(new JobOutcome(
                        JobState.HELD,
                        hold == null ? ProblemCode.NEEDS_APPROVAL.word() : hold.code(),
                        String.join("; ", causes) + ". Nothing was printed",
                        hold != null && spec.order() != null && !spec.isHeldAs(ProblemCode.POSSIBLE_DUPLICATE)
                                ? "retry the job to fetch its study again, approve it as it is, or cancel it"
                                : "approve the job or cancel it"));
    }

    /** Present if it must not print yet. Approval comes first, so that trouble is seen before the patient comes. */
    public Optional<JobOutcome> reasonToWait(int approvedSheets, boolean released) {
        return approvalHold(approvedSheets)
                .or(() -> needsRelease && !released ? Optional.of(JobOutcome.AWAITING_RELEASE) : Optional.empty());
    }

    /** How a new job would start, without writing it. */
    public static JobOutcome firstOutcome(PlannedJob job) {
        FilmPlan plan = job.plan();
        return new JobRecord(
                        FORMAT,
                        job.described(),
                        plan.printer(),
                        "",
                        PrintJob.Purpose.ORDINARY,
                        PrintAttributes.of(plan.options()).byKeyword(),
                        plan.films().size(),
                        plan.maxSheets(),
                        job.needsRelease(),
                        "",
                        "",
                        plan,
                        0,
                        0,
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of())
                .reasonToWait(0, false)
                .orElse(JobOutcome.QUEUED);
    }

    /** Lower prints sooner. */
    public int rank() {
        String priority = waitsForStudy()
                ? spec.destination()
                        .options()
                        .then(spec.options())
                        .get(OptionTable.PRIORITY)
                        .orElse("")
                : session.getOrDefault(OptionTable.PRIORITY.keyword(), "");
        return switch (priority) {
            case "HIGH" -> 0;
            case "LOW" -> 2;
            default -> 1;
        };
    }
}

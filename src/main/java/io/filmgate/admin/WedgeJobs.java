package io.filmgate.admin;

import io.filmgate.admin.JobQueryService.Query;
import io.filmgate.calibration.wedge.WedgeStore;
import io.filmgate.config.Home;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps a printer's list of waiting wedges true to the jobs that print them. A job is named after its wedge. */
public record WedgeJobs(Home home, JobQueryService jobs) {
    private static final Pattern NAME = Pattern.compile("(?:\\w+ )?wedge ([CV]\\d{8}-\\w+)");
    private static final int MOST_JOBS = 500;

    /** The jobs of a printer's wedges, newest first. */
    public List<Receipt> of(String printer) throws IOException {
        return jobs.within(JobScope.TEST_FILMS)
                .list(new Query(Set.of(), printer, "wedge", "", MOST_JOBS))
                .jobs();
    }

    /** What became of a wedge: done if any of its jobs is, else its last job's state or cancelled; "" if none is kept. */
    public static String stateOf(String wedge, List<Receipt> jobs) {
        List<Receipt> own = jobs.stream().filter(job -> prints(job, wedge)).toList();
        return own.stream()
                .filter(job -> job.is(JobState.DONE))
                .findFirst()
                .or(() -> own.stream().findFirst())
                .map(job -> job.has(ProblemCode.CANCELLED) ? job.code() : job.state())
                .orElse("");
    }

    /** Cancels the wedge's jobs that could still print, and then takes it off the list. */
    public void giveUp(String printer, String id, JobAdminService admin) throws IOException {
        WedgeStore wedges = new WedgeStore(home, printer);
        String wedge = wedges.plan(id).id();
        for (Receipt job : of(printer)) {
            if (prints(job, wedge) && (job.is(JobState.QUEUED) || job.is(JobState.HELD))) {
                admin.cancel(job.id());
            }
        }
        wedges.close(wedge);
    }

    /** A wedge that was cancelled before it printed waits for no readings, and one that is sent again does. */
    void follow(JobState before, Receipt after) throws IOException {
        Optional<String> id = wedgeOf(after);
        if (id.isEmpty()) {
            return;
        }
        WedgeStore wedges = new WedgeStore(home, after.printer());
        if (wedges.find(id.get()).isEmpty()) {
            return;
        }
        if (!after.is(JobState.FAILED)) {
            wedges.reopen(id.get());
        } else if (before == JobState.QUEUED
                && of(after.printer()).stream().allMatch(job -> !prints(job, id.get()) || job.is(JobState.FAILED))) {
            wedges.close(id.get());
        }
    }

    private static boolean prints(Receipt job, String wedge) {
        return wedgeOf(job).filter(wedge::equals).isPresent();
    }

    private static Optional<String> wedgeOf(Receipt job) {
        Matcher name = NAME.matcher(job.source());
        return job.details().testFilm() && name.matches() ? Optional.of(name.group(1)) : Optional.empty();
    }
}

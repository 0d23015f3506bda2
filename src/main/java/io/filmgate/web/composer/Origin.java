package io.filmgate.web.composer;

import io.filmgate.compose.Input;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Where a composition's images came from, which decides what printing it does. */
interface Origin {
    /** Links of its own, so that they last whatever becomes of the job or the upload. */
    List<Input> inputs();

    /** As it came. */
    JobSpec spec();

    /** Empty for an upload. */
    Optional<Receipt> job();

    /** What is asked if it goes there instead. With no printer, the preset chooses one. */
    JobSpec specFor(String printer, String preset) throws IOException;

    /** The plan that it has, if that was kept. */
    Optional<FilmPlan> plan();

    /** The plan with the sheet limit that its job would have. */
    FilmPlan limited(FilmPlan plan);

    /** What an operator has approved of the job that will print; 0 if nothing. */
    int approvedSheets();

    /** Whether printing replaces a job of which films may exist. */
    boolean resends();

    /** Makes at most one job for the key. */
    Receipt print(JobSpec spec, FilmPlan plan, String key, Actor actor) throws IOException;
}

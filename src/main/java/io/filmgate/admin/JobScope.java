package io.filmgate.admin;

import io.filmgate.queue.Receipt;
import org.jspecify.annotations.Nullable;

/**
 * The jobs that someone may know of.
 *
 * @param account the user or token that must have submitted them; null for anyone
 */
public record JobScope(@Nullable String account, boolean onlyTestFilms) {
    public static final JobScope ALL = new JobScope(null, false);
    public static final JobScope TEST_FILMS = new JobScope(null, true);

    public static JobScope submittedBy(String account) {
        return new JobScope(account, false);
    }

    public boolean admits(Receipt job) {
        return admits(job.account(), job.details().testFilm());
    }

    boolean admits(String submitter, boolean testFilm) {
        return (testFilm || !onlyTestFilms) && (account == null || !account.isEmpty() && account.equals(submitter));
    }
}

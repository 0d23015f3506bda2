package io.filmgate.intake;

import io.filmgate.queue.Receipt;

/**
 * The job that an input became, which is a failed one if the input was bad.
 *
 * @param repeat its key was known, so this is the earlier job
 */
public record Submitted(Receipt receipt, boolean repeat) {}

/** Turns any input into a job, by one path. Internal. */
package io.filmgate.intake;

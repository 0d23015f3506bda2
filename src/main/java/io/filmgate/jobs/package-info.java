/** Intake, lanes, retry policy and operator actions, shared by routes and commands. Internal. */
package io.filmgate.jobs;

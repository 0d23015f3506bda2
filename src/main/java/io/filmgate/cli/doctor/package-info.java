/** The checks behind {@code filmgate doctor}. Internal. */
package io.filmgate.cli.doctor;

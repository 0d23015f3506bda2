/** The files that hold a film's pixels. Internal. */
package io.filmgate.film.pixels;

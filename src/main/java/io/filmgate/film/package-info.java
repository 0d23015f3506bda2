/** The print job as values. Internal. */
package io.filmgate.film;

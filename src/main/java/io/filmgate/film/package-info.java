/** The print job as values; Stored Print files; tone tables. Internal. */
package io.filmgate.film;

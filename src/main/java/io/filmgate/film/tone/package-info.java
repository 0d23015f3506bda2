/** Tone tables: from a stored value to the value that a printer gets. Internal. */
package io.filmgate.film.tone;

/** Reading and writing Stored Print files. Internal. */
package io.filmgate.film.storedprint;

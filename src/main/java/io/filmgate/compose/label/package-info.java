/** The words, letters and marks in the margins of an image. */
package io.filmgate.compose.label;

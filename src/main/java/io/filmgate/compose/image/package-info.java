/** DICOM images into pages: their encodings, and the way from stored values to tones. Internal. */
package io.filmgate.compose.image;

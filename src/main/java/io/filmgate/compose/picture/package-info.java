/** PNG, JPEG and TIFF files into pages. Internal. */
package io.filmgate.compose.picture;

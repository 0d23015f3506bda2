/** Films as pictures, PDF and raster. Internal. */
package io.filmgate.preview;

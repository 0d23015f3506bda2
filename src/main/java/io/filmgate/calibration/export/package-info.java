/** Keeping curves, and writing their exports. Internal. */
package io.filmgate.calibration.export;

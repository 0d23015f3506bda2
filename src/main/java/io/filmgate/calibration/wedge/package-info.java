/** Planning step wedges, and keeping their plans. Internal. */
package io.filmgate.calibration.wedge;

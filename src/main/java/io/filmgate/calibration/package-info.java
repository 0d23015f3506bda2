/** Curve exports, printer corrections, their history and their reports. Internal. */
package io.filmgate.calibration;

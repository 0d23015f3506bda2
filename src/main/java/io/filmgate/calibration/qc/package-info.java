/** Routine quality control: devices, constancy films, uniformity, and what is due. Internal. */
package io.filmgate.calibration.qc;

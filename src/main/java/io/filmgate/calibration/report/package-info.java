/** The calibration report, as values and as a page. Internal. */
package io.filmgate.calibration.report;

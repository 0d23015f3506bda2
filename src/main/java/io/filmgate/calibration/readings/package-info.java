/** Reading a file of measurements, and finding the rows that are in doubt. Internal. */
package io.filmgate.calibration.readings;

/** The print SCU: DICOM Print Management over DIMSE. Internal. */
package io.filmgate.printer.dimse;

/** Gathering loose DICOM files into one job a study, on disk, whatever brought them. Internal. */
package io.filmgate.gather;

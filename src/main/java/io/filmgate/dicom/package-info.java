/** Data sets and Part 10 files: only what printing needs. Internal. */
package io.filmgate.dicom;

/** Associations (PS3.8) and DIMSE messages (PS3.7), on either side of the link. Internal. */
package io.filmgate.dicom.net;

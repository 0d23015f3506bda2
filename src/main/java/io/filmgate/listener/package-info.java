/** The DICOM listener: who may call, and how printed films and stored studies reach intake. Internal. */
package io.filmgate.listener;

/** The {@code dicom-listener:} consumer. Internal. */
package io.filmgate.camel.listener;

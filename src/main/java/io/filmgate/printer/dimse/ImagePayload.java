package io.filmgate.printer.dimse;

import io.filmgate.dicom.Value;
import io.filmgate.dicom.net.Payload;
import java.io.Closeable;

/** An image's pixels as they are sent. */
interface ImagePayload extends Payload, Closeable {
    /** Its place in a data set. */
    Value.Bulk placeholder();
}

package io.filmgate.dicom.net;

import java.io.IOException;

/** The peer sent A-ABORT. */
public final class AbortedException extends IOException {
    private static final long serialVersionUID = 1;

    AbortedException() {
        super("the other side aborted the connection");
    }
}

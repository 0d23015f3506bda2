package io.filmgate.dicom.net;

import java.io.IOException;

/** The peer answered A-ASSOCIATE-RJ. The message is its reason. */
public final class RejectedException extends IOException {
    private static final long serialVersionUID = 1;

    private final boolean permanent;

    RejectedException(Pdu.Reject reject) {
        super(reject.meaning());
        this.permanent = reject.permanent();
    }

    public boolean permanent() {
        return permanent;
    }
}

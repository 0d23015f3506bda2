package io.filmgate.dicom.net;

import io.filmgate.dicom.TransferSyntax;

/** The presentation context that a message travels on. */
public record PresentationContext(int id, String abstractSyntax, TransferSyntax syntax) {
    static PresentationContext notAccepted(int id) {
        return new PresentationContext(id, "", TransferSyntax.IMPLICIT_LITTLE);
    }

    /** False only for an event report that a peer sent on a context which was never agreed. */
    public boolean isAccepted() {
        return !abstractSyntax.isEmpty();
    }
}

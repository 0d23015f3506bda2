package io.filmgate.dicom.net;

import io.filmgate.dicom.TransferSyntax;

/** The presentation context that a message travels on. Its transfer syntax may be a compressed one. */
public record PresentationContext(int id, String abstractSyntax, String syntaxUid) {

    static PresentationContext notAccepted(int id) {
        return new PresentationContext(id, "", TransferSyntax.IMPLICIT_LITTLE.uid());
    }

    /** How elements are encoded, which for compressed pixels is explicit little endian (PS3.5 §A.4). */
    public TransferSyntax syntax() {
        return TransferSyntax.of(syntaxUid).orElse(TransferSyntax.EXPLICIT_LITTLE);
    }

    /** False only for an event report that a peer sent on a context which was never agreed. */
    public boolean isAccepted() {
        return !abstractSyntax.isEmpty();
    }
}

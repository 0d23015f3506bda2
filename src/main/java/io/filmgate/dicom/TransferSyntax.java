package io.filmgate.dicom;

import java.util.Optional;

/** The three ways to encode a data set, in the order that we prefer them. */
public enum TransferSyntax {
    EXPLICIT_LITTLE("1.2.840.10008.1.2.1"),
    EXPLICIT_BIG("1.2.840.10008.1.2.2"),
    IMPLICIT_LITTLE("1.2.840.10008.1.2");

    private final String uid;

    TransferSyntax(String uid) {
        this.uid = uid;
    }

    public static Optional<TransferSyntax> of(String uid) {
        for (TransferSyntax syntax : values()) {
            if (syntax.uid.equals(uid)) {
                return Optional.of(syntax);
            }
        }
        return Optional.empty();
    }

    public String uid() {
        return uid;
    }

    public boolean explicitVr() {
        return this != IMPLICIT_LITTLE;
    }

    public boolean bigEndian() {
        return this == EXPLICIT_BIG;
    }
}

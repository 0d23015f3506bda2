package io.filmgate.dicom.net;

import io.filmgate.dicom.TransferSyntax;

/** An accepted presentation context. */
public record PresentationContext(int id, String abstractSyntax, TransferSyntax syntax) {}

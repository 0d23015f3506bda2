package io.filmgate.dicom.net;

import io.filmgate.dicom.TransferSyntax;

/** An accepted presentation context. */
public record Context(int id, String abstractSyntax, TransferSyntax syntax) {}

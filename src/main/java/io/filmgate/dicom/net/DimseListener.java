package io.filmgate.dicom.net;

import io.filmgate.dicom.DataSet;

/** Sees every message of an association. The data may name patients. */
public interface DimseListener {
    DimseListener NONE = new DimseListener() {};

    default void sent(DimseMessage message, DataSet data) {}

    default void received(DimseMessage message, DataSet data) {}
}

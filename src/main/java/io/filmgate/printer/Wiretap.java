package io.filmgate.printer;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.net.Message;

/** Sees every message of a conversation. The data may name patients. */
public interface Wiretap {
    Wiretap NONE = new Wiretap() {};

    default void sent(Message message, DataSet data) {}

    default void received(Message message, DataSet data) {}
}

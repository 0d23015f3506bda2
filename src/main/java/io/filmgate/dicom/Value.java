package io.filmgate.dicom;

import java.util.List;

/** The value of one element. */
public sealed interface Value {
    /** Held in memory, always little endian. */
    record Bytes(Vr vr, byte[] bytes) implements Value {}

    record Items(List<DataSet> items) implements Value {}

    /** Left where it lies, in the byte order of its source: pixel data at any depth, and any other large value. */
    record Bulk(Vr vr, long offset, long length) implements Value {}

    /** Compressed pixel data (PS3.5 §A.4). The first is the offset table, which may be empty. A file may end undelimited. */
    record Fragments(List<Bulk> fragments, boolean delimited) implements Value {}
}

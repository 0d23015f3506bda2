package io.filmgate.scp;

import io.filmgate.dicom.DataSet;

/** What a request that was carried out is answered with: success or a warning, and perhaps attributes. */
record ScpResponse(int status, DataSet data, boolean printedSomething) {
    static final int SUCCESS = 0;
    static final int ATTRIBUTE_IGNORED = 0x0107;
    static final int MEMORY_ALLOCATION_IGNORED = 0xB600;
    static final int EMPTY_SESSION = 0xB602;
    static final int EMPTY_FILM = 0xB603;
    static final int DEMAGNIFIED = 0xB604;
    static final int CROPPED = 0xB609;
    static final int DECIMATED = 0xB60A;

    ScpResponse(int status, DataSet data) {
        this(status, data, false);
    }

    static ScpResponse of(int status) {
        return new ScpResponse(status, new DataSet());
    }
}

package io.filmgate.scp;

import io.filmgate.dicom.DataSet;
import java.util.List;
import java.util.Set;

/**
 * What a request that was carried out is answered with: success or a warning, and perhaps attributes.
 *
 * @param ignored the tags of the request that were passed over, which 0107 names
 */
record ScpResponse(int status, DataSet data, List<Integer> ignored) {
    static final int SUCCESS = 0;
    static final int ATTRIBUTE_IGNORED = 0x0107;
    static final int MEMORY_ALLOCATION_IGNORED = 0xB600;
    static final int NOT_COLLATED = 0xB601;
    static final int EMPTY_SESSION = 0xB602;
    static final int EMPTY_FILM = 0xB603;
    static final int DEMAGNIFIED = 0xB604;
    static final int DENSITY_OUT_OF_RANGE = 0xB605;
    static final int CROPPED = 0xB609;
    static final int DECIMATED = 0xB60A;

    ScpResponse(int status, DataSet data) {
        this(status, data, List.of());
    }

    static ScpResponse of(int status) {
        return new ScpResponse(status, new DataSet());
    }

    /** The answer to N-GET: the attributes that were asked for, or all if none was. */
    static ScpResponse toGet(DataSet all, Set<Integer> asked) {
        DataSet data = new DataSet();
        all.elements().forEach((tag, value) -> {
            if (asked.isEmpty() || asked.contains(tag)) {
                data.put(tag, value);
            }
        });
        List<Integer> unknown = asked.stream()
                .filter(tag -> !all.elements().containsKey(tag))
                .sorted()
                .toList();
        return new ScpResponse(unknown.isEmpty() ? SUCCESS : ATTRIBUTE_IGNORED, data, unknown);
    }
}

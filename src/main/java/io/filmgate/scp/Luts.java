package io.filmgate.scp;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.text.BadInputException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The Presentation LUTs of one association (PS3.4 H.4.9). */
final class Luts {
    private static final int MAX_ENTRIES = 1 << 20;

    /** What a shape or a short table counts as, which bounds their number too. */
    private static final int LEAST_ENTRIES = 1024;

    private static final int LONGEST_EXPLANATION = 64;

    private final Map<String, PresentationLut> byUid = new HashMap<>();

    boolean has(String uid) {
        return byUid.containsKey(uid);
    }

    ScpResponse create(String uid, DataSet request) throws DimseStatusException {
        boolean table = !request.items(Tag.PRESENTATION_LUT_SEQUENCE).isEmpty();
        if (table != request.text(Tag.PRESENTATION_LUT_SHAPE).isEmpty()) {
            throw new DimseStatusException(
                    table ? DimseStatusException.INVALID_VALUE : DimseStatusException.MISSING_ATTRIBUTE,
                    "a LUT needs either a table or a shape");
        }
        if (byUid.values().stream().mapToInt(Luts::weight).sum() >= MAX_ENTRIES) {
            throw new DimseStatusException(
                    DimseStatusException.RESOURCE_LIMITATION, "too many presentation LUTs; delete some");
        }
        try {
            PresentationLut lut = PresentationLut.read(request, "N-CREATE");
            if (lut instanceof PresentationLut.Table entries
                    && entries.explanation().length() > LONGEST_EXPLANATION) {
                lut = new PresentationLut.Table(entries.entries(), entries.bits(), "");
            }
            byUid.put(uid, lut);
            return new ScpResponse(ScpResponse.SUCCESS, lut.toDataSet());
        } catch (BadInputException wrong) {
            throw DimseStatusException.invalid(table ? Tag.PRESENTATION_LUT_SEQUENCE : Tag.PRESENTATION_LUT_SHAPE);
        }
    }

    ScpResponse delete(String uid, boolean inUse) throws DimseStatusException {
        if (!has(uid)) {
            throw DimseStatusException.noSuch("presentation LUT");
        }
        if (inUse) {
            throw new DimseStatusException(
                    DimseStatusException.PROCESSING_FAILURE, "the presentation LUT is still referenced");
        }
        byUid.remove(uid);
        return ScpResponse.of(ScpResponse.SUCCESS);
    }

    /** The UID of the LUT that an object has after a request; empty text for none. */
    String referenced(DataSet request, String before) throws DimseStatusException {
        if (request.value(Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE).isEmpty()) {
            return before;
        }
        String uid = request.item(Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE).text(Tag.REFERENCED_SOP_INSTANCE_UID);
        if (!uid.isEmpty() && !has(uid)) {
            throw DimseStatusException.invalid(Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE);
        }
        return uid;
    }

    Optional<PresentationLut> find(String uid) {
        return Optional.ofNullable(byUid.get(uid));
    }

    private static int weight(PresentationLut lut) {
        return Math.max(LEAST_ENTRIES, lut instanceof PresentationLut.Table table ? table.entries().length : 0);
    }
}

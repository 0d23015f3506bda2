package io.filmgate.printer.dimse;

import io.filmgate.dicom.Tag;
import io.filmgate.printer.dimse.PrinterDimseClient.Answer;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What one attempt does differently on its next association, because the printer did not take the usual way. */
public final class Fallbacks {
    /** The attempt goes on with a new association: a fallback was switched on, which happens once for each, or the link failed after a film was accepted. */
    public static final class RestartException extends IOException {
        private static final long serialVersionUID = 1;
    }

    private static final Set<Integer> ATTRIBUTE_REFUSED = Set.of(0x0105, 0x0106);

    private final WarningCollector warnings;
    private final Set<Tag> omitted = EnumSet.noneOf(Tag.class);
    private boolean ownUids;

    public Fallbacks(WarningCollector warnings) {
        this.warnings = warnings;
    }

    /** Whether we name new objects, because this printer does not. */
    boolean ownUids() {
        return ownUids;
    }

    boolean omits(Tag tag) {
        return omitted.contains(tag);
    }

    void restartWithOwnUids() throws RestartException {
        ownUids = true;
        throw new RestartException();
    }

    /** Restarts without the first of the optional attributes that the answer may have refused; else returns. */
    void restartIfRefused(DimseRequest request, Answer answer, List<Tag> optional) throws RestartException {
        if (!ATTRIBUTE_REFUSED.contains(answer.status().code())) {
            return;
        }
        List<Integer> named = answer.namedTags();
        for (Tag tag : optional) {
            if (request.data().value(tag).isPresent()
                    && (named.isEmpty() || named.contains(tag.code()))
                    && omitted.add(tag)) {
                warnings.add(StatusInterpreter.said(request, answer.status()) + ", so it was sent again without "
                        + tag.describe() + " = " + request.data().text(tag)
                        + StatusInterpreter.detail(request, answer.status(), ""));
                throw new RestartException();
            }
        }
    }
}

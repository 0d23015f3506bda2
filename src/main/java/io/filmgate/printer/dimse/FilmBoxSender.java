package io.filmgate.printer.dimse;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.film.Annotation;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.tone.ToneMapping;
import io.filmgate.printer.PrintFailureException;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.printer.dimse.SopInstanceClient.Instance;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Puts a film's images and annotations into the boxes that the printer made for it.
 *
 * @param filmBox the printer's answer to N-CREATE
 * @param ofFilm ends the name of each box, as in " of film 2"
 */
record FilmBoxSender(SopInstanceClient objects, PrintDataSets requests, Film film, DataSet filmBox, String ofFilm) {
    void setImages(ToneMapping tones) throws IOException {
        List<String> uids = uids(Tag.REFERENCED_IMAGE_BOX_SEQUENCE);
        for (ImageBox box : film.images()) {
            if (box.position() > uids.size() || uids.get(box.position() - 1).isEmpty()) {
                throw new PrintFailureException(
                        Verdict.REFUSED,
                        ProblemCode.TOO_FEW_IMAGE_BOXES,
                        tooFew(uids) + ", and none for position " + box.position(),
                        "use a layout that it supports",
                        "N-CREATE film box" + ofFilm);
            }
        }
        if (!film.format().lines().isEmpty() && uids.size() != film.format().boxes()) {
            warn(tooFew(uids) + "; check the film's layout");
        }
        boolean bigEndian =
                objects.dimse().printContext().orElseThrow().syntax().bigEndian();
        try (ImagePrefetcher prefetcher = new ImagePrefetcher(film.images(), tones, bigEndian)) {
            for (ImageBox box : film.images()) {
                Instance target = new Instance(
                        "image box " + box.position() + ofFilm,
                        tones.isColour() ? Uid.COLOR_IMAGE_BOX : Uid.GRAYSCALE_IMAGE_BOX,
                        uids.get(box.position() - 1));
                try (ImagePayload pixels = prefetcher.take()) {
                    objects.about(box).set(target, requests.imageBox(box, tones, pixels.placeholder()), pixels);
                }
            }
        }
    }

    void setAnnotations(boolean negotiated) throws PrintFailureException {
        List<String> uids = negotiated ? uids(Tag.REFERENCED_BASIC_ANNOTATION_BOX_SEQUENCE) : List.of();
        List<Annotation> annotations = film.annotations();
        // Positions are the printer's own numbers, and need not count its boxes from 1.
        boolean byPosition = true;
        for (Annotation annotation : annotations) {
            byPosition &= annotation.position() >= 1 && annotation.position() <= uids.size();
        }
        for (int at = 0; at < annotations.size(); at++) {
            Annotation annotation = annotations.get(at);
            int slot = byPosition ? annotation.position() - 1 : at;
            String name = "annotation " + annotation.position() + ofFilm;
            if (slot < uids.size() && !uids.get(slot).isEmpty()) {
                objects.set(
                        new Instance(name, Uid.ANNOTATION_BOX, uids.get(slot)), requests.annotation(annotation), null);
            } else {
                warn(name + " was left off: "
                        + (negotiated
                                ? "the printer made no box for it"
                                : "the printer's section has no Annotation key, or the printer refused the class"));
            }
        }
    }

    private String tooFew(List<String> uids) {
        return "the printer made " + uids.size() + " image boxes for "
                + film.format().text() + ofFilm;
    }

    private List<String> uids(Tag sequence) {
        List<String> uids = new ArrayList<>();
        for (DataSet item : filmBox.items(sequence)) {
            uids.add(item.text(Tag.REFERENCED_SOP_INSTANCE_UID));
        }
        return uids;
    }

    private void warn(String warning) {
        objects.statuses().warnings().add(warning);
    }
}

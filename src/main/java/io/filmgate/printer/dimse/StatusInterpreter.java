package io.filmgate.printer.dimse;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.Status;
import io.filmgate.film.ImageBox;
import io.filmgate.printer.PrintFailureException;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.printer.PrinterText;
import io.filmgate.printer.dimse.PrinterDimseClient.Answer;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.WarningCollector;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What each status means for the job (PS3.4 Annex H, PS3.7 Annex C).
 *
 * @param box the image box that is being set, if one is
 */
public record StatusInterpreter(Optional<ImageBox> box, WarningCollector warnings) {
    private static final Set<Integer> BUSY = Set.of(0xC601, 0xC602, 0x0213);
    /** The attributes of an image box that decide how large the image prints. */
    private static final List<Tag> OF_SIZE = List.of(
            Tag.REQUESTED_IMAGE_SIZE,
            Tag.BASIC_GRAYSCALE_IMAGE_SEQUENCE,
            Tag.BASIC_COLOR_IMAGE_SEQUENCE,
            Tag.PIXEL_ASPECT_RATIO,
            Tag.ROWS,
            Tag.COLUMNS);

    public StatusInterpreter(WarningCollector warnings) {
        this(Optional.empty(), warnings);
    }

    /** Returns if the job can go on. */
    public void check(DimseRequest step, Answer answer) throws PrintFailureException {
        Status status = answer.status();
        boolean printing = step.operation() == DimseCommand.N_ACTION;
        if (step.operation() == DimseCommand.N_GET && !status.isSuccess() && !BUSY.contains(status.code())) {
            // A printer that will not tell its status may well print, and no job is at fault.
            warnings.add(quote(step, answer));
            return;
        }
        requireNotBusy(step, answer);
        switch (status.code()) {
            case 0x0000 -> {}
            case 0x0001, 0x0107, 0x0116 -> {
                if (step.data().value(Tag.REQUESTED_IMAGE_SIZE).isPresent() && mayConcernSize(answer)) {
                    throw failure(
                            Verdict.REFUSED,
                            ProblemCode.NOT_TRUE_SIZE,
                            step,
                            answer,
                            "the printer may have ignored the image size, so use one that supports it");
                }
                warnings.add(quote(step, answer));
            }
            case 0x0110, 0xC605 -> {
                if (printing && status.code() == 0x0110) {
                    throw unconfirmed(quote(step, answer));
                }
                throw failure(
                        Verdict.TRANSIENT_FAILURE,
                        ProblemCode.PRINTER_STRUGGLING,
                        step,
                        answer,
                        "check the printer, or send smaller images");
            }
            case 0xB602, 0xB603 ->
                throw failure(
                        Verdict.REFUSED,
                        ProblemCode.BLANK_PAGE,
                        step,
                        answer,
                        "check the layout and the printer's log");
            case 0xB604, 0xB609, 0xB60A -> {
                if (box.filter(image -> forbidsResizing(image, status)).isPresent()) {
                    throw failure(
                            Verdict.REFUSED,
                            ProblemCode.NOT_TRUE_SIZE,
                            step,
                            answer,
                            "the job asks for an image size, so use a larger film or fewer images on it");
                }
                warnings.add(quote(step, answer));
            }
            default -> {
                if (status.isFailure()) {
                    throw failure(
                            Verdict.REFUSED,
                            ProblemCode.PRINTER_REFUSED,
                            step,
                            answer,
                            "correct the job or the printer's section");
                }
                warnings.add(quote(step, answer));
            }
        }
    }

    void requireNotBusy(DimseRequest step, Answer answer) throws PrintFailureException {
        Status status = answer.status();
        if (BUSY.contains(status.code())) {
            String cause = said(step, status) + detail(step, status, "");
            throw new PrintFailureException(Verdict.UNAVAILABLE, ProblemCode.PRINTER_BUSY, cause, "", step.suspect());
        }
    }

    /** Someone may measure on an image that has a size, so it may be changed only in the way that its box asks for. */
    private static boolean forbidsResizing(ImageBox box, Status status) {
        return box.attributes().get(Tag.REQUESTED_IMAGE_SIZE).isPresent()
                && !(status.code() == 0xB609 ? box.mayBeCropped() : box.mayBeShrunk());
    }

    /** 0107 names its attributes in the command, and 0116 may return them as its data set (PS3.7 C.4). */
    private static boolean mayConcernSize(Answer answer) {
        Set<Integer> named = new HashSet<>(answer.namedTags());
        if (named.isEmpty() && answer.status().code() == 0x0116) {
            named.addAll(answer.data().elements().keySet());
            named.remove(Tag.IMAGE_BOX_POSITION.code());
        }
        return named.isEmpty() || OF_SIZE.stream().anyMatch(tag -> named.contains(tag.code()));
    }

    public static PrintFailureException unconfirmed(String cause) {
        return new PrintFailureException(
                Verdict.UNCONFIRMED,
                ProblemCode.UNCONFIRMED,
                cause + "; the film may have been printed",
                "look at the printer before printing it again");
    }

    /** The status with the printer's error comment, which may quote the job's values. */
    static String quote(DimseRequest step, Answer answer) {
        return saidWithComment(step, answer) + detail(step, answer, "");
    }

    private static String saidWithComment(DimseRequest step, Answer answer) {
        String comment = PrinterText.plain(answer.message().command().text(Tag.ERROR_COMMENT));
        return said(step, answer.status()) + (comment.isEmpty() ? "" : ", adding \"" + comment + "\"");
    }

    private static String detail(DimseRequest step, Answer answer, String valuesSent) {
        StringBuilder about = new StringBuilder();
        for (int code : answer.namedTags().stream().limit(20).toList()) {
            Tag tag = Tag.of(code);
            about.append(", about ").append(tag == null ? Tag.format(code) : tag.describe());
        }
        return detail(step, answer.status(), about + valuesSent);
    }

    static String said(DimseRequest step, Status status) {
        return step.describe("said \"" + status.meaning() + "\"");
    }

    static String detail(DimseRequest step, Status status, String more) {
        return PrinterText.dicomDetail(step + ", status " + status.hex() + more);
    }

    private static PrintFailureException failure(
            Verdict verdict, ProblemCode code, DimseRequest step, Answer answer, String remedy) {
        List<String> sent = new ArrayList<>();
        addValues(step.data(), sent);
        String values = sent.isEmpty() ? "" : "; sent: " + String.join(", ", sent);
        return new PrintFailureException(
                verdict,
                new Problem(code, saidWithComment(step, answer), remedy, detail(step, answer, values)),
                step.suspect());
    }

    private static void addValues(DataSet data, List<String> into) {
        for (int code : data.elements().keySet()) {
            Tag tag = Tag.of(code);
            if (tag == null
                    || tag == Tag.LUT_DATA
                    || tag == Tag.REFERENCED_SOP_CLASS_UID
                    || tag == Tag.REFERENCED_SOP_INSTANCE_UID) {
                continue;
            }
            if (data.elements().get(code) instanceof Value.Bytes) {
                into.add(tag.describe() + " = " + PrinterText.plain(data.text(tag)));
            }
            data.items(tag).forEach(item -> addValues(item, into));
        }
    }
}

package io.filmgate.printer;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.Status;
import io.filmgate.printer.DimseClient.Answer;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.text.SafeText;
import io.filmgate.text.WarningCollector;
import java.util.ArrayList;
import java.util.List;

/**
 * What each status means for the job (PS3.4 Annex H, PS3.7 Annex C).
 *
 * @param trueSize the job asks for an image size, so someone may measure on the film
 */
record StatusInterpreter(boolean trueSize, WarningCollector warnings) {
    /** Returns if the job can go on. */
    void judge(DimseRequest step, Answer answer) throws PrintFailureException {
        Status status = answer.status();
        boolean printing = step.operation() == DimseCommand.N_ACTION;
        switch (status.code()) {
            case 0x0000 -> {}
            case 0xC601, 0xC602, 0x0213 ->
                throw new PrintFailureException(
                        Verdict.UNAVAILABLE, "printer-busy", said(step, status), step.suspect());
            case 0x0110, 0xC605 -> {
                if (printing && status.code() == 0x0110) {
                    throw unconfirmed(quote(step, answer));
                }
                throw blame(
                        Verdict.TRANSIENT_FAILURE,
                        "printer-struggling",
                        step,
                        answer,
                        "check the printer, or send smaller images");
            }
            case 0xB602, 0xB603 ->
                throw blame(Verdict.REFUSED, "blank-page", step, answer, "check the layout and the printer's log");
            case 0xB604, 0xB609, 0xB60A -> {
                if (trueSize && !printing) {
                    throw blame(
                            Verdict.REFUSED,
                            "not-true-size",
                            step,
                            answer,
                            "the job asks for an image size, so use a larger film or fewer images on it");
                }
                warnings.add(quote(step, answer));
            }
            default -> {
                // A printer that will not tell its status may well print, and no job is at fault.
                if (status.isFailure() && step.operation() != DimseCommand.N_GET) {
                    throw blame(
                            Verdict.REFUSED,
                            "printer-refused",
                            step,
                            answer,
                            "correct the job or the printer's section");
                }
                warnings.add(quote(step, answer));
            }
        }
    }

    static PrintFailureException unconfirmed(String cause) {
        return new PrintFailureException(
                Verdict.UNCONFIRMED,
                "unconfirmed",
                cause + "; the film may have been printed, so look at the printer before printing it again");
    }

    /** With the printer's own words, which may repeat the job's. */
    static String quote(DimseRequest step, Answer answer) {
        DataSet command = answer.message().command();
        StringBuilder text = new StringBuilder(said(step, answer.status()));
        if (!command.text(Tag.ERROR_COMMENT).isEmpty()) {
            text.append(", comment \"")
                    .append(plain(command.text(Tag.ERROR_COMMENT)))
                    .append('"');
        }
        for (Tag list : List.of(Tag.OFFENDING_ELEMENT, Tag.ATTRIBUTE_IDENTIFIER_LIST)) {
            int[] words = command.words(list);
            for (int at = 0; at + 1 < Math.min(words.length, 40); at += 2) {
                int code = words[at] << 16 | words[at + 1];
                Tag tag = Tag.of(code);
                text.append(", about ").append(tag == null ? Tag.format(code) : tag.describe());
            }
        }
        return text.toString();
    }

    private static String said(DimseRequest step, Status status) {
        return step + " was answered with status " + status;
    }

    private static PrintFailureException blame(
            Verdict verdict, String code, DimseRequest step, Answer answer, String remedy) {
        List<String> sent = new ArrayList<>();
        addValues(step.data(), sent);
        String values = sent.isEmpty() ? "" : "; sent: " + String.join(", ", sent);
        return new PrintFailureException(verdict, code, quote(step, answer) + values + "; " + remedy, step.suspect());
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
                into.add(tag.describe() + " = " + plain(data.text(tag)));
            }
            data.items(tag).forEach(item -> addValues(item, into));
        }
    }

    static String plain(String text) {
        return SafeText.mask(text.substring(0, Math.min(text.length(), 200)), ' ');
    }
}

package io.filmgate.compose;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.film.Patient;
import io.filmgate.text.SafeText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words under a DICOM image: paragraphs of fields, which are kept whole where a line breaks. */
final class Caption {
    /** Four times what DICOM allows a name's component group. */
    private static final int LONGEST_FIELD = 256;

    private Caption() {}

    static List<List<String>> of(ImageIdentity identity, PageTransform transform, String window, TextRenderer text) {
        Patient patient = identity.patient();
        List<String> who = new ArrayList<>(names(patient.name(), text));
        who.add(labelled("ID", patient.id()));
        who.add(labelled("Born", date(patient.birthDate())));
        List<String> what = List.of(
                labelled("Study", date(identity.studyDate())),
                labelled(
                        "Se",
                        identity.series().stream()
                                .mapToObj(Integer::toString)
                                .findFirst()
                                .orElse("")),
                labelled(
                        "Im",
                        identity.instance().stream()
                                .mapToObj(Integer::toString)
                                .findFirst()
                                .orElse("")),
                identity.frames() > 1 ? "Fr " + identity.frame() + "/" + identity.frames() : "",
                side(identity.laterality()),
                identity.raw() ? "RAW (FOR PROCESSING)" : "",
                transform.quarterTurns() > 0 ? "Rotated " + 90 * transform.quarterTurns() + "\u00B0" : "",
                transform.flipped() ? "FLIPPED" : "",
                window);
        return Stream.of(who, what)
                .map(fields -> fields.stream()
                        .filter(field -> !field.isEmpty())
                        .map(Caption::printable)
                        .toList())
                .toList();
    }

    /** Alphabetic, ideographic and phonetic (PS3.5 §6.2.1). Those that the font lacks give way to one that it has. */
    private static List<String> names(String name, TextRenderer text) {
        List<String> all = Stream.of(name.split("=", 3))
                .map(Caption::readable)
                .filter(group -> !group.isEmpty())
                .toList();
        List<String> legible = all.stream().filter(text::canDraw).toList();
        return all.isEmpty() ? List.of("(no name)") : legible.isEmpty() ? all.subList(0, 1) : legible;
    }

    /** Family^Given^Middle^Prefix^Suffix becomes "Family, Prefix Given Middle Suffix". */
    private static String readable(String group) {
        String[] parts = group.split("\\^", 5);
        String rest = Stream.of(3, 1, 2, 4)
                .filter(at -> at < parts.length && !parts[at].isBlank())
                .map(at -> parts[at].strip())
                .collect(Collectors.joining(" "));
        String family = parts[0].strip();
        return family.isEmpty() || rest.isEmpty() ? family + rest : family + ", " + rest;
    }

    private static String date(String value) {
        return value.replaceFirst("^(\\d{4})\\.?(\\d\\d)\\.?(\\d\\d)$", "$1-$2-$3");
    }

    private static String side(String laterality) {
        return switch (laterality) {
            case "L" -> "LEFT";
            case "R" -> "RIGHT";
            case "B" -> "BOTH SIDES";
            case "U" -> "";
            default -> labelled("Side", laterality);
        };
    }

    private static String labelled(String label, String value) {
        return value.isEmpty() ? "" : label + " " + value;
    }

    private static String printable(String field) {
        String cut = field.length() > LONGEST_FIELD ? field.substring(0, LONGEST_FIELD) + "\u2026" : field;
        return SafeText.mask(cut, ' ');
    }
}

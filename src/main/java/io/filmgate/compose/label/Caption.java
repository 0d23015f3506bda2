package io.filmgate.compose.label;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.ImagePlane;
import io.filmgate.compose.page.ImageView;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.PageAttributes;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.compose.page.Spacing;
import io.filmgate.dicom.Attribute;
import io.filmgate.text.SafeText;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fills a template in for one image. The result is paragraphs of fields, which are kept whole where a line breaks. */
public final class Caption {
    /** Four times what DICOM allows a name's component group. */
    private static final int LONGEST_FIELD = 256;

    private static final Pattern DATE = Pattern.compile("^(\\d{4})\\.?(\\d\\d)\\.?(\\d\\d)$");
    private static final Pattern TIME = Pattern.compile("^(\\d\\d):?(\\d\\d).*");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d{1,9}\\.\\d+");
    private static final Pattern MEASURES = Pattern.compile("Slice.*|Spacing.*|KVP|.*Time|.*Angle");
    private static final Pattern DATE_TIME = Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d).*");

    private final CaptionTemplate template;
    private final Page page;
    private final ImageIdentity identity;
    private final PageAttributes attributes;
    private final TextRenderer text;
    private final Map<String, String> given;

    /** The page came as DICOM, and is on film {@code film} of {@code films}. */
    public Caption(
            CaptionTemplate template,
            Page page,
            PageAttributes attributes,
            String window,
            int film,
            int films,
            TextRenderer text) {
        this.template = template;
        this.page = page;
        this.identity = page.identity().orElseThrow();
        this.attributes = attributes;
        this.text = text;
        this.given = Map.of("Window", window, "Film", Integer.toString(film), "Films", Integer.toString(films));
    }

    /** What goes below the image: the template's lines, and then {@code more} and the marks that no template can leave out. */
    public List<List<String>> ofImage(List<String> more) {
        PageTransform turn = page.transform();
        // A mammogram that is hung as it should be is upright, however it was stored. What is burnt into it may be
        // mirrored.
        boolean turned = !identity.isMammogram() || page.edges().isEmpty();
        List<String> marks = Stream.concat(
                        more.stream(),
                        Stream.of(
                                identity.view().magnification() > 1
                                        ? "Mag "
                                                + Spacing.factor(identity.view().magnification())
                                        : "",
                                attributes.isUnsubtracted() ? "NATIVE" : "",
                                attributes.isLossy() ? "LOSSY" : "",
                                identity.raw() ? "RAW (FOR PROCESSING)" : "",
                                turned && turn.quarterTurns() > 0
                                        ? "Rotated " + 90 * turn.quarterTurns() + "\u00B0"
                                        : "",
                                turn.flipped() ? "FLIPPED" : ""))
                .filter(mark -> !mark.isEmpty())
                .toList();
        List<List<String>> lines = new ArrayList<>(fill(template.image()));
        lines.add(Stream.concat(
                        lines.isEmpty() ? Stream.empty() : lines.remove(lines.size() - 1).stream(), marks.stream())
                .toList());
        return lines;
    }

    public List<List<String>> ofFilm() {
        return fill(template.film());
    }

    /** For an image whose film has several studies. */
    public String study() {
        return ("Study " + value("StudyDate") + " " + value("StudyTime")).strip();
    }

    /** A mammogram's side, view and modifiers, such as RCC or LMCC. Empty for other images. */
    public String title() {
        String side = List.of("L", "R").contains(identity.laterality()) ? identity.laterality() : "";
        String view = identity.view().label();
        return identity.isMammogram()
                ? printable((side + (identity.view().view().matches("[A-Z]{2,4}") ? "" : " ") + view).strip())
                : "";
    }

    private List<List<String>> fill(List<List<CaptionTemplate.Field>> lines) {
        return lines.stream()
                .map(fields -> fields.stream()
                        .map(field -> SafeText.mask(field.fill(this::value), ' '))
                        .filter(field -> !field.isEmpty())
                        .toList())
                .filter(line -> !line.isEmpty())
                .toList();
    }

    private String value(String name) {
        return printable(
                switch (name) {
                    case "Window", "Film", "Films" -> given.getOrDefault(name, "");
                    case "PatientName" ->
                        String.join("  ", names(identity.patient().name(), text));
                    case "Frame" -> identity.frames() > 1 ? identity.frame() + "/" + identity.frames() : "";
                    case "Side" -> side(identity.laterality());
                    case "View" -> view();
                    case "SlicePosition" -> position();
                    default -> shown(Placeholders.attribute(name));
                });
    }

    private String view() {
        return Stream.concat(
                        Stream.of(identity.view().view()),
                        identity.view().modifiers().stream().map(ImageView.Modifier::words))
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** Slice Location has no direction, and makers differ on its sign, so it only stands in where there is no plane. */
    private String position() {
        return identity.place()
                .plane()
                .filter(plane -> !attributes.isAnimal())
                .map(ImagePlane::describe)
                .orElseGet(() -> identity.frame() == 1 ? value("SliceLocation") : "");
    }

    private String shown(Attribute attribute) {
        String value = attributes.text(attribute);
        return switch (attribute.vr()) {
            case DA -> DATE.matcher(value).replaceFirst("$1-$2-$3");
            case TM -> TIME.matcher(value).replaceFirst("$1:$2");
            case DT -> DATE_TIME.matcher(value).replaceFirst("$1-$2-$3 $4:$5");
            case PN ->
                Stream.of(value.split("\\\\"))
                        .map(person -> readable(person.split("=", 2)[0]))
                        .collect(Collectors.joining("; "));
            default -> plain(attribute.keyword(), value);
        };
    }

    private static String plain(String name, String value) {
        boolean measure =
                DECIMAL.matcher(value).matches() && MEASURES.matcher(name).matches();
        return measure ? brief(Double.parseDouble(value)) : value.replace("\\", " / ");
    }

    private static String brief(double number) {
        return BigDecimal.valueOf(number)
                .setScale(2, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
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

    private static String side(String laterality) {
        return switch (laterality) {
            case "L" -> "LEFT";
            case "R" -> "RIGHT";
            case "B" -> "BOTH SIDES";
            case "U", "" -> "";
            default -> "Side " + laterality;
        };
    }

    private static String printable(String field) {
        String cut = field.length() > LONGEST_FIELD ? field.substring(0, LONGEST_FIELD) + "\u2026" : field;
        return SafeText.mask(cut, ' ');
    }
}

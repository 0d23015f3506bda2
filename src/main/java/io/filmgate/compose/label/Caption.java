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
import io.filmgate.film.Patient;
import io.filmgate.options.SlabMethod;
import io.filmgate.text.Decimals;
import io.filmgate.text.SafeText;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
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
    private static final Pattern UNSIGNED = Pattern.compile("\\d{1,9}(\\.\\d+)?");
    private static final Pattern AGE = Pattern.compile("(\\d{1,3})([DWMY])");
    private static final Pattern MEASURES = Pattern.compile("Slice.*|Spacing.*|KVP|.*Time|.*Angle");
    private static final Pattern DATE_TIME = Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d).*");

    private final CaptionTemplate template;
    private final Page page;
    private final ImageIdentity identity;
    private final PageAttributes attributes;
    private final TextRenderer text;
    private final Map<String, String> given = new HashMap<>();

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
        given.putAll(Map.of("Window", window, "Film", Integer.toString(film), "Films", Integer.toString(films)));
    }

    /** Gives an image that names no patient, or no accession number, those of its job's options. */
    public void identifyBy(Patient named, String accession) {
        if (identity.patient().equals(Patient.NOBODY)) {
            given.put("PatientName", String.join("  ", names(named.name(), text)));
            given.put("PatientID", named.id());
            given.put("PatientBirthDate", DATE.matcher(named.birthDate()).replaceFirst("$1-$2-$3"));
        }
        if (value("AccessionNumber").isEmpty()) {
            given.put("AccessionNumber", accession);
        }
    }

    /**
     * Makes it the caption of a slab, so that no template gives the middle slice's values as the slab's.
     *
     * @return the mark that says its method and thickness
     */
    public String standFor(SlabMethod method, ImagePlane plane, ImageIdentity first, ImageIdentity last) {
        String thickness = brief(plane.thickness());
        given.putAll(
                Map.of("SliceThickness", thickness, "Thickness", "", "SliceLocation", "", "SpacingBetweenSlices", ""));
        given.put("SlicePosition", attributes.isAnimal() ? "" : plane.describe());
        if (first.instance().isPresent()
                && last.instance().isPresent()
                && !first.instance().equals(last.instance())) {
            given.put(
                    "InstanceNumber",
                    first.instance().getAsInt() + "-" + last.instance().getAsInt());
        }
        if (identity.frames() > 1) {
            given.put("Frame", first.frame() + "-" + last.frame() + "/" + identity.frames());
        }
        return switch (method) {
                    case MEAN -> "Mean ";
                    case MAX -> "MIP ";
                    case MIN -> "MinIP ";
                }
                + thickness + " mm";
    }

    /** Those for the film's top, or those below the image. A scanner needs values as they are stored, not as captions write them. */
    public List<Barcode> barcodes(boolean onFilm) {
        return template.barcodes().stream()
                .filter(field -> field.onFilm() == onFilm)
                .flatMap(field -> field
                        .fill(name -> Placeholders.isComputed(name) || given.containsKey(name)
                                ? value(name)
                                : attributes.text(Placeholders.attribute(name)))
                        .stream())
                .toList();
    }

    /** The name and ID, for large type. */
    public List<String> patient() {
        String id = value("PatientID");
        return id.isEmpty() ? List.of(value("PatientName")) : List.of(value("PatientName"), "ID " + id);
    }

    /** A text for each of the template's series fields, which is empty if the field is left out. */
    public List<String> ofSeries() {
        return template.series().stream()
                .map(field -> SafeText.mask(field.fill(this::value), ' '))
                .toList();
    }

    /**
     * What goes below the image: the template's lines, and then {@code more} and the marks that no template can leave out.
     *
     * @param said which of the series fields the film's header has
     */
    public List<List<String>> ofImage(IntPredicate said, List<String> more) {
        PageTransform turn = page.transform();
        // A hung mammogram is upright, so it is not marked as rotated.
        // A flip is marked, since it mirrors burnt-in text.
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
        List<String> last = new ArrayList<>(lines.isEmpty() ? List.of() : lines.remove(lines.size() - 1));
        for (int at = 0; at < template.series().size(); at++) {
            last.add(
                    said.test(at) ? "" : SafeText.mask(template.series().get(at).fill(this::value), ' '));
        }
        last.removeIf(String::isEmpty);
        last.addAll(marks);
        lines.add(last);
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
        String known = given.get(name);
        return printable(
                known != null
                        ? known
                        : switch (name) {
                            case "Age" -> age();
                            case "Contrast" -> contrast();
                            case "Thickness" -> isProjection() ? "" : value("SliceThickness");
                            case "TubeLoad" -> tubeLoad();
                            case "PatientName" ->
                                String.join("  ", names(identity.patient().name(), text));
                            case "Frame" -> identity.frames() > 1 ? identity.frame() + "/" + identity.frames() : "";
                            case "Side" -> side(identity.laterality());
                            case "View" -> view();
                            case "SlicePosition" -> position();
                            default -> shown(Placeholders.attribute(name));
                        });
    }

    /** A CT's localizer states a thickness and a position, but shows the whole depth of the body. */
    private boolean isProjection() {
        return identity.view().role() == ImageView.Role.LOCALIZER
                && identity.view().modality().equals("CT");
    }

    /** At the time of the study: as stated, or else from the birth date. */
    private String age() {
        Matcher stated = AGE.matcher(value("PatientAge"));
        if (stated.matches()) {
            return Integer.parseInt(stated.group(1)) + " " + stated.group(2);
        }
        String born = value("PatientBirthDate");
        String studied = value("StudyDate");
        try {
            Period age = born.isEmpty() || studied.isEmpty()
                    ? Period.ofDays(-1)
                    : Period.between(LocalDate.parse(born), LocalDate.parse(studied));
            return age.isNegative()
                    ? ""
                    : age.getYears() > 1
                            ? age.getYears() + " Y"
                            : age.toTotalMonths() > 0 ? age.toTotalMonths() + " M" : age.getDays() + " D";
        } catch (DateTimeException noDate) {
            return "";
        }
    }

    /** An enhanced image lists its agents even for the frames from before the injection. */
    private String contrast() {
        String agent = value("ContrastBolusAgent");
        return value("ContrastBolusAgentAdministered").equals("NO")
                ? ""
                : agent.isEmpty() ? value("ContrastBolusAgentSequence") : agent;
    }

    /** Makers differ on what a helical scan's exposure time is, so a current is never multiplied by it. */
    private String tubeLoad() {
        double charge = number("ExposureInuAs") > 0 ? number("ExposureInuAs") / 1000 : number("Exposure");
        double current = charge > 0 ? 0 : number("XRayTubeCurrent");
        return charge > 0 ? brief(charge) + " mAs" : current > 0 ? brief(current) + " mA" : "";
    }

    /** 0 if it is absent. */
    private double number(String keyword) {
        String stated = value(keyword);
        return UNSIGNED.matcher(stated).matches() ? Double.parseDouble(stated) : 0;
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
        if (isProjection()) {
            return "";
        }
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
        return Decimals.rounded(number, 2);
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
        String cut = field.length() > LONGEST_FIELD ? SafeText.truncate(field, LONGEST_FIELD) + "\u2026" : field;
        return SafeText.mask(cut, ' ');
    }
}

package io.filmgate.compose.label;

import io.filmgate.config.CaptionFile;
import io.filmgate.config.KeySuggestions;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to write below each image, and once on each film. A line is fields with {@code |} between them. A field is left
 * out if all its placeholders are empty.
 *
 * @param series each is said once on a film if it is the same for all the slices there, and else below each image
 */
public record CaptionTemplate(
        List<List<Field>> film,
        List<Field> series,
        List<List<Field>> image,
        Optional<BufferedImage> logo,
        List<BarcodeField> barcodes) {
    private static final int MOST_LINES = 8;
    private static final int LONGEST_LINE = 1000;
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$?\\{([^{}]*)}");
    private static final Pattern LOGO = Pattern.compile("(?i)logo\\s*[=:\\s]\\s*(.+\\.\\w{3,4}[\"'\u201D]?)");
    private static final Pattern BARCODE = Pattern.compile("(?i)\\$?\\{\\s*(barcode|qr)\\s*:(.*)}");
    private static final int MOST_BARCODES = 4;
    private static final Pattern HEADING = Pattern.compile("\\[\\s*(\\w+)\\s*]");

    private static final String STANDARD = """
            [film]
            Born {PatientBirthDate} | Sex {PatientSex} | Age {Age} | {InstitutionName} | Acc {AccessionNumber} | {StudyDate} {StudyTime} | {StudyDescription} | Film {Film} of {Films}
            [series]
            {SeriesDescription} | Thk {Thickness} mm | Contrast {Contrast} | {KVP} kV | {TubeLoad} | TR {RepetitionTime} | TE {EchoTime} | b {DiffusionBValue} | {PatientPosition}
            [image]
            Se {SeriesNumber} | Im {InstanceNumber} | Fr {Frame} | {Side} | {View} | Pos {SlicePosition} mm | {Window}
            """;

    private static @Nullable CaptionTemplate standard;

    /** {@code texts} has what stands before, between and after the placeholders. */
    public record Field(List<String> texts, List<String> placeholders) {
        String fill(UnaryOperator<String> valueOf) {
            List<String> values = placeholders.stream().map(valueOf).toList();
            if (!values.isEmpty() && values.stream().allMatch(String::isEmpty)) {
                return "";
            }
            StringBuilder text = new StringBuilder(texts.get(0));
            for (int at = 0; at < values.size(); at++) {
                text.append(values.get(at)).append(texts.get(at + 1));
            }
            return text.toString().strip();
        }
    }

    /** The built-in one. */
    public static synchronized CaptionTemplate standard() throws IOException {
        if (standard == null) {
            standard = read(new CaptionFile(Path.of("."), TextFile.of(STANDARD, "the built-in caption"), ""));
        }
        return standard;
    }

    /** A mistake is named by its line. */
    public static CaptionTemplate parse(CaptionFile source) throws IOException {
        CaptionTemplate own = read(source);
        return new CaptionTemplate(own.film, own.series, withPatient(own.image), own.logo, own.barcodes);
    }

    private static CaptionTemplate read(CaptionFile source) throws IOException {
        if (!source.problem().isEmpty()) {
            throw new BadInputException(ProblemCode.BAD_CONFIG, source.problem());
        }
        TextFile file = source.text();
        List<List<Field>> film = new ArrayList<>();
        List<List<Field>> image = new ArrayList<>();
        List<List<Field>> series = new ArrayList<>();
        List<List<Field>> section = image;
        List<BarcodeField> barcodes = new ArrayList<>();
        Optional<BufferedImage> logo = Optional.empty();
        for (int line = 1; line <= file.lines().size(); line++) {
            String text = file.lines().get(line - 1).strip();
            Matcher heading = HEADING.matcher(text);
            Matcher picture = LOGO.matcher(text);
            if (heading.matches()) {
                section = switch (heading.group(1).toLowerCase(Locale.ROOT)) {
                    case "film" -> film;
                    case "series" -> series;
                    case "image" -> image;
                    default ->
                        throw file.error(
                                ProblemCode.BAD_CONFIG,
                                line,
                                "a heading is [series], [film] or [image], not " + TextFile.quote(text));
                };
            } else if (picture.matches()) {
                logo = Optional.of(Logo.read(source.path(), TextFile.unquote(picture.group(1)), file, line));
            } else if (!text.isEmpty() && !text.startsWith("#")) {
                if (section.size() == MOST_LINES || text.length() > LONGEST_LINE) {
                    throw file.error(
                            ProblemCode.BAD_CONFIG,
                            line,
                            "past the limit of " + MOST_LINES + " lines of " + LONGEST_LINE
                                    + " characters under a heading");
                }
                file.requireCertain(file.name() + ", line " + line, text);
                List<Field> fields = new ArrayList<>();
                for (String field : text.split("\\|", -1)) {
                    if (BARCODE.matcher(field).find()) {
                        barcodes.add(barcode(field.strip(), section == film, file, line));
                    } else {
                        fields.add(field(field, file, line));
                    }
                }
                if (barcodes.size() > MOST_BARCODES) {
                    throw file.error(
                            ProblemCode.BAD_CONFIG,
                            line,
                            "past the limit of " + MOST_BARCODES + " barcodes and QR codes");
                }
                section.add(fields);
            }
        }
        if (film.isEmpty() && series.isEmpty() && image.isEmpty() && logo.isEmpty() && barcodes.isEmpty()) {
            throw new BadInputException(
                    ProblemCode.BAD_CONFIG,
                    file.name() + ": it is empty",
                    "write the caption's lines in it, or remove it");
        }
        return new CaptionTemplate(film, series.stream().flatMap(List::stream).toList(), image, logo, barcodes);
    }

    /** All that stands between its placeholders. */
    public String fixedText() {
        return Stream.of(film, List.of(series), image)
                .flatMap(List::stream)
                .flatMap(List::stream)
                .flatMap(field -> field.texts().stream())
                .collect(Collectors.joining(" "));
    }

    /** A site's template keeps the patient's name and ID below each image. */
    private static List<List<Field>> withPatient(List<List<Field>> lines) {
        List<String> used = lines.stream()
                .flatMap(List::stream)
                .flatMap(field -> field.placeholders().stream())
                .toList();
        List<Field> lacking = Stream.of(
                        new Field(List.of("", ""), List.of("PatientName")),
                        new Field(List.of("ID ", ""), List.of("PatientID")))
                .filter(field -> !used.containsAll(field.placeholders()))
                .toList();
        return lacking.isEmpty()
                ? lines
                : Stream.concat(Stream.of(lacking), lines.stream()).toList();
    }

    /** A barcode field holds one keyword, or else text with placeholders. */
    private static BarcodeField barcode(String field, boolean onFilm, TextFile file, int line)
            throws BadInputException {
        Matcher code = BARCODE.matcher(field);
        if (!code.matches() || code.group(2).matches("[^{]*}.*")) {
            throw file.error(
                    ProblemCode.BAD_CONFIG,
                    line,
                    "the code in " + TextFile.quote(field) + " is not alone in its field",
                    "put | between it and the rest");
        }
        String content = code.group(2).strip();
        return new BarcodeField(
                field,
                code.group(1).equalsIgnoreCase("qr"),
                onFilm,
                field(content.contains("{") || content.contains("://") ? content : "{" + content + "}", file, line));
    }

    private static Field field(String field, TextFile file, int line) throws BadInputException {
        List<String> texts = List.of(PLACEHOLDER.split(field, -1));
        if (texts.stream().anyMatch(fixed -> fixed.contains("{") || fixed.contains("}"))) {
            throw file.error(
                    ProblemCode.BAD_CONFIG,
                    line,
                    "a brace in " + TextFile.quote(field.strip()) + " has no partner",
                    "write a placeholder as {PatientName}");
        }
        List<String> placeholders = new ArrayList<>();
        for (Matcher found = PLACEHOLDER.matcher(field); found.find(); ) {
            String typed = found.group(1).strip();
            placeholders.add(Placeholders.find(typed)
                    .orElseThrow(() -> file.error(
                            ProblemCode.BAD_CONFIG,
                            line,
                            "{" + typed + "} is no keyword that Filmgate knows",
                            "a public attribute can also be given by its tag, as {0018,0060}"
                                    + KeySuggestions.hint(typed, Placeholders.all()))));
        }
        return new Field(texts, placeholders);
    }
}

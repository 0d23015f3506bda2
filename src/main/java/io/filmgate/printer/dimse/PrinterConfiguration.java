package io.filmgate.printer.dimse;

import io.filmgate.config.NewSection;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.film.DisplayFormat;
import io.filmgate.text.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One item of what a printer answers to Printer Configuration Retrieval (PS3.3 §C.13.13). */
record PrinterConfiguration(DataSet item) {
    private static final int MOST_VALUES = 50;

    /** The item for that Meta SOP Class. Empty unless it lists a layout that we can use. */
    static Optional<PrinterConfiguration> of(DataSet answer, String metaClass) {
        return answer.items(Tag.PRINTER_CONFIGURATION_SEQUENCE).stream()
                .filter(item -> values(item, Tag.SOP_CLASSES_SUPPORTED).anyMatch(metaClass::equals))
                .map(PrinterConfiguration::new)
                .filter(found -> !layouts(found.formats()).isEmpty())
                .findFirst();
    }

    void addTo(NewSection section) throws BadInputException {
        // Item 1 is the printer's default.
        List<DataSet> loaded = new ArrayList<>(item.items(Tag.MEDIA_INSTALLED_SEQUENCE));
        loaded.sort(Comparator.comparing(medium -> !medium.text(Tag.ITEM_NUMBER).matches("\\+?0*1")));
        List<DataSet> media = new ArrayList<>(loaded);
        media.addAll(item.items(Tag.OTHER_MEDIA_AVAILABLE_SEQUENCE));
        List<DataSet> usual = media.stream().limit(1).toList();
        List<String> usualSize = codes(usual, Tag.FILM_SIZE_ID);
        List<DataSet> ofUsualSize = formats().stream()
                .filter(format -> usualSize.contains(format.text(Tag.FILM_SIZE_ID)))
                .toList();
        List<DataSet> formats = layouts(ofUsualSize).isEmpty() ? formats() : ofUsualSize;
        Map<Boolean, List<DataSet>> byLandscape = formats.stream()
                .collect(Collectors.partitioningBy(
                        format -> format.text(Tag.FILM_ORIENTATION).equals("LANDSCAPE")));

        section.set("Supports12Bit", item.number(Tag.MEMORY_BIT_DEPTH).orElse(12) >= 12);
        section.set("DisplayFormat", layouts(byLandscape.getOrDefault(false, List.of())));
        section.set("LandscapeDisplayFormat", layouts(byLandscape.getOrDefault(true, List.of())));
        for (DataSet medium : loaded.stream().limit(MOST_VALUES).toList()) {
            section.comment("Loaded: " + medium.text(Tag.MEDIUM_TYPE) + ", " + medium.text(Tag.FILM_SIZE_ID)
                    + medium.number(Tag.MAX_DENSITY).stream()
                            .mapToObj(density -> ", up to a density of " + density / 100.0)
                            .findAny()
                            .orElse(""));
        }
        section.set("FilmSizeID", codes(media, Tag.FILM_SIZE_ID));
        section.set("DefaultFilmSize", usualSize);
        section.set("MediumType", codes(media, Tag.MEDIUM_TYPE));
        section.set("DefaultMedium", codes(usual, Tag.MEDIUM_TYPE));
        section.set(
                "MagnificationType",
                codes(List.of(item), Tag.DEFAULT_MAGNIFICATION_TYPE, Tag.OTHER_MAGNIFICATION_TYPES_AVAILABLE));
        section.set(
                "SmoothingType", codes(List.of(item), Tag.DEFAULT_SMOOTHING_TYPE, Tag.OTHER_SMOOTHING_TYPES_AVAILABLE));
        section.set(
                "SupportsImageSize",
                formats.stream()
                        .allMatch(format ->
                                format.text(Tag.REQUESTED_IMAGE_SIZE_FLAG).equals("YES")));
        // With DEF, the behaviour is only a default, which a request can change.
        section.set("SupportsDecimateCrop", item.text(Tag.DECIMATE_CROP_RESULT).startsWith("DEF"));
    }

    private List<DataSet> formats() {
        return item.items(Tag.SUPPORTED_IMAGE_DISPLAY_FORMATS_SEQUENCE);
    }

    /** As the key DisplayFormat lists them. */
    private static List<String> layouts(List<DataSet> formats) {
        return formats.stream()
                .flatMap(format -> DisplayFormat.parse(format.text(Tag.IMAGE_DISPLAY_FORMAT)).stream())
                .filter(DisplayFormat::isStandard)
                .map(DisplayFormat::columnsAndRows)
                .distinct()
                .limit(3 * MOST_VALUES)
                .toList();
    }

    /** Whatever is no code string is dropped. */
    private static List<String> codes(List<DataSet> items, Tag... tags) {
        return items.stream()
                .flatMap(each -> Stream.of(tags).flatMap(tag -> values(each, tag)))
                .filter(value -> value.matches("[A-Z0-9_][A-Z0-9_ ]{0,15}"))
                .distinct()
                .limit(MOST_VALUES)
                .toList();
    }

    private static Stream<String> values(DataSet data, Tag tag) {
        return Stream.of(data.text(tag).split("\\\\")).map(String::strip);
    }
}

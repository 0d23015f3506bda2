package io.filmgate.scp;

import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.dicom.Tag;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.pixels.HardcopyImage;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * For films that go on to a real printer: no defaults, and only the values that its section allows.
 *
 * @param printers each of those that may get the film
 * @param overridden the attributes whose values a preset replaces, so that the sender's do not matter
 */
public record ForwardingPrintRules(List<PrinterProfile> printers, Set<Tag> overridden) implements PrintRules {
    private static final int MAX_COPIES = 100;

    /** A pool gives a film to a printer that has these and its layout. Anything else, all of its printers must take. */
    private static final Set<Tag> POOL_CHOOSES_BY = Set.of(Tag.MEDIUM_TYPE, Tag.FILM_SIZE_ID, Tag.REQUESTED_IMAGE_SIZE);

    @Override
    public PrintAttributes sessionDefaults() {
        return PrintAttributes.NONE;
    }

    @Override
    public PrintAttributes filmBoxDefaults() {
        return PrintAttributes.NONE;
    }

    @Override
    public void check(Tag tag, String value) throws DimseStatusException {
        if (overridden.contains(tag)) {
            return;
        }
        if (!isStorable(tag, value)) {
            throw DimseStatusException.invalid(tag);
        }
        Predicate<PrinterProfile> takesIt = printer -> allows(printer, tag, value);
        if (!(POOL_CHOOSES_BY.contains(tag)
                ? printers.stream().anyMatch(takesIt)
                : printers.stream().allMatch(takesIt))) {
            throw DimseStatusException.notAllowed(tag);
        }
    }

    @Override
    public void check(DisplayFormat format) throws DimseStatusException {
        Predicate<PrinterProfile> takesIt =
                printer -> printer.allowed("DisplayFormat").isEmpty()
                        || printer.allowed("DisplayFormat").stream()
                                .flatMap(layout -> DisplayFormat.parse("STANDARD\\" + layout).stream())
                                .anyMatch(format::equals);
        if (printers.stream().noneMatch(takesIt)) {
            throw DimseStatusException.notAllowed(Tag.IMAGE_DISPLAY_FORMAT);
        }
    }

    @Override
    public void check(HardcopyImage image) throws DimseStatusException {
        for (PrinterProfile printer : printers) {
            if (numbers(printer, "MaxImageColumns").anyMatch(most -> image.columns() > most)
                    || numbers(printer, "MaxImageRows").anyMatch(most -> image.rows() > most)) {
                throw new DimseStatusException(
                        DimseStatusException.IMAGE_TOO_LARGE, "more rows or columns than this printer takes");
            }
        }
    }

    /** Only the real printer knows the size of its boxes. */
    @Override
    public int fit(Film film) {
        return ScpResponse.SUCCESS;
    }

    /** What the queue would refuse later, when the sender could no longer be told. */
    private static boolean isStorable(Tag tag, String value) {
        return switch (tag) {
            case NUMBER_OF_COPIES -> Integer.parseInt(value) <= MAX_COPIES;
            case MEDIUM_TYPE, FILM_DESTINATION -> value.matches("[A-Za-z0-9_ ]{1,16}");
            case FILM_SESSION_LABEL, OWNER_ID ->
                value.chars().noneMatch(c -> Character.isISOControl(c) || c == '\u2028' || c == '\u2029');
            default -> true;
        };
    }

    private static boolean allows(PrinterProfile printer, Tag tag, String value) {
        return switch (tag) {
            case MEDIUM_TYPE -> isListed(printer, "MediumType", value);
            case FILM_DESTINATION -> isListed(printer, "FilmDestination", value);
            case FILM_SIZE_ID -> isListed(printer, "FilmSizeID", value);
            case MAGNIFICATION_TYPE -> isListed(printer, "MagnificationType", value);
            case SMOOTHING_TYPE -> isListed(printer, "SmoothingType", value);
            case REQUESTED_RESOLUTION_ID -> isListed(printer, "ResolutionID", value);
            case BORDER_DENSITY -> isDensityListed(printer, "BorderDensity", value);
            case EMPTY_IMAGE_DENSITY -> isDensityListed(printer, "EmptyImageDensity", value);
            case MIN_DENSITY ->
                Integer.parseInt(value) >= numbers(printer, "MinDensity").min().orElse(0);
            case MAX_DENSITY ->
                Integer.parseInt(value) <= numbers(printer, "MaxDensity").max().orElse(Integer.MAX_VALUE);
            case TRIM -> value.equals("NO") || printer.has(Flag.TRIM);
            case REQUESTED_IMAGE_SIZE -> printer.has(Flag.IMAGE_SIZE);
            case REQUESTED_DECIMATE_CROP_BEHAVIOR -> printer.has(Flag.DECIMATE_CROP);
            default -> true;
        };
    }

    private static boolean isListed(PrinterProfile printer, String key, String value) {
        List<String> allowed = printer.allowed(key);
        return allowed.isEmpty() || allowed.stream().anyMatch(value::equalsIgnoreCase);
    }

    /** A number in the list shows that the printer takes densities as numbers, and not only BLACK and WHITE. */
    private static boolean isDensityListed(PrinterProfile printer, String key, String value) {
        return isListed(printer, key, value)
                || value.matches("\\d+") && numbers(printer, key).findAny().isPresent();
    }

    private static IntStream numbers(PrinterProfile printer, String key) {
        return printer.allowed(key).stream()
                .filter(text -> text.matches("\\d{1,9}"))
                .mapToInt(Integer::parseInt);
    }
}

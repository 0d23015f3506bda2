package io.filmgate.scp;

import io.filmgate.compose.plan.PrinterFit;
import io.filmgate.config.PrinterProfile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.pixels.HardcopyImage;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * For films that go on to a real printer: no defaults, and only the values that its section allows.
 *
 * @param printers each of those that may get the film
 * @param overridden the attributes whose values a preset replaces, so that the sender's do not matter
 */
public record ForwardingPrintRules(List<PrinterProfile> printers, Set<Tag> overridden) implements PrintRules {
    private static final int MAX_COPIES = 100;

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
        // A pool chooses its printer by the decisive values. Anything else, all of its printers must take.
        Predicate<PrinterProfile> takesIt = printer -> PrinterFit.allows(printer, tag, value);
        if (!(PrinterFit.DECISIVE.contains(tag)
                ? printers.stream().anyMatch(takesIt)
                : printers.stream().allMatch(takesIt))) {
            throw DimseStatusException.notAllowed(tag);
        }
    }

    @Override
    public boolean ignores(Tag tag, String value) {
        return (tag == Tag.TRIM || tag == Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR)
                && !overridden.contains(tag)
                && !printers.stream().allMatch(printer -> PrinterFit.allows(printer, tag, value));
    }

    /** What all of a pool's printers can give. */
    @Override
    public DensityRange densities() {
        return new DensityRange(
                printers.stream()
                        .flatMapToInt(printer -> PrinterFit.lowestDensity(printer).stream())
                        .max(),
                printers.stream()
                        .flatMapToInt(printer -> PrinterFit.highestDensity(printer).stream())
                        .min());
    }

    /** Each film goes to the printer by itself, with all its copies. */
    @Override
    public boolean collates() {
        return false;
    }

    @Override
    public int boxes(DisplayFormat format) throws DimseStatusException {
        return printers.stream()
                .filter(printer -> PrinterFit.allows(printer, format))
                .mapToInt(printer -> format.lines().isEmpty() ? printer.boxesOf(format.text()) : format.boxes())
                .min()
                .orElseThrow(() -> DimseStatusException.notAllowed(Tag.IMAGE_DISPLAY_FORMAT));
    }

    @Override
    public void check(HardcopyImage image) throws DimseStatusException {
        if (!printers.stream().allMatch(printer -> PrinterFit.allows(printer, image))) {
            throw new DimseStatusException(
                    DimseStatusException.IMAGE_TOO_LARGE, "more rows or columns than this printer takes");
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
}

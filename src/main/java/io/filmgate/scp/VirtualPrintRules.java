package io.filmgate.scp;

import io.filmgate.dicom.Tag;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.FilmSize;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.preview.FilmGeometry;
import java.util.Map;

/** The virtual printer's defaults, and what it can draw. */
enum VirtualPrintRules implements PrintRules {
    INSTANCE;

    @Override
    public PrintAttributes sessionDefaults() {
        return new PrintAttributes(Map.of(
                Tag.NUMBER_OF_COPIES, "1",
                Tag.PRINT_PRIORITY, "MED",
                Tag.MEDIUM_TYPE, "CLEAR FILM",
                Tag.FILM_DESTINATION, "PROCESSOR"));
    }

    @Override
    public PrintAttributes filmBoxDefaults() {
        return new PrintAttributes(Map.of(
                Tag.FILM_ORIENTATION, "PORTRAIT",
                Tag.FILM_SIZE_ID, "14INX17IN",
                Tag.MAGNIFICATION_TYPE, "CUBIC",
                Tag.BORDER_DENSITY, "BLACK",
                Tag.EMPTY_IMAGE_DENSITY, "BLACK",
                Tag.MIN_DENSITY, "20",
                Tag.MAX_DENSITY, "300",
                Tag.TRIM, "NO"));
    }

    @Override
    public void check(Tag tag, String value) throws DimseStatusException {
        boolean known = switch (tag) {
            case FILM_SIZE_ID -> FilmSize.of(value).isPresent();
            case MAGNIFICATION_TYPE -> value.matches("REPLICATE|BILINEAR|CUBIC|NONE");
            case REQUESTED_RESOLUTION_ID -> value.matches("STANDARD|HIGH");
            default -> true;
        };
        if (!known) {
            throw DimseStatusException.invalid(tag);
        }
    }

    @Override
    public boolean ignores(Tag tag, String value) {
        return false;
    }

    @Override
    public DensityRange densities() {
        return DensityRange.UNKNOWN;
    }

    /** The virtual printer writes each film once, so no copy is out of order. */
    @Override
    public boolean collates() {
        return true;
    }

    @Override
    public int boxes(DisplayFormat format) throws DimseStatusException {
        if (format.lines().isEmpty()) {
            throw DimseStatusException.notAllowed(Tag.IMAGE_DISPLAY_FORMAT);
        }
        return format.boxes();
    }

    @Override
    public void check(HardcopyImage image) throws DimseStatusException {
        if (image.bitsStored() != (image.bitsAllocated() == 8 ? 8 : 12)) {
            throw DimseStatusException.invalid(Tag.BITS_STORED);
        }
    }

    @Override
    public int fit(Film film) throws DimseStatusException {
        FilmGeometry sheet = new FilmGeometry(film);
        int status = ScpResponse.SUCCESS;
        for (ImageBox box : film.images()) {
            if (sheet.overflows(box)) {
                status = switch (box.attributes()
                        .get(Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR)
                        .orElse("")) {
                    case "FAIL" ->
                        throw new DimseStatusException(
                                DimseStatusException.IMAGE_TOO_LARGE,
                                "image " + box.position() + " does not fit its box");
                    case "CROP" -> ScpResponse.CROPPED;
                    case "DECIMATE" -> ScpResponse.DECIMATED;
                    default -> ScpResponse.DEMAGNIFIED;
                };
            }
        }
        return status;
    }
}

package io.filmgate.calibration.qc;

import io.filmgate.calibration.CurveService;
import io.filmgate.config.PrinterProfile;
import io.filmgate.support.FileNames;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Something that is measured.
 *
 * @param type one of {@link #TYPES}
 * @param name as people write it
 */
public record Device(String type, String name) {
    public static final String MONITOR = "monitor";
    public static final List<String> TYPES = List.of(CurveService.PRINTER, MONITOR, "camera", "scanner");

    /** In bytes, of the name of a device's files. */
    public static final int LONGEST_NAME = 200;

    public static Device of(PrinterProfile printer) {
        return new Device(CurveService.PRINTER, printer.name());
    }

    /** The device whose readings go into that one of {@link CurveService#FOLDERS}. */
    public static Device inFolder(String folder, String name) {
        return new Device(folder.equals(CurveService.VERIFY) ? CurveService.PRINTER : folder, name);
    }

    /** The folders that take its readings. */
    public List<String> folders() {
        return hasFilm() ? List.of(CurveService.PRINTER, CurveService.VERIFY) : List.of(type);
    }

    public boolean hasFilm() {
        return type.equals(CurveService.PRINTER);
    }

    /** Its routine tests, each with the places at which it takes a reading. */
    public Map<String, List<String>> places() {
        Map<String, List<String>> places = new LinkedHashMap<>();
        if (hasFilm()) {
            places.put(QcEntry.CONSTANCY, ConstancyFigure.PATCHES);
            places.put(QcEntry.UNIFORMITY, Uniformity.FILM_PLACES);
        } else if (type.equals(MONITOR)) {
            places.put(QcEntry.UNIFORMITY, Uniformity.MONITOR_PLACES);
        }
        return places;
    }

    /** What its files are called: a slash is written as an underscore. */
    public String fileName() {
        return FileNames.safe(name, LONGEST_NAME);
    }

    /** What its folder is called, in whatever case its name is written. */
    public String key() {
        return FileNames.safe(name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT), LONGEST_NAME);
    }
}

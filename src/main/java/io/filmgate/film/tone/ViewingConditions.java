package io.filmgate.film.tone;

import io.filmgate.config.PrinterProfile;
import io.filmgate.curve.Gsdf;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintAttributes;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/** How a film will be seen: its optical densities, and the light box and room in cd/m². */
public record ViewingConditions(double minDensity, double maxDensity, double illumination, double ambient) {
    /** What a film box asks for, else the values for film on a light box. */
    public static ViewingConditions of(PrintAttributes filmBox) {
        return of(filmBox, false);
    }

    /** What a film box asks for, else the values for the medium (PS3.4 H.4.2.2.1.1). */
    public static ViewingConditions of(PrintAttributes filmBox, boolean reflective) {
        int illumination = filmBox.number(Tag.ILLUMINATION).orElse(0);
        return new ViewingConditions(
                filmBox.number(Tag.MIN_DENSITY).orElse(20) / 100.0,
                filmBox.number(Tag.MAX_DENSITY).orElse(300) / 100.0,
                illumination != 0 ? illumination : reflective ? 150 : 2000,
                filmBox.number(Tag.REFLECTED_AMBIENT_LIGHT).orElse(reflective ? 0 : 10));
    }

    public static ViewingConditions of(PrintRequest request, Film film) {
        String medium = request.job().session().get(Tag.MEDIUM_TYPE).orElse("");
        return of(film.attributes(), isReflective(medium, request.printer()));
    }

    /** Whether that Medium Type is paper. An empty one is, on a printer that has nothing else. */
    public static boolean isReflective(String medium, PrinterProfile printer) {
        List<String> media = medium.isEmpty() ? printer.allowed("MediumType") : List.of(medium);
        return media.isEmpty()
                ? printer.section().word("IppUri").isPresent()
                : media.stream().allMatch(name -> name.toUpperCase(Locale.ROOT).contains("PAPER"));
    }

    /** An image box's own densities go over its film's (PS3.4 H.4.3.1.2.1.1). */
    public ViewingConditions within(ImageBox box) {
        OptionalInt min = box.attributes().number(Tag.MIN_DENSITY);
        OptionalInt max = box.attributes().number(Tag.MAX_DENSITY);
        return new ViewingConditions(
                min.isPresent() ? min.getAsInt() / 100.0 : minDensity,
                max.isPresent() ? max.getAsInt() / 100.0 : maxDensity,
                illumination,
                ambient);
    }

    /** Where a density lies between Dmax (0) and Dmin (1), in equal steps of the GSDF (PS3.14 §7.2). */
    public double pValue(double density) {
        double darkest = jndIndex(maxDensity);
        return Math.max(0, Math.min(1, (jndIndex(density) - darkest) / (jndIndex(minDensity) - darkest)));
    }

    /** Whether the GSDF tells this film's white from its black. */
    boolean hasRange() {
        return jndIndex(minDensity) > jndIndex(maxDensity);
    }

    private double jndIndex(double density) {
        return Gsdf.jndIndex(Math.max(0.05, Math.min(4000, ambient + illumination * Math.pow(10, -density))));
    }
}

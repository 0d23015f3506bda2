package io.filmgate.scp;

import io.filmgate.dicom.Tag;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.pixels.HardcopyImage;

/** What one printer assumes and allows, beyond what the standard does. Each check throws the status to answer with. */
public interface PrintRules {
    PrintAttributes sessionDefaults();

    PrintAttributes filmBoxDefaults();

    /** A value of a session, film box or image box. */
    void check(Tag tag, String value) throws DimseStatusException;

    /** Whether the printer cannot do what that value asks, and the film is good without it. */
    boolean ignores(Tag tag, String value);

    DensityRange densities();

    /** Whether several copies of a session come out as 1 2 1 2. */
    boolean collates();

    /** How many image boxes a film box of that layout has. */
    int boxes(DisplayFormat format) throws DimseStatusException;

    void check(HardcopyImage image) throws DimseStatusException;

    /** Success, or the warning for an image that cannot have the size it asks for (PS3.4 H.4.3.1.2.1.2). */
    int fit(Film film) throws DimseStatusException;
}

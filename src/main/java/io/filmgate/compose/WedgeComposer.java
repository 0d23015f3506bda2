package io.filmgate.compose;

import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.FilmSize;
import io.filmgate.film.ImageBox;
import io.filmgate.film.ObjectId;
import io.filmgate.film.Patient;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.PrintJob.Purpose;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.HardcopyWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The print job of a step wedge: one image and no LUT, which is how a corrected job reaches the printer too. */
public final class WedgeComposer {
    private WedgeComposer() {}

    /** Writes the image into the folder. */
    public static PrintJob compose(WedgePlan plan, Path folder) throws IOException {
        WedgePicture picture =
                new WedgePicture(plan, FilmSize.of(plan.filmSize()).orElse(FilmSize.USUAL));
        ObjectId id = new ObjectId(Uid.create(), Uid.create(), WedgePlan.imageUid(plan.id()));
        HardcopyImage image = new HardcopyWriter(id, Patient.NOBODY, picture.width, picture.height, "")
                .write(folder.resolve("HG_" + plan.id() + ".dcm"), picture);
        Film film = new Film(
                DisplayFormat.standard(1, 1),
                PrintAttributes.NONE.with(Tag.FILM_ORIENTATION, "PORTRAIT").with(Tag.FILM_SIZE_ID, plan.filmSize()),
                List.of(new ImageBox(1, image, PrintAttributes.NONE, Optional.empty())),
                List.of(),
                CharacterSet.DEFAULT);
        Purpose purpose = plan.verifies() ? Purpose.VERIFICATION_WEDGE : Purpose.CALIBRATION_WEDGE;
        return plan.conditions().fillIn(new PrintJob(PrintAttributes.NONE, List.of(film), purpose, List.of()));
    }
}

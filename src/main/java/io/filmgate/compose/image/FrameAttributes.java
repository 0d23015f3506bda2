package io.filmgate.compose.image;

import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.Spacing;
import io.filmgate.compose.page.Spacing.Plane;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Patient;
import io.filmgate.film.SourceStudy;
import io.filmgate.text.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What holds for one frame, counted from 0: its own functional groups, else the shared ones, else the data set. */
public record FrameAttributes(DicomFile file, int frame) {
    private static final Set<String> PROJECTIONS = Set.of("CR", "DX", "MG", "XA", "RF", "RG", "IO", "PX", "RTIMAGE");

    public ImageIdentity identity(int frames) {
        DataSet data = file.data();
        String laterality = Stream.of(
                        group(Tag.FRAME_ANATOMY_SEQUENCE).text(Tag.FRAME_LATERALITY),
                        data.text(Tag.IMAGE_LATERALITY),
                        data.text(Tag.LATERALITY))
                .filter(side -> !side.isEmpty())
                .findFirst()
                .orElse("");
        return new ImageIdentity(
                Patient.read(data, file.characterSet()),
                SourceStudy.read(data, file.characterSet()),
                data.text(Tag.SERIES_INSTANCE_UID),
                data.text(Tag.SOP_INSTANCE_UID),
                data.number(Tag.SERIES_NUMBER),
                data.number(Tag.INSTANCE_NUMBER),
                frame + 1,
                frames,
                laterality,
                RawImages.isRaw(file),
                ImageViews.of(this),
                SeriesPlaces.of(this),
                SeriesPlaces.traits(this));
    }

    /** Where the attributes of a functional group macro are found (PS3.3 §C.7.6.16). */
    DataSet group(Tag macro) {
        List<DataSet> own = file.data().items(Tag.PER_FRAME_FUNCTIONAL_GROUPS_SEQUENCE);
        if (frame < own.size() && !own.get(frame).items(macro).isEmpty()) {
            return own.get(frame).item(macro);
        }
        DataSet shared = file.data().item(Tag.SHARED_FUNCTIONAL_GROUPS_SEQUENCE);
        return shared.items(macro).isEmpty() ? file.data() : shared.item(macro);
    }

    public Optional<Spacing> spacing() {
        UltrasoundRegions regions = new UltrasoundRegions(file.data());
        if (regions.areStated()) {
            return regions.spacing();
        }
        return statedSpacing().map(this::withMagnification);
    }

    /** A spacing at the patient has a factor only if that is what it was corrected by. */
    private Spacing withMagnification(Spacing spacing) {
        if (!PROJECTIONS.contains(file.data().text(Tag.MODALITY)) || spacing.plane() == Plane.RT_IMAGE_PLANE) {
            return spacing;
        }
        double factor = ImageViews.magnification(this);
        boolean applies = spacing.plane() != Plane.PATIENT
                || deviceSpacing()
                        .filter(device -> Math.abs(device.horizontal() / spacing.horizontal() / factor - 1) < 0.01)
                        .isPresent();
        return applies ? new Spacing(spacing.vertical(), spacing.horizontal(), spacing.plane(), factor) : spacing;
    }

    private Optional<Spacing> deviceSpacing() {
        return Spacing.read(group(Tag.FRAME_PIXEL_DATA_PROPERTIES_SEQUENCE), Tag.IMAGER_PIXEL_SPACING, Plane.DETECTOR)
                .or(() -> Spacing.read(file.data(), Tag.NOMINAL_SCANNED_PIXEL_SPACING, Plane.SCANNED_FILM))
                .or(() -> Spacing.read(file.data(), Tag.IMAGE_PLANE_PIXEL_SPACING, Plane.RT_IMAGE_PLANE));
    }

    /** Pixel Spacing holds at the patient, unless it merely repeats the detector's (PS3.3 §10.7.1.1). */
    private Optional<Spacing> statedSpacing() {
        DataSet measures = group(Tag.PIXEL_MEASURES_SEQUENCE);
        Optional<Spacing> stated = Spacing.read(measures, Tag.PIXEL_SPACING, Plane.PATIENT);
        Optional<Spacing> device = deviceSpacing();
        if (stated.isEmpty()) {
            return device;
        }
        if (!file.data().text(Tag.PIXEL_SPACING_CALIBRATION_TYPE).isEmpty()) {
            return stated;
        }
        if (device.isPresent()) {
            return Math.abs(stated.get().horizontal() / device.get().horizontal() - 1) < 1e-3 ? device : stated;
        }
        return Spacing.read(measures, Tag.PIXEL_SPACING, planeOfBareSpacing(measures != file.data()));
    }

    /** A pixel's height over its width. */
    double aspect() throws BadInputException {
        double aspect = spacing()
                .or(() -> Spacing.read(file.data(), Tag.PIXEL_ASPECT_RATIO, Plane.UNSTATED))
                .map(Spacing::aspect)
                .orElse(1.0);
        if (aspect > Page.MAX_ASPECT || aspect < 1 / Page.MAX_ASPECT) {
            throw file.error(
                    "its pixels are said to be over 100 times as long as wide", "correct its spacing or aspect ratio");
        }
        return aspect;
    }

    /** Where Pixel Spacing holds if no other spacing or calibration is given. */
    private Plane planeOfBareSpacing(boolean inFunctionalGroup) {
        if (ObjectKind.isOf(file, "481\\.2[34]")) {
            return Plane.DETECTOR; // Enhanced RT Image (PS3.3 §C.7.6.16.2.1).
        }
        if (inFunctionalGroup) {
            return Plane.PATIENT;
        }
        if (PROJECTIONS.contains(file.data().text(Tag.MODALITY))) {
            return Plane.UNSTATED;
        }
        boolean capture = ObjectKind.isOf(file, "[367](\\.\\d)?")
                && file.data().text(Tag.IMAGE_POSITION_PATIENT).isEmpty();
        return capture ? Plane.UNKNOWN : Plane.PATIENT;
    }
}

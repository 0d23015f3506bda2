package io.filmgate.compose.page;

import io.filmgate.dicom.Tag;
import io.filmgate.film.Patient;
import io.filmgate.film.SourceStudy;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Whose image it is and where it belongs in the study. Texts may be empty.
 *
 * @param frame counted from 1
 * @param raw it is FOR PROCESSING, and not meant to be looked at
 */
public record ImageIdentity(
        Patient patient,
        SourceStudy study,
        String seriesUid,
        String instanceUid,
        OptionalInt series,
        OptionalInt instance,
        int frame,
        int frames,
        String laterality,
        boolean raw,
        ImageView view,
        SeriesPlace place,
        SeriesTraits traits) {
    public String studyUid() {
        return study.uid();
    }

    public String studyDate() {
        return study.get(Tag.STUDY_DATE);
    }

    public String studyTime() {
        return study.get(Tag.STUDY_TIME);
    }

    /** A CR, DX or MG image, which gets a film of its own. */
    public boolean isRadiograph() {
        return frames == 1 && List.of("CR", "DX", "MG").contains(view.modality());
    }

    /** A slice of a tomosynthesis is one too. */
    public boolean isMammogram() {
        return view.modality().equals("MG");
    }

    /** As one of the slices that a mosaic holds, counted from 1. */
    public ImageIdentity asTile(int tile, int tiles, Optional<ImagePlane> plane) {
        return new ImageIdentity(
                patient,
                study,
                seriesUid,
                instanceUid,
                series,
                instance,
                tile,
                tiles,
                laterality,
                raw,
                view,
                new SeriesPlace(plane, List.of(), "", "", place.phase(), place.contrast(), place.pass()),
                traits);
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return "Identity";
    }
}

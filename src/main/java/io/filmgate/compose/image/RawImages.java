package io.filmgate.compose.image;

import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Patient;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the FOR PROCESSING images of a job that have a FOR PRESENTATION twin there (PS3.3 §C.8.11.1.1.1). */
public final class RawImages {
    /** The images that lie in one ZIP share its path. */
    public record Key(Path path, String name) {}

    /** What tells one exposure from another. {@code view} and the two after it may be empty. */
    private record Exposure(
            Key key, String uid, Set<String> sources, String side, String view, String event, String time) {
        static Exposure of(DicomFile file, String side) {
            DataSet data = file.data();
            String code = data.item(Tag.VIEW_CODE_SEQUENCE).text(Tag.CODE_VALUE);
            return new Exposure(
                    new Key(file.path(), file.name()),
                    data.text(Tag.SOP_INSTANCE_UID),
                    data.items(Tag.SOURCE_IMAGE_SEQUENCE).stream()
                            .map(source -> source.text(Tag.REFERENCED_SOP_INSTANCE_UID))
                            .filter(uid -> !uid.isEmpty())
                            .collect(Collectors.toSet()),
                    side,
                    data.text(Tag.VIEW_POSITION).isEmpty() ? code : data.text(Tag.VIEW_POSITION),
                    data.text(Tag.IRRADIATION_EVENT_UID),
                    data.text(Tag.ACQUISITION_TIME).isEmpty()
                            ? data.text(Tag.ACQUISITION_DATE_TIME)
                            : data.text(Tag.ACQUISITION_TIME));
        }

        boolean mayShow(Exposure raw) {
            boolean alike =
                    side.equals(raw.side) && view.equals(raw.view) && agree(event, raw.event) && agree(time, raw.time);
            return alike
                    && (!event.isEmpty() && event.equals(raw.event)
                            || !time.isEmpty() && time.equals(raw.time)
                            || !view.isEmpty() && sources.isEmpty());
        }

        private static boolean agree(String one, String other) {
            return one.isEmpty() || other.isEmpty() || one.equals(other);
        }
    }

    private record Study(Patient patient, String uid) {}

    private final Map<Study, List<Exposure>> raw = new HashMap<>();
    private final Map<Study, List<Exposure>> presented = new HashMap<>();

    static boolean isRaw(DicomFile file) {
        return intent(file).equals("FOR PROCESSING") || ObjectKind.isOf(file, "1\\.[123]\\.1|13\\.1\\.5|14\\.2");
    }

    public void add(DicomFile image) {
        if (isRaw(image) || intent(image).equals("FOR PRESENTATION") || ObjectKind.isOf(image, "1\\.[123]")) {
            ImageIdentity identity = new FrameAttributes(image, 0).identity(1);
            (identity.raw() ? raw : presented)
                    .computeIfAbsent(new Study(identity.patient(), identity.studyUid()), first -> new ArrayList<>())
                    .add(Exposure.of(image, identity.laterality()));
        }
    }

    /** A twin names its raw image as a source, or else is of the same exposure. In doubt, the raw image prints. */
    public Set<Key> withTwins(Set<Key> duplicates) {
        Set<Key> found = new HashSet<>();
        raw.forEach((study, files) -> {
            List<Exposure> images = files.stream()
                    .filter(image -> !duplicates.contains(image.key()))
                    .toList();
            for (Exposure twin : presented.getOrDefault(study, List.of())) {
                List<Exposure> named = images.stream()
                        .filter(image -> twin.sources().contains(image.uid()))
                        .toList();
                List<Exposure> matches =
                        named.isEmpty() ? images.stream().filter(twin::mayShow).toList() : named;
                if (matches.size() == 1) {
                    found.add(matches.get(0).key());
                }
            }
        });
        return found;
    }

    private static String intent(DicomFile file) {
        return file.data().text(Tag.PRESENTATION_INTENT_TYPE).toUpperCase(Locale.ROOT);
    }
}

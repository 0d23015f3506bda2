package io.filmgate.compose.presentation;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DecimalStrings;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A job's presentation states, by the images that they name. Only the one in use is held in memory. */
public final class PresentationStates {
    private static final String GRAYSCALE_SOFTCOPY = "1.2.840.10008.5.1.4.1.1.11.1";
    private static final int MOST_REFERENCES = 200_000;

    /** {@code created} sorts as text. */
    private record Saved(Path path, String name, String uid, String patientId, String created, int instance) {}

    private record Reference(Saved state, double[] frames) {}

    private final Map<String, List<Reference>> byImage = new HashMap<>();
    private final Set<Path> applied = new HashSet<>();
    private final WarningCollector warnings;
    private int references;
    private @Nullable DicomFile open;

    public PresentationStates(WarningCollector warnings) {
        this.warnings = warnings;
    }

    /** Other kinds of object are passed over. */
    public void add(DicomFile file) throws BadInputException {
        if (!file.sopClass().equals(GRAYSCALE_SOFTCOPY)) {
            return;
        }
        DataSet data = file.data();
        String created = digits(data.text(Tag.PRESENTATION_CREATION_DATE), 8)
                + digits(data.text(Tag.PRESENTATION_CREATION_TIME), 12);
        Saved state = new Saved(
                file.path(),
                file.name(),
                data.text(Tag.SOP_INSTANCE_UID),
                patientId(file),
                created,
                data.number(Tag.INSTANCE_NUMBER).orElse(0));
        for (DataSet series : data.items(Tag.REFERENCED_SERIES_SEQUENCE)) {
            for (DataSet image : series.items(Tag.REFERENCED_IMAGE_SEQUENCE)) {
                if (++references > MOST_REFERENCES) {
                    throw new BadInputException(
                            ProblemCode.TOO_LARGE,
                            file.name() + ": past the limit of " + MOST_REFERENCES
                                    + " image references in a job's presentation states",
                            "send it in parts");
                }
                byImage.computeIfAbsent(image.text(Tag.REFERENCED_SOP_INSTANCE_UID), first -> new ArrayList<>())
                        .add(new Reference(state, DecimalStrings.all(image, Tag.REFERENCED_FRAME_NUMBER)));
            }
        }
    }

    /** Forgets the states whose SOP Instance UIDs pass the test. */
    public void leaveOut(Predicate<String> uids) {
        byImage.values()
                .forEach(states ->
                        states.removeIf(reference -> uids.test(reference.state().uid())));
    }

    /** The frame counts from 1. Safe for any number of threads, once every state is added. */
    public synchronized Optional<PresentationState> newestFor(DicomFile image, int frame) throws IOException {
        String uid = image.data().text(Tag.SOP_INSTANCE_UID);
        Optional<Saved> newest = (uid.isEmpty() ? List.<Reference>of() : byImage.getOrDefault(uid, List.of()))
                .stream()
                        .filter(reference -> PresentationState.covers(reference.frames(), frame))
                        .map(Reference::state)
                        .filter(state -> isOfPatient(state, image))
                        .max(Comparator.comparing(Saved::created)
                                .thenComparingInt(Saved::instance)
                                .thenComparing(Saved::name));
        if (newest.isEmpty()) {
            return Optional.empty();
        }
        DicomFile file = open;
        if (file == null || !file.path().equals(newest.get().path())) {
            file = DicomFile.read(newest.get().path(), newest.get().name());
            open = file;
        }
        applied.add(file.path());
        PresentationState state = new PresentationState(file, uid, frame);
        if (!file.data().items(Tag.MASK_SUBTRACTION_SEQUENCE).isEmpty()) {
            state.notApplied("mask subtraction", warnings);
        }
        return Optional.of(state);
    }

    /** Whether an image has been given the state in this file. */
    public boolean isApplied(Path file) {
        return applied.contains(file);
    }

    private boolean isOfPatient(Saved state, DicomFile image) {
        boolean same = state.patientId().isEmpty() || state.patientId().equals(patientId(image));
        if (!same) {
            warnings.add(
                    state.name(), "the presentation state has another Patient ID than its image, and was not applied");
        }
        return same;
    }

    private static String patientId(DicomFile file) {
        return file.data().text(Tag.PATIENT_ID, file.characterSet());
    }

    /** Dates and times may be cut short, or have the separators of old files. */
    private static String digits(String value, int length) {
        return (value.replaceAll("\\D", "") + "0".repeat(length)).substring(0, length);
    }
}

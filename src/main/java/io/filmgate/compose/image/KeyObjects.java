package io.filmgate.compose.image;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DecimalStrings;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A Key Object Selection document (PS3.3 §A.35.4): the instances that it names, and what its title says of them.
 *
 * @param title its DCM code (PS3.16 CID 7010); empty if the code is of another scheme
 * @param frames those that it names of an instance, from 1; an instance that is named whole is absent
 */
public record KeyObjects(String uid, String title, Set<String> instanceUids, Map<String, Set<Integer>> frames) {
    public static final String SOP_CLASS = "1.2.840.10008.5.1.4.1.1.88.59";

    /** The titles of rejection notes, with their words. */
    public static final Map<String, String> REJECTIONS = Map.of(
            "113001", "rejected for quality reasons",
            "113037", "rejected for patient safety reasons",
            "113038", "rejected for an incorrect modality worklist entry",
            "113039", "rejected since its data retention policy has expired");

    /** Empty for any other kind of object. */
    public static Optional<KeyObjects> read(DicomFile file) {
        if (!file.sopClass().equals(SOP_CLASS)) {
            return Optional.empty();
        }
        DataSet data = file.data();
        DataSet code = data.item(Tag.CONCEPT_NAME_CODE_SEQUENCE);
        Stream<DataSet> evidence = data.items(Tag.CURRENT_REQUESTED_PROCEDURE_EVIDENCE_SEQUENCE).stream()
                .flatMap(study -> study.items(Tag.REFERENCED_SERIES_SEQUENCE).stream());
        return Optional.of(new KeyObjects(
                data.text(Tag.SOP_INSTANCE_UID),
                code.text(Tag.CODING_SCHEME_DESIGNATOR).matches("(?i)DCM|") ? code.text(Tag.CODE_VALUE) : "",
                Stream.concat(data.items(Tag.CONTENT_SEQUENCE).stream(), evidence)
                        .flatMap(holder -> holder.items(Tag.REFERENCED_SOP_SEQUENCE).stream())
                        .map(reference -> reference.text(Tag.REFERENCED_SOP_INSTANCE_UID))
                        .filter(uid -> !uid.isEmpty())
                        .collect(Collectors.toSet()),
                frames(data)));
    }

    private static Map<String, Set<Integer>> frames(DataSet data) {
        Map<String, Set<Integer>> frames = new HashMap<>();
        Set<String> whole = new HashSet<>();
        for (DataSet content : data.items(Tag.CONTENT_SEQUENCE)) {
            for (DataSet reference : content.items(Tag.REFERENCED_SOP_SEQUENCE)) {
                String uid = reference.text(Tag.REFERENCED_SOP_INSTANCE_UID);
                double[] numbers = DecimalStrings.all(reference, Tag.REFERENCED_FRAME_NUMBER);
                if (numbers.length == 0) {
                    whole.add(uid);
                }
                for (double number : numbers) {
                    frames.computeIfAbsent(uid, first -> new HashSet<>()).add((int) number);
                }
            }
        }
        frames.keySet().removeAll(whole);
        return frames;
    }

    public boolean isForPrinting() {
        return title.equals("113018");
    }

    /** Whether someone picked its images out. A rejection note does not, nor a manifest, which lists a whole study. */
    public boolean picksImages() {
        return rejection().isEmpty() && !title.matches("11303[0-5]");
    }

    public boolean names(String instanceUid, int frame) {
        return instanceUids.contains(instanceUid)
                && frames.getOrDefault(instanceUid, Set.of(frame)).contains(frame);
    }

    /** In words, if it is a rejection note. */
    public Optional<String> rejection() {
        return Optional.ofNullable(REJECTIONS.get(title));
    }
}

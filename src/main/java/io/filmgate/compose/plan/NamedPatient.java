package io.filmgate.compose.plan;

import io.filmgate.film.Patient;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import io.filmgate.text.SearchText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;

/** The patient whom a job's options name. Any of the values may be empty. */
public record NamedPatient(Patient patient) {
    public static NamedPatient of(JobOptions options) {
        return new NamedPatient(new Patient(
                options.get(OptionTable.PATIENT_ID).orElse(""),
                options.get(OptionTable.ISSUER).orElse(""),
                options.get(OptionTable.PATIENT_NAME).orElse(""),
                options.get(OptionTable.BIRTH_DATE).orElse("")));
    }

    /**
     * Whether an image that names {@code shown} is of somebody else. Systems spell one name in many ways, so names count only
     * where there are no IDs to compare.
     *
     * @param needsId an image must have the ID, as one must that was fetched by another key
     */
    public boolean differsFrom(Patient shown, boolean needsId) {
        if (differ(patient.issuer(), shown.issuer())) {
            return true;
        }
        if (!patient.id().isEmpty() && (needsId || !shown.id().isBlank())) {
            return !patient.id().equals(shown.id().strip());
        }
        return !isWithin(patient.name(), shown.name()) && !isWithin(shown.name(), patient.name())
                || differ(patient.birthDate(), shown.birthDate());
    }

    /** Says who is shown in its place, if anybody is. */
    public Optional<String> mismatch(Collection<Patient> shown, boolean needsId) {
        return shown.stream()
                .filter(other -> differsFrom(other, needsId))
                .findFirst()
                .map(other -> "the job is for " + describe(patient) + ", but it has images of " + describe(other));
    }

    /** Two of them who cannot be one person, if there are any. Under one ID, their names and birth dates must not conflict either. */
    public static Optional<String> twoAmong(Collection<Patient> patients) {
        List<Patient> seen = new ArrayList<>();
        for (Patient one : new LinkedHashSet<>(patients)) {
            NamedPatient unnumbered = new NamedPatient(new Patient("", one.issuer(), one.name(), one.birthDate()));
            for (Patient other : seen) {
                if (!one.id().strip().equals(other.id().strip()) || unnumbered.differsFrom(other, false)) {
                    return Optional.of(describe(other) + " and " + describe(one));
                }
            }
            seen.add(one);
        }
        return Optional.empty();
    }

    /** As in {@code Doe^Jane (ID 17, issuer NORTH)}. */
    private static String describe(Patient who) {
        return (who.name().isEmpty() ? "a patient" : who.name())
                + (who.id().isEmpty() ? " (no ID" : " (ID " + who.id())
                + (who.issuer().isEmpty() ? "" : ", issuer " + who.issuer())
                + (who.birthDate().isEmpty() ? "" : ", born " + who.birthDate())
                + ")";
    }

    private static boolean differ(String asked, String found) {
        return !asked.isEmpty() && !found.isBlank() && !asked.equalsIgnoreCase(found.strip());
    }

    /** Whether the other name has each of its words, whatever their order, case and accents. */
    private static boolean isWithin(String name, String other) {
        if (name.isEmpty()) {
            return true;
        }
        List<SearchText.Word> theirs = SearchText.words(other.replaceAll("[=.]", " "));
        return SearchText.words(name.replaceAll("[=.]", " ")).stream()
                .allMatch(
                        word -> theirs.stream().anyMatch(their -> !Collections.disjoint(word.forms(), their.forms())));
    }
}

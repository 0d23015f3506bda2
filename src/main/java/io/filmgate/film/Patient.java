package io.filmgate.film;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** As an image names them. {@link #identities} says which of these are one person. */
public record Patient(String id, String issuer, String name, String birthDate) {
    public static final Patient NOBODY = new Patient("", "", "", "");

    public static Patient read(DataSet data, CharacterSet characterSet) {
        return new Patient(
                data.text(Tag.PATIENT_ID, characterSet),
                data.text(Tag.ISSUER_OF_PATIENT_ID, characterSet),
                withoutEmptyEnd(data.text(Tag.PATIENT_NAME, characterSet)),
                data.text(Tag.PATIENT_BIRTH_DATE));
    }

    /** Each person once, and without {@link #NOBODY}. */
    public static List<Patient> named(Stream<Patient> patients) {
        List<Patient> all =
                patients.filter(patient -> !patient.equals(NOBODY)).distinct().toList();
        return all.size() < 2
                ? all
                : identities(all).values().stream().distinct().toList();
    }

    /**
     * Maps each to the first that is the same person: all four values agree, but for the case and padding of the name. Under
     * one ID and name, an issuer or birth date that is left out is taken to be the only one that the others have.
     */
    public static Map<Patient, Patient> identities(Collection<Patient> patients) {
        Map<List<String>, Set<String>> issuers = new HashMap<>();
        Map<List<String>, Set<String>> birthDates = new HashMap<>();
        for (Patient patient : patients) {
            if (!patient.id.isBlank()) {
                note(issuers, patient.idAndName(), patient.issuer);
                note(birthDates, patient.idAndName(), patient.birthDate);
            }
        }
        Map<List<Object>, Patient> firsts = new HashMap<>();
        Map<Patient, Patient> identities = new LinkedHashMap<>();
        for (Patient patient : patients) {
            List<String> key = patient.idAndName();
            List<Object> person = List.of(
                    key, orOnly(patient.issuer, issuers.get(key)), orOnly(patient.birthDate, birthDates.get(key)));
            identities.put(patient, firsts.computeIfAbsent(person, first -> patient));
        }
        return identities;
    }

    public DataSet toDataSet() {
        return toDataSet(CharacterSet.UNICODE);
    }

    public DataSet toDataSet(CharacterSet set) {
        return (set.terms().isEmpty() ? new DataSet() : new DataSet().put(Tag.SPECIFIC_CHARACTER_SET, set.terms()))
                .put(Tag.PATIENT_NAME, name, set)
                .put(Tag.PATIENT_ID, id, set)
                .put(Tag.ISSUER_OF_PATIENT_ID, issuer, set)
                .put(Tag.PATIENT_BIRTH_DATE, birthDate);
    }

    private List<String> idAndName() {
        String spelling = Stream.of(name.toUpperCase(Locale.ROOT).split("=", -1))
                .map(group -> String.join(
                        "^",
                        Stream.of(group.split("\\^", -1)).map(String::strip).toList()))
                .map(group -> withoutEmptyEnd(group))
                .collect(Collectors.joining("="));
        return List.of(id.strip(), withoutEmptyEnd(spelling));
    }

    /** Empty trailing components mean nothing (PS3.5 §6.2). */
    private static String withoutEmptyEnd(String name) {
        int end = name.length();
        while (end > 0 && "^= ".indexOf(name.charAt(end - 1)) >= 0) {
            end--;
        }
        return name.substring(0, end);
    }

    private static void note(Map<List<String>, Set<String>> values, List<String> key, String value) {
        if (!value.isBlank()) {
            values.computeIfAbsent(key, first -> new HashSet<>()).add(value.strip());
        }
    }

    private static String orOnly(String own, @Nullable Set<String> known) {
        return known != null && known.size() == 1 ? known.iterator().next() : own.strip();
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return "Patient";
    }
}

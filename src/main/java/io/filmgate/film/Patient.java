package io.filmgate.film;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import java.util.List;
import java.util.stream.Stream;

/** Two images are of one patient only if all four agree. */
public record Patient(String id, String issuer, String name, String birthDate) {
    public static final Patient NOBODY = new Patient("", "", "", "");

    public static Patient read(DataSet data, CharacterSet characterSet) {
        String name = data.text(Tag.PATIENT_NAME, characterSet);
        int end = name.length();
        while (end > 0 && "^= ".indexOf(name.charAt(end - 1)) >= 0) {
            end--; // Empty trailing components mean nothing (PS3.5 §6.2).
        }
        return new Patient(
                data.text(Tag.PATIENT_ID, characterSet),
                data.text(Tag.ISSUER_OF_PATIENT_ID, characterSet),
                name.substring(0, end),
                data.text(Tag.PATIENT_BIRTH_DATE));
    }

    /** Each once, and without {@link #NOBODY}. */
    public static List<Patient> named(Stream<Patient> patients) {
        return patients.filter(patient -> !patient.equals(NOBODY)).distinct().toList();
    }

    public DataSet toDataSet() {
        return new DataSet()
                .put(Tag.SPECIFIC_CHARACTER_SET, CharacterSet.UNICODE.terms())
                .put(Tag.PATIENT_NAME, name, CharacterSet.UNICODE)
                .put(Tag.PATIENT_ID, id, CharacterSet.UNICODE)
                .put(Tag.ISSUER_OF_PATIENT_ID, issuer, CharacterSet.UNICODE)
                .put(Tag.PATIENT_BIRTH_DATE, birthDate);
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return "Patient";
    }
}

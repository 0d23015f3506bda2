package io.filmgate.identify;

import io.filmgate.film.Patient;
import java.io.IOException;
import java.util.List;

/** The studies that a film could be of. Values match exactly. */
public interface StudyDirectory {
    /** Its date and time are in DICOM's form, or empty. */
    record Entry(Patient patient, String accession, String date, String time) {
        /** Keeps patient data out of logs. */
        @Override
        public String toString() {
            return "a study";
        }
    }

    List<Entry> withAccession(String accession) throws IOException;

    boolean hasPatient(String id) throws IOException;
}

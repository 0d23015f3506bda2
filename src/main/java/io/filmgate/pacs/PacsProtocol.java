package io.filmgate.pacs;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;

/** DIMSE or DICOMweb. Trouble with the PACS is a {@link PacsException}, and any other exception is the disk's. */
interface PacsProtocol extends AutoCloseable {
    /** Checks that the PACS answers, and offers what its section asks for. */
    void echo() throws IOException;

    /** Gives each answer to {@code more}, until that returns false. */
    void find(Query query, Predicate<DataSet> more) throws IOException;

    /** Returns how many of the series' objects the PACS failed to send. */
    int retrieve(String studyUid, PacsSeries series, RetrievedFiles into) throws IOException;

    /** Returns once the PACS has said that it has them all. */
    void store(List<DicomFile> files) throws IOException;

    /** From any thread: ends the running call, and every later one. */
    void cancel();

    @Override
    void close();
}

package io.filmgate.scp;

import io.filmgate.dicom.DicomFile;
import java.io.IOException;
import java.util.Optional;

/** What stands behind the storage SCP for one association. */
public interface StorageBackend {
    /** An object begins to arrive. */
    default void arriving() {}

    /**
     * Takes a received Part 10 file, by moving it if it is wanted, and returns once that would survive a power cut.
     *
     * @param instance the SOP Instance UID that the request gave
     * @throws io.filmgate.text.BadInputException if the object is at fault; any other exception is the disk's
     */
    void store(DicomFile file, String instance) throws IOException;

    /** True if an object that cannot be read is of no use anyway, and counts as taken. {@code start} has its class at least. */
    default boolean skipDamaged(DicomFile start, String instance) throws IOException {
        return false;
    }

    /** The sender has made a request that is no C-STORE. */
    default void otherRequest() {}

    /** An object was refused or cut off. {@code start} is what could be read of its attributes. */
    void lost(Optional<DicomFile> start, String instance);

    /** The sender has asked for release, and is answered when this returns. */
    void released() throws IOException;
}

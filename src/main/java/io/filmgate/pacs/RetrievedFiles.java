package io.filmgate.pacs;

import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.scp.IncomingFolder;
import io.filmgate.scp.StorageBackend;
import io.filmgate.support.OutageException;
import io.filmgate.support.Sha256;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The folder that one retrieval fills, by any protocol. It takes only objects of the series that were asked for. */
final class RetrievedFiles implements StorageBackend, AutoCloseable {
    static final int MAX_OBJECTS = 100_000;

    /** The queue needs room to go on. */
    private static final long RESERVE_BYTES = 64 << 20;

    private final IncomingFolder incoming;
    private final String studyUid;
    private final Map<String, Integer> countBySeries = new HashMap<>();
    private final Set<String> instances = new HashSet<>();
    private final IntConsumer progress;
    private long bytes;
    private @Nullable IOException diskTrouble;
    private boolean closed;

    RetrievedFiles(Path folder, String studyUid, List<PacsSeries> series, IntConsumer progress) throws IOException {
        this.incoming = new IncomingFolder(folder, RESERVE_BYTES, DicomFile.MAX_BYTES);
        this.studyUid = studyUid;
        this.progress = progress;
        series.forEach(one -> countBySeries.put(one.uid(), 0));
        requireDisk();
        incoming.clear();
    }

    IncomingFolder incoming() {
        return incoming;
    }

    synchronized boolean wants(DicomFile file) {
        return !closed
                && file.data().text(Tag.STUDY_INSTANCE_UID).equals(studyUid)
                && countBySeries.containsKey(file.data().text(Tag.SERIES_INSTANCE_UID));
    }

    @Override
    public synchronized void store(DicomFile file, String instance) throws IOException {
        if (!wants(file) || instances.size() >= MAX_OBJECTS) {
            throw new BadInputException(ProblemCode.REJECTED, "the object was not asked for");
        }
        String stated = file.data().text(Tag.SOP_INSTANCE_UID);
        String uid = stated.isEmpty() ? instance : stated;
        long size;
        try {
            size = Files.size(file.path());
            String name = (Uid.isPlausible(uid) ? uid : Sha256.hex(List.of(uid))) + ".dcm";
            Files.move(file.path(), incoming.path().resolve(name), StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException problem) {
            diskTrouble = problem;
            throw problem;
        }
        if (instances.add(uid)) {
            countBySeries.merge(file.data().text(Tag.SERIES_INSTANCE_UID), 1, Integer::sum);
            bytes += size;
            progress.accept(instances.size());
        }
    }

    @Override
    public void lost(Optional<DicomFile> start, String instance) {
        // The counts show it.
    }

    @Override
    public void released() {
        // Only the response to the request ends a retrieval.
    }

    synchronized int count(PacsSeries series) {
        return countBySeries.getOrDefault(series.uid(), 0);
    }

    synchronized long bytes() {
        return bytes;
    }

    /** Throws if our own disk is why objects are missing, so that it is not taken for a partial study. */
    synchronized void requireDisk() throws IOException {
        if (diskTrouble != null) {
            throw diskTrouble;
        }
        Optional<String> trouble = incoming.trouble();
        if (trouble.isPresent()) {
            throw new OutageException("images cannot be fetched: " + trouble.get());
        }
    }

    /** After this, no late object of a C-MOVE changes the folder. */
    @Override
    public synchronized void close() {
        closed = true;
    }
}

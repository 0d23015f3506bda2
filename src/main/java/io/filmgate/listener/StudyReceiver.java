package io.filmgate.listener;

import io.filmgate.dicom.DicomFile;
import io.filmgate.gather.StudyTransfer;
import io.filmgate.listener.ListenerCounters.Taken;
import io.filmgate.scp.StorageBackend;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/** Gives the objects that one association stores to the gatherer. */
final class StudyReceiver implements StorageBackend, Closeable {
    private final StudyTransfer transfer;
    private final ListenerCounters counters;

    /** The association was opened for storing, and nothing has come on it yet. */
    private boolean awaitsFirstObject;

    StudyReceiver(StudyTransfer transfer, boolean forStoring, ListenerCounters counters) {
        this.transfer = transfer;
        this.awaitsFirstObject = forStoring;
        this.counters = counters;
    }

    @Override
    public void arriving() {
        awaitsFirstObject = false;
        transfer.expect();
    }

    @Override
    public void store(DicomFile file, String instance) throws IOException {
        counters.take(transfer.add(file, instance) ? Taken.INSTANCE : Taken.SKIPPED, 1);
    }

    @Override
    public boolean skipDamaged(DicomFile start, String instance) throws IOException {
        boolean skipped = transfer.skipDamaged(start, instance);
        counters.take(Taken.SKIPPED, skipped ? 1 : 0);
        return skipped;
    }

    @Override
    public void otherRequest() {
        awaitsFirstObject = false;
        transfer.noteIdle();
    }

    @Override
    public void lost(Optional<DicomFile> start, String instance) {
        transfer.noteLost(start, instance);
    }

    @Override
    public void released() throws IOException {
        awaitsFirstObject = false;
        transfer.complete();
    }

    @Override
    public void close() {
        if (awaitsFirstObject) {
            transfer.noteBrokeOffEmpty();
        }
        transfer.close();
    }
}

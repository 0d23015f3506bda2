package io.filmgate.listener;

import io.filmgate.dicom.DicomFile;
import io.filmgate.gather.StudyTransfer;
import io.filmgate.listener.ListenerCounters.Taken;
import io.filmgate.scp.StorageBackend;
import java.io.IOException;
import java.util.Optional;

/** Gives the objects that one association stores to the gatherer. */
record StudyReceiver(StudyTransfer transfer, ListenerCounters counters) implements StorageBackend {
    @Override
    public void store(DicomFile file, String instance) throws IOException {
        counters.take(transfer.add(file, instance) ? Taken.INSTANCE : Taken.SKIPPED, 1);
    }

    @Override
    public void lost(Optional<DicomFile> start, String instance) {
        transfer.noteLost(start, instance);
    }

    @Override
    public void released() throws IOException {
        transfer.complete();
    }
}

package io.filmgate.intake;

import io.filmgate.support.FileOperations;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** Keeps composing from filling the queue's disk, which printing needs for its journals and receipts. */
public final class DiskBudget {
    private static final long RESERVE_BYTES = 64L << 20;

    /** The disk has no room for a job's films now. */
    public static final class NoSpaceException extends IOException {
        private static final long serialVersionUID = 1;
        private final long neededBytes;

        NoSpaceException(long neededBytes, long freeBytes) {
            super("composing it needs about " + ((neededBytes + RESERVE_BYTES >> 20) + 1) + " MB of disk, and "
                    + (Math.max(0, freeBytes) >> 20) + " MB are free");
            this.neededBytes = neededBytes;
        }

        public Problem problem(String remedy) {
            return new Problem(ProblemCode.NO_SPACE, String.valueOf(getMessage()), remedy);
        }

        long neededBytes() {
            return neededBytes;
        }
    }

    /** One job's share. Closing it gives back what was set aside. */
    final class Reservation implements Closeable {
        private final long freeAtStart = disk.freeBytes(folder);
        private long planned;
        private long unwritten;

        void reserve(long bytes) throws NoSpaceException {
            synchronized (DiskBudget.this) {
                if (!hasRoomFor(bytes)) {
                    throw new NoSpaceException(bytes, disk.freeBytes(folder) - reserved);
                }
                planned = bytes;
                setUnwritten(bytes);
            }
        }

        void noteWritten(int done, int total) {
            setUnwritten(planned / total * (total - done));
        }

        /** For a job that filled the disk all the same, as by unpacking. It needs more than there was. */
        NoSpaceException overrun() {
            return new NoSpaceException(Math.max(planned, freeAtStart), freeAtStart);
        }

        @Override
        public void close() {
            setUnwritten(0);
        }

        private void setUnwritten(long bytes) {
            synchronized (DiskBudget.this) {
                reserved += bytes - unwritten;
                unwritten = bytes;
            }
        }
    }

    private final Path folder;
    private final FileOperations disk;
    private long reserved;

    public DiskBudget(Path folder, FileOperations disk) {
        this.folder = folder;
        this.disk = disk;
    }

    public synchronized boolean hasRoomFor(long bytes) {
        return disk.freeBytes(folder) - reserved - RESERVE_BYTES >= bytes;
    }

    Reservation open() {
        return new Reservation();
    }
}

package io.filmgate.intake;

import io.filmgate.support.FileOperations;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.apache.commons.io.input.ProxyInputStream;

/** Keeps uploads and composing from filling the queue's disk, which printing needs for its journals and receipts. */
public final class DiskBudget {
    private static final long RESERVE_BYTES = 64L << 20;

    private static final int CHECK_EVERY_BYTES = 1 << 20;

    /** The disk has no room for an upload or for a job's films now. */
    public static final class NoSpaceException extends IOException {
        private static final long serialVersionUID = 1;
        private final long neededBytes;

        NoSpaceException(long neededBytes, long freeBytes) {
            this("composing it needs about ", neededBytes, freeBytes);
        }

        private NoSpaceException(String start, long neededBytes, long freeBytes) {
            super(start + ((neededBytes + RESERVE_BYTES >> 20) + 1) + " MB of disk, and "
                    + (Math.max(0, freeBytes) >> 20) + " MB are free");
            this.neededBytes = neededBytes;
        }

        public Problem problem(String remedy) {
            return new Problem(ProblemCode.NO_SPACE, String.valueOf(getMessage()), remedy);
        }

        public long neededBytes() {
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

    /** For what a sender gives, on its way to the disk. Reading it throws {@link NoSpaceException} once there is no room. */
    public InputStream limit(InputStream content) {
        return new ProxyInputStream(content) {
            private long received;
            private long allowed;

            @Override
            protected void afterRead(int count) throws NoSpaceException {
                received += Math.max(0, count);
                if (received > allowed) {
                    requireRoom(count, received);
                    allowed = received + CHECK_EVERY_BYTES;
                }
            }
        };
    }

    private synchronized void requireRoom(int next, long inAll) throws NoSpaceException {
        if (!hasRoomFor(next)) {
            throw new NoSpaceException(
                    "keeping it needs at least ", inAll, disk.freeBytes(folder) - reserved + inAll - next);
        }
    }

    Reservation open() {
        return new Reservation();
    }
}

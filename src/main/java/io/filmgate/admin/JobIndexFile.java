package io.filmgate.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.support.FileOperations;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.type.ByteArrayDataType;
import org.h2.mvstore.type.StringDataType;

/**
 * One state's part of the search index, as an H2 MVStore. The file is replaced whole and never changed, so it keeps no old
 * pages with deleted patients, and any process may read it without a lock.
 */
record JobIndexFile(Path path) {
    /** Raise it when a row, or what {@link JobFilter.Facts} makes of a receipt, changes. */
    private static final int FORMAT = 1;

    /** Another release may fold text differently, so its index is rebuilt. */
    private static final int STORE_VERSION =
            Objects.hash(FORMAT, JobIndexFile.class.getPackage().getImplementationVersion());

    private static final int ROWS_A_COMMIT = 2000;

    /** @param version the job's when the facts were read */
    record Row(String id, long version, JobFilter.Facts facts) {}

    /** Changes when the file does. Empty if there is none to be reached. */
    String stamp() {
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            return file.fileKey() + " " + file.size() + " " + file.lastModifiedTime();
        } catch (IOException none) {
            return "";
        }
    }

    /** Gives the sound rows, oldest first. False if the file is damaged, unreadable or of another version. */
    boolean read(Consumer<Row> reader) {
        try (MVStore store = builder(path).readOnly().open()) {
            if (store.getStoreVersion() != STORE_VERSION) {
                return false;
            }
            for (Map.Entry<String, byte[]> row : rows(store).entrySet()) {
                ByteBuffer bytes = ByteBuffer.wrap(row.getValue());
                if (bytes.getInt() != checksum(row.getKey(), row.getValue())) {
                    return false;
                }
                reader.accept(decode(row.getKey(), bytes));
            }
            return true;
        } catch (RuntimeException | AssertionError | OutOfMemoryError damaged) {
            return false; // MVStore trusts the lengths in its pages, so damage can raise any of these.
        }
    }

    /** The caller holds the index's lock. The old rows are gone even if this fails, as it does on a full disk. */
    void replace(List<Row> rows) throws IOException {
        FileOperations disk = FileOperations.REAL;
        disk.delete(draft());
        try {
            if (rows.isEmpty()) {
                disk.delete(path);
            } else {
                disk.makePrivate(Objects.requireNonNull(path.getParent()));
                write(rows);
                disk.rename(draft(), path);
            }
        } catch (IOException | MVStoreException unwritten) {
            disk.delete(path);
            disk.delete(draft());
            throw new IOException("cannot write " + path, unwritten);
        }
    }

    /** Whether a process died while it wrote, and left rows that nothing accounts for. */
    boolean hasDraft() {
        return Files.exists(draft());
    }

    private Path draft() {
        return path.resolveSibling(path.getFileName() + ".new");
    }

    private void write(List<Row> rows) {
        try (MVStore store = builder(draft()).open()) {
            MVMap<String, byte[]> map = rows(store);
            for (Row row : rows) {
                map.put(row.id(), encode(row));
                if (map.size() % ROWS_A_COMMIT == 0) {
                    store.commit();
                }
            }
            store.setStoreVersion(STORE_VERSION); // Last, so that a file which was cut short has none.
        }
    }

    private static MVStore.Builder builder(Path file) {
        return new MVStore.Builder()
                .fileName(file.toAbsolutePath().toString())
                .autoCommitDisabled()
                .cacheSize(0);
    }

    private static MVMap<String, byte[]> rows(MVStore store) {
        return store.openMap(
                "jobs",
                new MVMap.Builder<String, byte[]>()
                        .keyType(StringDataType.INSTANCE)
                        .valueType(ByteArrayDataType.INSTANCE));
    }

    private static byte[] encode(Row row) {
        JobFilter.Facts job = row.facts();
        List<byte[]> texts = Stream.of(
                        job.printer(),
                        job.code(),
                        job.account(),
                        job.text(),
                        job.textWithIds(),
                        job.patientName(),
                        job.identifiers(),
                        job.identity())
                .map(text -> text.getBytes(UTF_8))
                .toList();
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES
                        + 2 * Long.BYTES
                        + 1
                        + texts.stream()
                                .mapToInt(text -> Integer.BYTES + text.length)
                                .sum())
                .putInt(0)
                .putLong(row.version())
                .put((byte) (job.testFilm() ? 1 : 0))
                .putLong(job.receivedSecond());
        texts.forEach(text -> bytes.putInt(text.length).put(text));
        return bytes.putInt(0, checksum(row.id(), bytes.array())).array();
    }

    private static Row decode(String id, ByteBuffer bytes) {
        long version = bytes.getLong();
        boolean testFilm = bytes.get() != 0;
        long receivedSecond = bytes.getLong();
        return new Row(
                id,
                version,
                new JobFilter.Facts(
                        text(bytes).intern(),
                        text(bytes).intern(),
                        text(bytes).intern(),
                        testFilm,
                        receivedSecond,
                        text(bytes),
                        text(bytes),
                        text(bytes),
                        text(bytes),
                        text(bytes).intern()));
    }

    private static String text(ByteBuffer bytes) {
        int length = bytes.getInt();
        int start = bytes.position();
        bytes.position(start + length);
        return length == 0 ? "" : new String(bytes.array(), start, length, UTF_8);
    }

    /** Of the ID and all that follows the checksum. MVStore checks only its pages' headers. */
    private static int checksum(String id, byte[] row) {
        CRC32 sum = new CRC32();
        sum.update(id.getBytes(UTF_8));
        sum.update(row, Integer.BYTES, row.length - Integer.BYTES);
        return (int) sum.getValue();
    }
}

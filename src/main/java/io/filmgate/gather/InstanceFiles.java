package io.filmgate.gather;

import io.filmgate.queue.JobFolder;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Sha256;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;

/** The names of a study's files: what orders images that have no number, then a digest that tells them apart. */
final class InstanceFiles {
    static final String FOLDER = "files";

    /** Leads the name of a file that was taken over from a held job, so that it sorts first. */
    static final String EARLIER = "0-";

    private static final int INSTANCE_DIGITS = 12;
    private static final String STATE = ".state";
    private static final Pattern NAME = Pattern.compile("(?s).+-([0-9a-f]{24})(\\.state)?\\.dcm");
    private static final Pattern CHECKED = Pattern.compile("\\d+-([0-9a-f]{8})-[0-9a-f]{24}\\.dcm");

    private InstanceFiles() {}

    static String digest(String instanceUid) {
        return Sha256.hex(List.of(instanceUid)).substring(0, 24);
    }

    /** The digest of a further file of that instance, whose bytes differ. It starts like the first one's. */
    static String variant(String digest, Path file) throws IOException {
        return instanceOf(digest) + Sha256.hex(file).substring(INSTANCE_DIGITS, 24);
    }

    /** What the digests of all files with one SOP Instance UID share. */
    static String instanceOf(String digest) {
        return SafeText.truncate(digest, INSTANCE_DIGITS);
    }

    static Set<String> instancesOf(Collection<String> digests) {
        return digests.stream().map(InstanceFiles::instanceOf).collect(Collectors.toCollection(HashSet::new));
    }

    /** A presentation state or key object is kept and is not {@code printable}. */
    static String name(String start, String digest, boolean printable) {
        return start + "-" + digest + (printable ? "" : STATE) + ".dcm";
    }

    /** The name of a printable file, with the checksum of its content. */
    static String checkedName(String number, String digest, Path file) throws IOException {
        return name(number + "-" + checksum(file), digest, true);
    }

    /** Whether it has a {@link #checkedName} that its content does not match. */
    static boolean isTorn(Path file) throws IOException {
        Matcher parts = CHECKED.matcher(FileOperations.name(file));
        return parts.matches() && !parts.group(1).equals(checksum(file));
    }

    private static String checksum(Path file) throws IOException {
        CRC32C sum = new CRC32C();
        try (FileChannel channel = FileChannel.open(file)) {
            for (ByteBuffer bytes = ByteBuffer.allocate(64 << 10); channel.read(bytes.clear()) >= 0; ) {
                sum.update(bytes.flip());
            }
        }
        return HexFormat.of().toHexDigits((int) sum.getValue());
    }

    /** What a held job's file is called when it is taken over under that digest. */
    static String earlierName(String name, String digest) {
        String start = name.substring(0, name.lastIndexOf('-'));
        return name(start.startsWith(EARLIER) ? start : EARLIER + start, digest, isPrintable(name));
    }

    static boolean isPrintable(String name) {
        return !name.endsWith(STATE + ".dcm");
    }

    /** The files that a job has of its study, by digest. */
    static Map<String, Path> of(JobFolder job) throws IOException {
        Map<String, Path> files = new TreeMap<>();
        for (Path input : FileOperations.list(job.input())) {
            if (Files.isDirectory(input)) {
                list(input).forEach((digest, name) -> files.put(digest, input.resolve(name)));
            }
        }
        return files;
    }

    /** The file names in a folder, by digest. */
    static Map<String, String> list(Path folder) throws IOException {
        Map<String, String> names = new TreeMap<>();
        for (String name : FileOperations.names(folder)) {
            Matcher parts = NAME.matcher(name);
            if (parts.matches()) {
                names.put(parts.group(1), name);
            }
        }
        return names;
    }
}

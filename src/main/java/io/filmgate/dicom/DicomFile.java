package io.filmgate.dicom;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.ProblemCode;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/**
 * A DICOM file's attributes (PS3.10), with or without the preamble. Large values stay on disk.
 *
 * @param name what messages call the file
 * @param syntaxUid the transfer syntax, which may be a compressed one
 * @param dataOffset where the data set starts, after the meta group
 */
public record DicomFile(Path path, String name, DataSet meta, DataSet data, String syntaxUid, long dataOffset) {
    public static final long MAX_BYTES = 2L << 30;
    /** How much of a file {@link #looksLikeDicom} needs. */
    public static final int SIGNATURE_BYTES = 132;

    private static final byte[] MAGIC = "DICM".getBytes(US_ASCII);

    /** Reads the attributes, and checks that the pixel data is all there. */
    public static DicomFile read(Path path, String name) throws IOException {
        return read(path, name, tag -> true, true);
    }

    /** Reads the attributes, and takes the length of uncompressed pixel data on trust. */
    public static DicomFile readKnownWhole(Path path, String name) throws IOException {
        return read(path, name, tag -> true, false);
    }

    /** For a DICOM file that lies inside another from {@code start} on, as in a ZIP. Its offsets are those of the outer file. */
    public static DicomFile readInside(Path outer, long start, String name) throws IOException {
        try (FileChannel channel = FileChannel.open(outer)) {
            return read(Channels.newInputStream(channel.position(start)), start, outer, name, tag -> true, false);
        }
    }

    /** Reads no further than the attribute {@code last}. */
    public static DicomFile readThrough(Path path, String name, Tag last) throws IOException {
        return read(path, name, upTo(last), true);
    }

    /** The same for the first bytes of what is in no file of its own, such as a ZIP's entry. Large values cannot be opened. */
    public static DicomFile readThrough(byte[] start, Tag last) throws IOException {
        return read(new ByteArrayInputStream(start), 0, Path.of(""), "", upTo(last), true);
    }

    private static IntPredicate upTo(Tag last) {
        return tag -> Integer.compareUnsigned(tag, last.code()) <= 0;
    }

    /** Reads a bare data set whose syntax is known, such as a message spooled to disk. */
    public static DicomFile readBare(Path path, String name, TransferSyntax syntax) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
            DataSet data = new DataSetReader(in, name, 0).read(syntax, tag -> true);
            return new DicomFile(path, name, new DataSet(), data, syntax.uid(), 0);
        }
    }

    public static boolean looksLikeDicom(byte[] start) {
        if (hasPreamble(start)) {
            return true;
        }
        // Without a preamble: an early element of group 0002 or 0008, in either byte order.
        return start.length >= 8
                && ((start[0] == 2 || start[0] == 8) && start[1] == 0 && start[3] == 0
                        || start[0] == 0 && start[1] == 8 && start[2] == 0);
    }

    /** A whole file in explicit little endian, but for a streamed last value; see {@link DataSetWriter#encode}. */
    public static byte[] encode(DataSet data) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(header(
                data.text(Tag.SOP_CLASS_UID), data.text(Tag.SOP_INSTANCE_UID), TransferSyntax.EXPLICIT_LITTLE.uid()));
        out.writeBytes(DataSetWriter.encode(data, TransferSyntax.EXPLICIT_LITTLE));
        return out.toByteArray();
    }

    /** What comes before the data set: the preamble and the meta group. */
    public static byte[] header(String sopClass, String instance, String syntaxUid) {
        DataSet meta = new DataSet()
                .put(Tag.FILE_META_VERSION, new Value.Bytes(Vr.OB, new byte[] {0, 1}))
                .put(Tag.MEDIA_STORAGE_SOP_CLASS_UID, sopClass)
                .put(Tag.MEDIA_STORAGE_SOP_INSTANCE_UID, instance)
                .put(Tag.TRANSFER_SYNTAX_UID, syntaxUid)
                .put(Tag.IMPLEMENTATION_CLASS_UID, Uid.IMPLEMENTATION_CLASS);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(new byte[128]);
        out.writeBytes(MAGIC);
        out.writeBytes(DataSetWriter.encodeGroup(Tag.FILE_META_GROUP_LENGTH, meta, TransferSyntax.EXPLICIT_LITTLE));
        return out.toByteArray();
    }

    public String sopClass() {
        String stated = data.text(Tag.SOP_CLASS_UID);
        return stated.isEmpty() ? meta.text(Tag.MEDIA_STORAGE_SOP_CLASS_UID) : stated;
    }

    public CharacterSet characterSet() {
        return new CharacterSet(data.text(Tag.SPECIFIC_CHARACTER_SET));
    }

    /** Whether its compressed frames are all there, but not the delimiter after them. More may yet be written. */
    public boolean lacksDelimiter() {
        return data.value(Tag.PIXEL_DATA).orElse(null) instanceof Value.Fragments items && !items.delimited();
    }

    public boolean bigEndian() {
        return syntaxUid.equals(TransferSyntax.EXPLICIT_BIG.uid());
    }

    /** If so, offsets count inflated bytes, and only {@link #open} can reach them. */
    public boolean deflated() {
        return syntaxUid.equals(Uid.DEFLATED_EXPLICIT_LITTLE);
    }

    /** The file from a {@link Value.Bulk}'s offset onward. The caller stops at the value's length. */
    public InputStream open(long offset) throws IOException {
        InputStream in = Files.newInputStream(path);
        try {
            in.skipNBytes(dataOffset);
            in = deflated() ? inflating(in) : in;
            in.skipNBytes(offset - dataOffset);
            return in;
        } catch (IOException problem) {
            in.close();
            throw problem;
        }
    }

    /** An error about this file's content. */
    public BadInputException error(String cause) {
        return error(cause, "");
    }

    public BadInputException error(String cause, String remedy) {
        return new BadInputException(ProblemCode.BAD_DICOM, name + ": " + cause, remedy);
    }

    private static DicomFile read(Path path, String name, IntPredicate wanted, boolean checksPixels)
            throws IOException {
        if (Files.size(path) > MAX_BYTES) {
            throw new BadInputException(
                    ProblemCode.TOO_LARGE, name + ": larger than the limit of " + (MAX_BYTES >> 30) + " GB");
        }
        return read(Files.newInputStream(path), 0, path, name, wanted, checksPixels);
    }

    private static DicomFile read(
            InputStream content, long start, Path path, String name, IntPredicate wanted, boolean checksPixels)
            throws IOException {
        try (InputStream in = new BufferedInputStream(content, 4096)) {
            int preamble = skipPreamble(in, name);
            DataSetReader metaReader = new DataSetReader(in, name, start + preamble);
            DataSet meta = readMeta(metaReader, in);
            long offset = metaReader.position();
            String uid = meta.text(Tag.TRANSFER_SYNTAX_UID);
            uid = uid.isEmpty() ? guessSyntax(peek(in, 6)).uid() : uid;

            try (InputStream body =
                    uid.equals(Uid.DEFLATED_EXPLICIT_LITTLE) ? new BufferedInputStream(inflating(in)) : in) {
                TransferSyntax syntax = actualSyntax(uid, peek(body, 6));
                uid = TransferSyntax.of(uid).isPresent() ? syntax.uid() : uid;
                DataSet data = new DataSetReader(body, name, offset, checksPixels)
                        .allowingNoDelimiter()
                        .read(syntax, wanted);
                if (data.elements().isEmpty()) {
                    throw new IncompleteInputException(
                            name + ": ends before its attributes", "copy the whole file again");
                }
                DicomFile file = new DicomFile(path, name, meta, data, uid, offset);
                if (file.lacksDelimiter() && !UndelimitedFrames.areWhole(file)) {
                    throw new IncompleteInputException(name + ": cut short", "copy the whole file again");
                }
                return file;
            }
        } catch (ZipException damaged) {
            throw new BadInputException(
                    ProblemCode.BAD_DICOM, name + ": its deflated data is damaged", "export it again");
        }
    }

    /** Some archives put their own group 0002 before a stale one, which may be implicit. The first value counts. */
    private static DataSet readMeta(DataSetReader reader, InputStream in) throws IOException {
        DataSet meta = new DataSet();
        for (byte[] next = peek(in, 6); next.length >= 2 && next[0] == 2 && next[1] == 0; next = peek(in, 6)) {
            AtomicBoolean first = new AtomicBoolean(true);
            reader.read(guessSyntax(next), tag -> first.getAndSet(false))
                    .elements()
                    .forEach((tag, value) -> meta.put(tag, meta.elements().getOrDefault(tag, value)));
        }
        return meta;
    }

    /** The first element shows whether VRs are explicit, which some writers state wrongly. */
    private static TransferSyntax actualSyntax(String uid, byte[] element) {
        TransferSyntax stated = TransferSyntax.of(uid).orElse(TransferSyntax.EXPLICIT_LITTLE);
        TransferSyntax seen = guessSyntax(element);
        return seen.explicitVr() == stated.explicitVr() ? stated : seen;
    }

    private static int skipPreamble(InputStream in, String name) throws IOException {
        byte[] start = peek(in, SIGNATURE_BYTES);
        if (!looksLikeDicom(start)) {
            if (start.length < SIGNATURE_BYTES || Arrays.equals(start, new byte[SIGNATURE_BYTES])) {
                throw new IncompleteInputException(name + ": empty or too short to be a DICOM file");
            }
            throw new BadInputException(ProblemCode.NOT_DICOM, name + ": not a DICOM file");
        }
        int preamble = hasPreamble(start) ? SIGNATURE_BYTES : 0;
        in.skipNBytes(preamble);
        return preamble;
    }

    private static boolean hasPreamble(byte[] start) {
        return start.length >= SIGNATURE_BYTES && Arrays.equals(start, 128, SIGNATURE_BYTES, MAGIC, 0, 4);
    }

    private static TransferSyntax guessSyntax(byte[] element) {
        if (element.length < 6 || Vr.of(element[4], element[5]) == null) {
            return TransferSyntax.IMPLICIT_LITTLE;
        }
        return element[0] == 0 ? TransferSyntax.EXPLICIT_BIG : TransferSyntax.EXPLICIT_LITTLE;
    }

    private static byte[] peek(InputStream in, int length) throws IOException {
        in.mark(length);
        byte[] bytes = in.readNBytes(length);
        in.reset();
        return bytes;
    }

    private static InputStream inflating(InputStream in) {
        return new InflaterInputStream(in, new Inflater(true), 8192) {
            @Override
            public void close() throws IOException {
                inf.end();
                super.close();
            }
        };
    }
}

package io.filmgate.scp;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.film.ImageOrigin;
import io.filmgate.film.Patient;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.support.FileStamp;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** One association's images, in hidden files in a folder of ours: the temporary folder may be memory. */
final class ReceivedImageFiles implements Closeable {
    static final long MAX_MESSAGE_BYTES = 3 * HardcopyImage.MAX_PIXELS + Association.MAX_HELD_DATA_BYTES;
    private static final long MAX_BYTES = 16L << 30;
    private static final int MAX_IMAGES = 16384;

    private final IncomingFolder folder;
    private final Map<Path, Long> sizes = new HashMap<>();
    private long bytes;

    ReceivedImageFiles(IncomingFolder folder) {
        this.folder = folder;
    }

    /** Takes a message's data set off the link. */
    Path receive(Association association, DimseMessage message) throws DimseStatusException, IOException {
        Path file = folder.newFile();
        sizes.put(file, 0L); // So that closing deletes it if the link fails.
        IncomingFolder.Received received = folder.receive(association, message, new byte[0], MAX_MESSAGE_BYTES, file);
        sizes.put(file, received.bytes());
        bytes += received.bytes();
        if (received.diskTrouble().isPresent()) {
            discard(file);
            throw new DimseStatusException(
                    DimseStatusException.OUT_OF_MEMORY, received.diskTrouble().get());
        }
        return file;
    }

    /** Where an image box's N-SET has its image. The image's own attributes say whether it is grey or RGB. */
    static Tag imageSequence(DataSet request) {
        boolean colour = request.value(Tag.BASIC_COLOR_IMAGE_SEQUENCE).isPresent()
                && request.items(Tag.BASIC_GRAYSCALE_IMAGE_SEQUENCE).isEmpty();
        return colour ? Tag.BASIC_COLOR_IMAGE_SEQUENCE : Tag.BASIC_GRAYSCALE_IMAGE_SEQUENCE;
    }

    /** The image in a received N-SET, checked as PS3.3 §C.13.5 asks, with the patient and study that its sender may have named. */
    HardcopyImage image(DicomFile message, CharacterSet characterSet) throws DimseStatusException, IOException {
        DataSet item = message.data().item(imageSequence(message.data()));
        if (bytes > MAX_BYTES || sizes.size() > MAX_IMAGES) {
            throw new DimseStatusException(
                    DimseStatusException.OUT_OF_MEMORY, "too many images held; delete printed film boxes");
        }
        if (item.value(Tag.PIXEL_DATA).isEmpty()) {
            throw DimseStatusException.missing(Tag.PIXEL_DATA);
        }
        Patient patient = Patient.read(message.data().item(Tag.ORIGINAL_IMAGE_SEQUENCE), characterSet);
        DicomFile pixelsOnly = new DicomFile(
                message.path(),
                "image",
                new DataSet(),
                ImageOrigin.read(message.data(), characterSet).putInto(patient.toDataSet()),
                message.syntaxUid(),
                0);
        try {
            HardcopyImage image = HardcopyImage.of(pixelsOnly, item, FileStamp.of(message.path()));
            if (image.pixels().length() > image.pixelBytes() + 1) {
                throw new DimseStatusException(
                        DimseStatusException.INVALID_VALUE, "more pixel data than rows and columns hold");
            }
            return image;
        } catch (BadInputException wrong) {
            throw new DimseStatusException(
                    wrong.code() == ProblemCode.TOO_LARGE
                            ? DimseStatusException.OUT_OF_MEMORY
                            : DimseStatusException.INVALID_VALUE,
                    wrong.getMessage());
        }
    }

    void discard(Path file) throws IOException {
        bytes -= sizes.getOrDefault(file, 0L);
        sizes.remove(file);
        Files.deleteIfExists(file);
    }

    @Override
    public void close() throws IOException {
        for (Path file : sizes.keySet()) {
            Files.deleteIfExists(file);
        }
    }
}

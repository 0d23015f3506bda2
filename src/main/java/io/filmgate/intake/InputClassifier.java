package io.filmgate.intake;

import io.filmgate.compose.Input;
import io.filmgate.compose.input.FileKind;
import io.filmgate.compose.plan.JobSubject;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.support.FileStamp;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells what a file or folder is from its first bytes and its DICOM header. It decodes no pixels. */
public final class InputClassifier {
    private static final long LARGE_IMAGE_BYTES = 64 << 20;
    private static final long LARGE_STUDY_BYTES = 16 << 20;
    private static final Pattern HL7_START = Pattern.compile("\\W*(MSH|FHS|BHS)\\p{Punct}{5}");

    private InputClassifier() {}

    /** For the files of one job: the first one's, with the accession numbers of all. */
    public static Classification classify(List<Input> inputs) throws IOException {
        Classification first = classify(inputs.get(0).path(), inputs.get(0).name());
        JobSubject subject = first.subject();
        for (Input other : inputs.subList(1, inputs.size())) {
            subject = subject.addAccessions(
                    Stream.of(classify(other.path(), other.name()).subject().accession()));
        }
        return new Classification(first.kind(), first.workload(), subject);
    }

    public static Classification classify(Path path, String name) throws IOException {
        return classify(path, name, FileStamp.ofTree(path).size());
    }

    /** Never fails for bad content: whatever reads the input next says what is wrong with it. */
    public static Classification classify(Path path, String name, long bytes) throws IOException {
        try {
            return InternalErrors.translate(name, () -> byContent(path, name, bytes));
        } catch (BadInputException unreadable) {
            if (isHl7(path, name)) {
                return Classification.of(InputKind.HL7, WorkloadClass.SLIGHT);
            }
            return OrderTicket.isOne(path) ? Classification.ORDER : Classification.UNKNOWN;
        }
    }

    public static WorkloadClass ofStudy(long bytes) {
        return bytes < LARGE_STUDY_BYTES ? WorkloadClass.SMALL_STUDY : WorkloadClass.LARGE;
    }

    public static WorkloadClass ofImage(long bytes) {
        return bytes < LARGE_IMAGE_BYTES ? WorkloadClass.SINGLE : WorkloadClass.LARGE;
    }

    /** By its name too, so that one with a fault at its start is told what an HL7 file lacks. */
    private static boolean isHl7(Path path, String name) throws IOException {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(path)) {
            return name.toLowerCase(Locale.ROOT).endsWith(".hl7")
                    || HL7_START
                            .matcher(new String(in.readNBytes(256), StandardCharsets.ISO_8859_1).replace("\0", ""))
                            .lookingAt();
        }
    }

    private static Classification byContent(Path path, String name, long bytes) throws IOException {
        WorkloadClass study = ofStudy(bytes);
        WorkloadClass image = ofImage(bytes);
        if (Files.isDirectory(path)) {
            return new Classification(InputKind.FOLDER, study, RoutingAttributes.ofFolder(path, name));
        }

        // No name is passed, since that would take any file called print.job for a ticket.
        return switch (FileKind.of(path, "")) {
            case DICOM -> dicom(path, name, image, study);
            case ZIP -> new Classification(InputKind.ZIP, study, RoutingAttributes.ofZip(path));
            case PDF -> Classification.of(InputKind.PDF, WorkloadClass.DOCUMENT);
            case TIFF -> Classification.of(InputKind.PICTURE, WorkloadClass.DOCUMENT);
            case PNG, JPEG -> Classification.of(InputKind.PICTURE, image);
            default -> Classification.UNKNOWN;
        };
    }

    private static Classification dicom(Path path, String name, WorkloadClass image, WorkloadClass study)
            throws IOException {
        String sopClass =
                DicomFile.readThrough(path, name, Tag.SOP_INSTANCE_UID).sopClass();
        if (sopClass.equals(Uid.MEDIA_STORAGE_DIRECTORY)) {
            return Classification.of(InputKind.DICOMDIR, WorkloadClass.SLIGHT);
        }
        JobSubject attributes = RoutingAttributes.ofFile(path);
        return switch (sopClass) {
            case Uid.STORED_PRINT -> new Classification(InputKind.STORED_PRINT, WorkloadClass.SLIGHT, attributes);
            case Uid.HARDCOPY_GRAYSCALE, Uid.HARDCOPY_COLOR ->
                new Classification(InputKind.HARDCOPY_IMAGE, WorkloadClass.SLIGHT, attributes);
            case Uid.ENCAPSULATED_PDF -> new Classification(InputKind.DICOM, WorkloadClass.DOCUMENT, attributes);
            default -> new Classification(InputKind.DICOM, hasManyFrames(path) ? study : image, attributes);
        };
    }

    private static boolean hasManyFrames(Path file) throws IOException {
        try {
            return DicomFile.readThrough(file, "", Tag.NUMBER_OF_FRAMES)
                    .data()
                    .text(Tag.NUMBER_OF_FRAMES)
                    .strip()
                    .matches("\\+?0*[1-9]\\d+");
        } catch (BadInputException toldWhenComposed) {
            return false;
        }
    }
}

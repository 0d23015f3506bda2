package io.filmgate.compose;

import io.filmgate.compose.image.ImageContext;
import io.filmgate.compose.image.ObjectKind;
import io.filmgate.compose.image.RawImages;
import io.filmgate.compose.input.FileKind;
import io.filmgate.compose.input.InputFaults;
import io.filmgate.compose.input.InputFile;
import io.filmgate.compose.input.SkippedFiles;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Decides what each of a job's files is for. It reads every header before any pixels, so most faults show at once. */
final class JobCatalogue {
    /** Small files can claim large pictures; this bounds the disk that one job takes, at two bytes a pixel. */
    private static final long MAX_JOB_PIXELS = 4_000_000_000L;

    private final ImageContext images;
    private final StoredPrintCollector stored;
    private final SkippedFiles skipped;
    private final InputFaults faults;
    private final RawImages raw = new RawImages();
    private final Map<InputFile, String> nonImages = new LinkedHashMap<>();
    private Optional<BadInputException> firstNonImage = Optional.empty();

    JobCatalogue(ImageContext images, StoredPrintCollector stored, SkippedFiles skipped, InputFaults faults) {
        this.images = images;
        this.stored = stored;
        this.skipped = skipped;
        this.faults = faults;
    }

    List<PageRef> pages(List<InputFile> files, SourceOpener sources) throws IOException {
        List<InputFile> composed = new ArrayList<>();
        for (InputFile file : files) {
            DecoderErrorTranslator.stopIfInterrupted();
            try {
                if (file.kind() == FileKind.DICOM ? sort(file) : file.kind() != FileKind.TICKET) {
                    composed.add(file);
                }
            } catch (BadInputException fault) {
                faults.add(file, fault);
            }
        }
        Set<RawImages.Key> twinned = raw.withTwins();
        List<PageRef> pages = new ArrayList<>();
        long pixels = 0;
        for (InputFile file : composed) {
            DecoderErrorTranslator.stopIfInterrupted();
            if (twinned.contains(new RawImages.Key(file.path(), file.name()))) {
                skipped.add("FOR PROCESSING twin", file.name());
                continue;
            }
            try {
                for (PageRef page : sources.items(file)) {
                    pages.add(page);
                    pixels += (long) page.page().columns() * page.page().rows();
                }
            } catch (BadInputException fault) {
                faults.add(file, fault);
            }
            Page.checkCount(file.name(), pages.size());
            if (pixels > MAX_JOB_PIXELS) {
                throw new BadInputException(
                        ProblemCode.TOO_LARGE,
                        file.name() + ": takes the job past the limit of " + MAX_JOB_PIXELS + " pixels",
                        "send it in parts");
            }
        }
        nonImages.forEach((file, kind) -> {
            if (!images.states().isApplied(file.path())) {
                skipped.add(kind, file.name());
            }
        });
        return pages;
    }

    /** The refusal for a job that turns out to have nothing else. */
    Optional<BadInputException> firstNonImage() {
        return firstNonImage;
    }

    /** Says whether the DICOM object is one to compose. */
    private boolean sort(InputFile member) throws IOException {
        DicomFile file;
        try {
            file = member.readDicom();
        } catch (BadInputException unreadable) {
            // A report that is damaged, or larger than we read, would not have been printed anyway.
            DicomFile start = readStart(member).orElseThrow(() -> unreadable);
            skip(member, start, "unreadable " + ObjectKind.knownNonImage(start).orElseThrow(() -> unreadable));
            return false;
        }
        Optional<String> other = ObjectKind.notAnImage(file);
        if (other.isPresent()) {
            images.states().add(file);
            skip(member, file, other.get());
            return false;
        }
        ObjectKind kind = ObjectKind.of(file);
        switch (kind) {
            case STORED_PRINT -> stored.addPrint(file);
            case HARDCOPY -> stored.addImage(file);
            case IMAGE -> {
                raw.add(file);
                images.series().add(file, member::readDicom);
            }
            case PDF, DIRECTORY -> {}
        }
        return kind == ObjectKind.IMAGE || kind == ObjectKind.PDF;
    }

    private static Optional<DicomFile> readStart(InputFile member) throws IOException {
        try {
            return Optional.of(DicomFile.readThrough(member.path(), member.name(), Tag.SOP_CLASS_UID));
        } catch (BadInputException damaged) {
            return Optional.empty();
        }
    }

    private void skip(InputFile member, DicomFile file, String kind) {
        nonImages.put(member, kind);
        firstNonImage = firstNonImage.or(() -> Optional.of(ObjectKind.refusal(file, kind)));
    }
}

package io.filmgate.compose;

import io.filmgate.compose.image.ImageContext;
import io.filmgate.compose.image.KeyObjects;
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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Decides what each of a job's files is for. It reads every header before any pixels, so most faults show at once. */
final class JobCatalogue {
    private final ImageContext images;
    private final StoredPrintCollector stored;
    private final SkippedFiles skipped;
    private final InputFaults faults;
    private final RawImages raw = new RawImages();
    private final DuplicateInstances instances = new DuplicateInstances();
    private final List<KeyObjects> keyObjects = new ArrayList<>();
    private final Map<InputFile, String> nonImages = new LinkedHashMap<>();
    private Optional<BadInputException> firstNonImage = Optional.empty();
    private Optional<BadInputException> firstRejected = Optional.empty();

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
        Map<String, String> rejections = rejections();
        images.states().leaveOut(rejections.keySet());
        Set<InputFile> repeats = instances.find(sources, images.warnings());
        Set<RawImages.Key> twinned =
                raw.withTwins(repeats.stream().map(JobCatalogue::keyOf).collect(Collectors.toSet()));
        List<PageRef> pages = new ArrayList<>();
        long pixels = 0;
        for (InputFile file : composed) {
            DecoderErrorTranslator.stopIfInterrupted();
            String rejection = rejections.get(instances.uidOf(file));
            if (rejection != null) {
                leaveOut(file, rejection);
                continue;
            }
            if (repeats.contains(file) || twinned.contains(keyOf(file))) {
                skipped.add(repeats.contains(file) ? SkippedFiles.DUPLICATE : "FOR PROCESSING twin", file.name());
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
            if (pixels > Page.MAX_JOB_PIXELS) {
                throw new BadInputException(
                        ProblemCode.TOO_LARGE,
                        file.name() + ": takes the job past the limit of " + Page.MAX_JOB_PIXELS + " pixels",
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

    /** The refusal for a job that turns out to have nothing to print. */
    Optional<BadInputException> refusal() {
        return firstRejected.or(() -> firstNonImage);
    }

    /** Why each rejected instance was rejected, by its UID. */
    private Map<String, String> rejections() {
        Map<String, String> reasons = new HashMap<>();
        for (KeyObjects note : keyObjects) {
            note.rejection().ifPresent(reason -> note.instanceUids().forEach(uid -> reasons.put(uid, reason)));
        }
        return reasons;
    }

    private void leaveOut(InputFile file, String rejection) {
        images.warnings().add(file.name(), "left out, since a key object marks it as " + rejection);
        firstRejected = firstRejected.or(() -> Optional.of(new BadInputException(
                ProblemCode.NOTHING_SELECTED,
                file.name() + ": a key object marks it as " + rejection + ", and the job has nothing else",
                "send the images that replace it")));
    }

    private static RawImages.Key keyOf(InputFile file) {
        return new RawImages.Key(file.path(), file.name());
    }

    /** Says whether the DICOM object is one to compose. */
    private boolean sort(InputFile member) throws IOException {
        DicomFile file;
        try {
            file = member.readDicom();
        } catch (BadInputException unreadable) {
            // A report that is damaged, or larger than we read, would not have been printed anyway.
            DicomFile start = readStart(member).orElseThrow(() -> unreadable);
            if (start.sopClass().equals(KeyObjects.SOP_CLASS)) {
                throw unreadable; // It may reject images.
            }
            skip(member, start, "unreadable " + ObjectKind.knownNonImage(start).orElseThrow(() -> unreadable));
            return false;
        }
        Optional<String> other = ObjectKind.notAnImage(file);
        if (other.isPresent()) {
            images.states().add(file);
            Optional<KeyObjects> note = KeyObjects.read(file);
            note.ifPresent(keyObjects::add);
            skip(member, file, note.flatMap(KeyObjects::rejection).isPresent() ? "Rejection Note" : other.get());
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
        boolean composed = kind == ObjectKind.IMAGE || kind == ObjectKind.PDF;
        if (composed) {
            instances.add(file.data().text(Tag.SOP_INSTANCE_UID), member);
        }
        return composed;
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

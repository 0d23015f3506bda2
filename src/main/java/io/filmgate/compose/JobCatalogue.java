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
import java.util.HashSet;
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
    private final Rejections earlier;
    private final SkippedFiles skipped;
    private final InputFaults faults;
    private final RawImages raw = new RawImages();
    private final DuplicateInstances instances = new DuplicateInstances();
    private final List<KeyObjects> keyObjects = new ArrayList<>();
    private final Set<String> rejectedNames = new HashSet<>();
    private final Map<InputFile, String> nonImages = new LinkedHashMap<>();
    private Optional<BadInputException> firstNonImage = Optional.empty();
    private Optional<BadInputException> firstRejected = Optional.empty();

    JobCatalogue(
            ImageContext images,
            StoredPrintCollector stored,
            Rejections earlier,
            SkippedFiles skipped,
            InputFaults faults) {
        this.images = images;
        this.stored = stored;
        this.earlier = earlier;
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
        Rejections rejections = rejections();
        images.states().leaveOut(uid -> rejections.reasonFor(uid).isPresent());
        Set<InputFile> repeats = instances.find(sources, images.warnings());
        Set<RawImages.Key> twinned =
                raw.withTwins(repeats.stream().map(JobCatalogue::keyOf).collect(Collectors.toSet()));
        List<PageRef> pages = new ArrayList<>();
        long pixels = 0;
        for (InputFile file : composed) {
            DecoderErrorTranslator.stopIfInterrupted();
            Optional<String> rejection = rejections.reasonFor(instances.uidOf(file));
            if (rejection.isPresent()) {
                leaveOut(file, rejection.get());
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

    /** Whether the file of that name was left out for a rejection note. */
    boolean isRejected(String name) {
        return rejectedNames.contains(name);
    }

    List<KeyObjects> keyObjects() {
        Rejections rejections = rejections();
        return keyObjects.stream()
                .filter(list -> rejections.reasonFor(list.uid()).isEmpty())
                .toList();
    }

    /** By the job's own notes, and by earlier ones. */
    private Rejections rejections() {
        Map<String, String> reasons = new HashMap<>();
        for (KeyObjects note : keyObjects) {
            note.rejection().ifPresent(reason -> note.instanceUids().forEach(uid -> reasons.put(uid, reason)));
        }
        return uid -> Optional.ofNullable(reasons.get(uid)).or(() -> earlier.reasonFor(uid));
    }

    private void leaveOut(InputFile file, String rejection) {
        rejectedNames.add(file.name());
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
            if (note.isPresent()) {
                keyObjects.add(note.get());
                earlier.add(note.get());
            }
            if (note.flatMap(KeyObjects::rejection).isPresent()) {
                firstNonImage = Optional.of(new BadInputException(
                        ProblemCode.NOT_AN_IMAGE,
                        file.name() + ": a rejection note, which prints nothing itself",
                        "look for jobs that it has held as image-rejected"));
                skip(member, file, "Rejection Note");
            } else {
                skip(member, file, other.get());
            }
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

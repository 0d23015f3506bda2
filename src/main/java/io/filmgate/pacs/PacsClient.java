package io.filmgate.pacs;

import io.filmgate.config.PacsProfile;
import io.filmgate.dicom.ArchiveUids;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/**
 * One conversation with a PACS, whatever its protocol, for one thread. Trouble with the PACS is a {@link PacsException};
 * any other exception is the disk's or the caller's.
 */
public final class PacsClient implements AutoCloseable {
    private static final int MAX_STUDY_ANSWERS = 20_000;
    private static final int MAX_SERIES = 5_000;

    private final PacsProfile pacs;
    private final PacsProtocol asking;
    private final PacsProtocol storing;

    PacsClient(PacsProfile pacs, PacsProtocol asking, PacsProtocol storing) {
        this.pacs = pacs;
        this.asking = asking;
        this.storing = storing;
    }

    /** Checks that the PACS answers, and offers what its section asks for. */
    public void echo() throws IOException {
        requireUsable();
        asking.echo();
        if (!storing.equals(asking)) {
            storing.echo();
        }
    }

    /** The newest first. A study that the PACS files under two patients comes twice. */
    public List<PacsStudy> findStudies(StudyQuery wanted) throws IOException {
        Query query = new Query(Query.Level.STUDY, wanted.keys(), PacsStudy.KEYS);
        Map<List<String>, PacsStudy> found = new LinkedHashMap<>();
        if (wanted.canMatch()) {
            find(query, MAX_STUDY_ANSWERS, answer -> {
                PacsStudy study = PacsStudy.of(answer, characterSet(answer));
                if (wanted.matches(study)) {
                    found.putIfAbsent(List.of(study.uid(), study.patientId(), study.issuer()), study);
                }
                return found.size() < wanted.limit();
            });
        }
        return found.values().stream()
                .sorted(Comparator.comparing(PacsStudy::date)
                        .thenComparing(PacsStudy::time)
                        .reversed()
                        .thenComparing(PacsStudy::uid))
                .toList();
    }

    /** By number, without the series of archived films. Empty if the PACS has no such study. */
    public List<PacsSeries> listSeries(String studyUid) throws IOException {
        Map<String, DataSet> answers = new LinkedHashMap<>();
        if (Uid.isPlausible(studyUid)) {
            find(Query.seriesOf(studyUid), MAX_SERIES, answer -> {
                if (isOf(answer, Tag.STUDY_INSTANCE_UID, studyUid)) {
                    answers.putIfAbsent(answer.text(Tag.SERIES_INSTANCE_UID), answer);
                }
                return true;
            });
        }
        answers.keySet().removeIf(ArchiveUids::isOurs);
        List<PacsSeries> series = new ArrayList<>();
        for (DataSet answer : answers.values()) {
            String uid = answer.text(Tag.SERIES_INSTANCE_UID);
            int stated = answer.number(Tag.NUMBER_OF_SERIES_RELATED_INSTANCES).orElse(0);
            series.add(new PacsSeries(
                    uid,
                    answer.number(Tag.SERIES_NUMBER),
                    answer.text(Tag.MODALITY),
                    answer.text(Tag.SERIES_DESCRIPTION, characterSet(answer)),
                    stated > 0 ? stated : countInstances(studyUid, uid)));
        }
        series.sort(Comparator.comparingInt((PacsSeries one) -> one.number().orElse(Integer.MAX_VALUE))
                .thenComparing(PacsSeries::uid));
        return series;
    }

    /**
     * Streams those series into Part 10 files in a folder, one for each SOP instance, and syncs none of them. An object
     * of any other study or series is refused. Whose images they are is for the caller to check.
     *
     * @param progress is told how many objects have come, maybe on another thread
     */
    public Retrieval retrieve(String studyUid, List<PacsSeries> series, Path folder, IntConsumer progress)
            throws IOException {
        requireUsable();
        int announced = 0;
        int received = 0;
        int failed = 0;
        try (RetrievedFiles files = new RetrievedFiles(folder, studyUid, series, progress)) {
            for (PacsSeries one : series) {
                int lost = asking.retrieve(studyUid, one, files);
                if (lost > 0 || files.count(one) < one.instances()) {
                    files.requireDisk();
                }
                failed += lost;
                received += files.count(one);
                announced += Math.max(one.instances(), files.count(one));
            }
            return new Retrieval(announced, received, failed, files.bytes());
        }
    }

    /** Sends Part 10 files as they are, and returns once the PACS has said that it has them all. */
    public void store(List<Path> files) throws IOException {
        requireUsable();
        List<DicomFile> read = new ArrayList<>();
        for (Path file : files) {
            read.add(DicomFile.read(file, "the object"));
        }
        storing.store(read);
    }

    /** From any thread: ends the running call, and every later one, with a {@link PacsException}. */
    public void cancel() {
        asking.cancel();
        storing.cancel();
    }

    @Override
    public void close() {
        asking.close();
        storing.close();
    }

    private int countInstances(String studyUid, String seriesUid) throws IOException {
        Set<String> uids = new HashSet<>();
        find(Query.imagesOf(studyUid, seriesUid), RetrievedFiles.MAX_OBJECTS, answer -> {
            if (isOf(answer, Tag.SERIES_INSTANCE_UID, seriesUid)) {
                uids.add(answer.text(Tag.SOP_INSTANCE_UID));
            }
            return true;
        });
        return uids.size();
    }

    /** An answer that cannot be used is never just dropped, since that could leave half a study. */
    private void find(Query query, int maxAnswers, Predicate<DataSet> more) throws IOException {
        requireUsable();
        AtomicInteger answers = new AtomicInteger();
        AtomicInteger unnamed = new AtomicInteger();
        asking.find(query, answer -> {
            if (!Uid.isPlausible(answer.text(query.level().uid))) {
                unnamed.incrementAndGet();
                return false;
            }
            return answers.incrementAndGet() <= maxAnswers && more.test(answer);
        });
        if (unnamed.get() > 0) {
            throw PacsException.refused(
                    pacs, "an answer has no valid " + query.level().uid.describe(), "");
        }
        if (answers.get() > maxAnswers) {
            throw PacsException.refused(pacs, "it gave more than " + maxAnswers + " answers to one query", "");
        }
    }

    /** Some leave the UIDs of the levels above out of their answers. */
    private static boolean isOf(DataSet answer, Tag parent, String uid) {
        return answer.text(parent).isEmpty() || answer.text(parent).equals(uid);
    }

    private CharacterSet characterSet(DataSet answer) {
        String stated = answer.text(Tag.SPECIFIC_CHARACTER_SET);
        return stated.isEmpty() ? pacs.characterSet() : new CharacterSet(stated);
    }

    private void requireUsable() throws PacsException {
        if (!pacs.problems().isEmpty()) {
            throw PacsException.refused(pacs, String.join("; ", pacs.problems()), "");
        }
    }
}

package io.filmgate.pacs;

import io.filmgate.config.PacsProfile;
import io.filmgate.config.PacsProfile.Retrieve;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DataSetWriter;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.DimseClient;
import io.filmgate.dicom.net.DimseClient.Response;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.dicom.net.FilePayload;
import io.filmgate.dicom.net.Negotiation;
import io.filmgate.dicom.net.PresentationContext;
import io.filmgate.dicom.net.Status;
import io.filmgate.pacs.StorageClasses.Offer;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Study Root C-FIND, C-GET and C-MOVE (PS3.4 Annex C), and C-STORE. */
final class DimseProtocol implements PacsProtocol {
    private static final int ALREADY_STORED = 0x0111;
    private static final int SUBOPERATIONS_IMPOSSIBLE = 0xA702;
    private static final int UNKNOWN_DESTINATION = 0xA801;
    private static final int MOST_CLASSES_IN_SERIES = 20;
    private static final String IMPLICIT = TransferSyntax.IMPLICIT_LITTLE.uid();

    private final PacsProfile pacs;
    private final MoveDestination moves;
    private final PacsAssociation link;
    private boolean moveHasArrived;

    DimseProtocol(PacsProfile pacs, MoveDestination moves) {
        this.pacs = pacs;
        this.moves = moves;
        this.link = new PacsAssociation(pacs);
    }

    @Override
    public void echo() throws IOException {
        List<String> needed = switch (pacs.retrieve()) {
            case C_GET -> List.of(Uid.STUDY_ROOT_FIND, Uid.STUDY_ROOT_GET);
            case C_MOVE -> List.of(Uid.STUDY_ROOT_FIND, Uid.STUDY_ROOT_MOVE);
            case WADO -> List.of();
        };
        link.use(offers(Stream.concat(Stream.of(Uid.VERIFICATION), needed.stream())), (association, client) -> {
            for (String sopClass : needed) {
                context(association, sopClass);
            }
            if (association.context(Uid.VERIFICATION).isPresent()) {
                DimseMessage request = request(association, client, DimseCommand.C_ECHO, Uid.VERIFICATION);
                requireSuccess(DimseCommand.C_ECHO, client.ask(request, new DataSet(), null));
            }
            return true;
        });
    }

    @Override
    public void find(Query query, Predicate<DataSet> more) throws IOException {
        DataSet identifier =
                new DataSet().put(Tag.QUERY_RETRIEVE_LEVEL, query.level().name());
        query.returned().forEach(tag -> identifier.put(tag, ""));
        CharacterSet set = pacs.characterSet().orOneThatHolds(query.matching().values());
        query.matching().forEach((tag, value) -> identifier.put(tag, value, set));
        if (!set.terms().isEmpty()) {
            identifier.put(Tag.SPECIFIC_CHARACTER_SET, set.terms());
        }
        link.use(offers(Stream.of(Uid.STUDY_ROOT_FIND)), (association, client) -> {
            AtomicBoolean wanted = new AtomicBoolean(true);
            DimseMessage request = request(association, client, DimseCommand.C_FIND, Uid.STUDY_ROOT_FIND);
            Response last = client.follow(request, identifier, pending -> {
                wanted.set(more.test(pending.data()));
                return wanted.get();
            });
            if (wanted.get()) {
                requireSuccess(DimseCommand.C_FIND, last);
            }
            return true;
        });
    }

    @Override
    public int retrieve(String studyUid, PacsSeries series, RetrievedFiles into) throws IOException {
        DataSet identifier = new DataSet()
                .put(Tag.QUERY_RETRIEVE_LEVEL, Query.Level.SERIES.name())
                .put(Tag.STUDY_INSTANCE_UID, studyUid)
                .put(Tag.SERIES_INSTANCE_UID, series.uid());
        if (pacs.retrieve() == Retrieve.C_MOVE) {
            return failures(DimseCommand.C_MOVE, move(identifier, into));
        }
        Response first = get(identifier, StorageClasses.usual(), into);
        int failed = failures(DimseCommand.C_GET, first);
        int expected = Math.max(series.instances(), count(first, Tag.COMPLETED_SUBOPERATIONS) + failed);
        if (failed == 0 && into.count(series) >= expected) {
            return 0;
        }
        // What is missing may be of a rare class, or in a syntax that the PACS does not convert.
        into.requireDisk();
        List<Offer> offers = StorageClasses.inEachSyntax(classesOf(studyUid, series));
        int room = Negotiation.MAX_CONTEXTS - 1;
        for (int at = 0; at < offers.size() && into.count(series) < expected; at += room) {
            get(identifier, offers.subList(at, Math.min(offers.size(), at + room)), into);
        }
        return Math.min(failed, Math.max(0, expected - into.count(series)));
    }

    @Override
    public void store(List<DicomFile> files) throws IOException {
        List<Offer> offers = files.stream()
                .flatMap(file -> Stream.of(file.syntaxUid(), IMPLICIT)
                        .map(syntax -> new Offer(file.sopClass(), List.of(syntax))))
                .distinct()
                .toList();
        for (DicomFile file : files) {
            link.use(offers, (association, client) -> {
                Response response = store(file, association, client);
                if (response.status().code() != ALREADY_STORED) {
                    requireSuccess(DimseCommand.C_STORE, response);
                }
                return true;
            });
        }
    }

    @Override
    public void cancel() {
        link.cancel();
    }

    @Override
    public void close() {
        link.close();
    }

    private Response store(DicomFile file, Association association, DimseClient client) throws IOException {
        Optional<PresentationContext> asItIs = association.context(file.sopClass(), file.syntaxUid());
        Optional<PresentationContext> context =
                asItIs.or(() -> association.context(file.sopClass(), IMPLICIT).filter(implicit -> canBeRecoded(file)));
        if (context.isEmpty()) {
            throw PacsException.refused(
                    pacs, "it does not store objects of class " + file.sopClass(), "have that class enabled there");
        }
        DimseMessage request = client.newRequest(
                context.get(),
                DimseCommand.C_STORE,
                file.sopClass(),
                file.data().text(Tag.SOP_INSTANCE_UID));
        if (asItIs.isPresent()) {
            try (FilePayload whole = new FilePayload(file)) {
                return client.ask(request, new DataSet(), whole);
            }
        }
        if (largeValues(file).isEmpty()) {
            return client.ask(request, file.data(), null);
        }
        int last = largeValues(file).get(0);
        Value.Bulk large =
                (Value.Bulk) Objects.requireNonNull(file.data().elements().get(last));
        DataSet head = new DataSet();
        DataSet tail = new DataSet();
        file.data()
                .elements()
                .forEach((tag, value) -> (Integer.compareUnsigned(tag, last) <= 0 ? head : tail).put(tag, value));
        try (FilePayload rest = new FilePayload(
                file, large.offset(), large.length(), DataSetWriter.encode(tail, TransferSyntax.IMPLICIT_LITTLE))) {
            return client.ask(request, head, rest);
        }
    }

    /** What is held in memory can be written anew, around one value that is streamed. Our own objects are like that. */
    private static boolean canBeRecoded(DicomFile file) {
        return file.syntaxUid().equals(TransferSyntax.EXPLICIT_LITTLE.uid())
                && largeValues(file).size() <= 1;
    }

    private static List<Integer> largeValues(DicomFile file) {
        return file.data().elements().entrySet().stream()
                .filter(element -> element.getValue() instanceof Value.Bulk)
                .map(Map.Entry::getKey)
                .toList();
    }

    private Response get(DataSet identifier, List<Offer> received, RetrievedFiles into) throws IOException {
        return link.use(
                offers(Stream.of(Uid.STUDY_ROOT_GET)),
                received,
                into,
                (association, client) -> client.follow(
                        request(association, client, DimseCommand.C_GET, Uid.STUDY_ROOT_GET),
                        identifier,
                        pending -> true));
    }

    private Response move(DataSet identifier, RetrievedFiles into) throws IOException {
        try (MoveDestination.Move move = moves.expect(pacs, into)) {
            Response last = link.use(offers(Stream.of(Uid.STUDY_ROOT_MOVE)), (association, client) -> {
                DimseMessage request = request(association, client, DimseCommand.C_MOVE, Uid.STUDY_ROOT_MOVE);
                request.command().put(Tag.MESSAGE_ID, move.id()).put(Tag.MOVE_DESTINATION, pacs.callingAeTitle());
                return client.follow(request, identifier, move);
            });
            moveHasArrived |= move.wasCalled();
            move.requireDisk();
            boolean tried = failures(DimseCommand.C_MOVE, last) + count(last, Tag.COMPLETED_SUBOPERATIONS) > 0;
            if (tried && !moveHasArrived) {
                throw PacsException.refused(pacs, "no image of a C-MOVE reached the listener", destinationRemedy());
            }
            return last;
        }
    }

    private Set<String> classesOf(String studyUid, PacsSeries series) throws IOException {
        Set<String> classes = new LinkedHashSet<>();
        find(Query.imagesOf(studyUid, series.uid()), answer -> {
            if (Uid.isPlausible(answer.text(Tag.SOP_CLASS_UID))) {
                classes.add(answer.text(Tag.SOP_CLASS_UID));
            }
            return classes.size() < MOST_CLASSES_IN_SERIES;
        });
        return classes.isEmpty() ? new LinkedHashSet<>(StorageClasses.of(series.modality())) : classes;
    }

    /** Throws if the request itself was refused. Some give Cxxx, "unable to process", for one object that they cannot send. */
    private int failures(DimseCommand operation, Response last) throws PacsException {
        int code = last.status().code();
        int failed = count(last, Tag.FAILED_SUBOPERATIONS);
        if (last.status().isSuccess()) {
            return failed;
        }
        if (code == UNKNOWN_DESTINATION) {
            throw PacsException.refused(pacs, "it does not know the destination of our C-MOVE", destinationRemedy());
        }
        if (failed == 0 && code != SUBOPERATIONS_IMPOSSIBLE && code >> 12 != 0xC) {
            requireSuccess(operation, last);
            return count(last, Tag.WARNING_SUBOPERATIONS) > 0 ? 0 : 1;
        }
        return Math.max(1, failed);
    }

    private String destinationRemedy() {
        return "have the PACS know " + pacs.callingAeTitle()
                + " at this machine's filmgate.dicom.port, and put the PACS in" + " filmgate.dicom.allow";
    }

    private void requireSuccess(DimseCommand operation, Response response) throws PacsException {
        Status status = response.status();
        if (status.isFailure()) {
            String cause = "it answered " + operation + " with status " + status.hex();
            throw status.code() >> 8 == 0xA7
                    ? PacsException.unavailable(pacs, cause + " (out of resources)", "")
                    : PacsException.refused(
                            pacs, cause, "see its log, and check what it allows " + pacs.callingAeTitle() + " to do");
        }
    }

    private DimseMessage request(Association association, DimseClient client, DimseCommand operation, String sopClass)
            throws PacsException {
        return client.newRequest(context(association, sopClass), operation, sopClass, "");
    }

    private PresentationContext context(Association association, String sopClass) throws PacsException {
        return association.context(sopClass).orElseThrow(() -> switch (sopClass) {
            case Uid.STUDY_ROOT_GET ->
                PacsException.refused(pacs, "it does not offer Study Root C-GET", "try Retrieve = C-MOVE");
            case Uid.STUDY_ROOT_MOVE ->
                PacsException.refused(pacs, "it does not offer Study Root C-MOVE", "try Retrieve = C-GET");
            default ->
                PacsException.refused(
                        pacs,
                        "it does not offer Study Root C-FIND",
                        "check that Hostname, Port and AETitle name its query service");
        });
    }

    private static int count(Response response, Tag suboperations) {
        return response.message().command().number(suboperations).orElse(0);
    }

    private static List<Offer> offers(Stream<String> classes) {
        return classes.map(sopClass -> new Offer(sopClass, List.of(TransferSyntax.EXPLICIT_LITTLE.uid(), IMPLICIT)))
                .toList();
    }
}

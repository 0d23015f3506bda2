package io.filmgate.scp;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.dicom.net.Status;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Reads one association's requests and answers each in turn. */
public final class ScpSession {
    public static final int MAX_PDU = 128 << 10;

    /** Verification and printing. Some senders propose the members of the Meta class one by one. */
    static final List<String> PRINT_CLASSES = List.of(
            Uid.VERIFICATION,
            Uid.GRAYSCALE_PRINT_META,
            Uid.COLOR_PRINT_META,
            Uid.PRESENTATION_LUT,
            Uid.ANNOTATION_BOX,
            Uid.FILM_SESSION,
            Uid.FILM_BOX,
            Uid.GRAYSCALE_IMAGE_BOX,
            Uid.COLOR_IMAGE_BOX,
            Uid.PRINTER,
            Uid.PRINT_JOB);

    private final Association association;
    private final ReceivedImageFiles imageFiles;
    private final PrintBackend printer;
    private final PrintService printing;
    private final PrintJobService printJobs;
    private final Optional<StorageService> storage;
    private final Consumer<String> onRefusal;

    /** Whether an N-ACTION was answered, and the sender has not yet shown that it got the answer, and any outcome. */
    private boolean printUnconfirmed;

    /** Whether the sender was still silent when our last answer went out, so that it was waiting for it. */
    private boolean answerAwaited;

    /** {@code onRefusal} is told of each request that fails, in words that hold no patient data. */
    public ScpSession(
            Association association,
            IncomingFolder incoming,
            PrintBackend printer,
            Optional<StorageBackend> store,
            Consumer<String> onRefusal) {
        this.association = association;
        this.imageFiles = new ReceivedImageFiles(incoming);
        this.printer = printer;
        this.printJobs = new PrintJobService(association, printer);
        this.printing = new PrintService(
                imageFiles,
                printer,
                printJobs,
                association.context(Uid.ANNOTATION_BOX).isPresent());
        this.storage = store.map(backend -> new StorageService(association, incoming, backend));
        this.onRefusal = onRefusal;
    }

    /** Returns once the sender has released the association, and throws if it ends in any other way. */
    public void untilReleased() throws IOException {
        association.beforeRelease(() -> {
            noteSenderSpoke(Set.of());
            if (storage.isPresent()) {
                storage.get().backend().released();
            }
        });
        try (imageFiles) {
            for (Optional<DimseMessage> next = receive(); next.isPresent(); next = receive()) {
                if (printJobs.takeReply(next.get())) {
                    association.readData(next.get());
                    noteSenderSpoke(printJobs.awaited());
                    continue;
                }
                if (next.get().isResponse() || next.get().id() < 0) {
                    throw new ProtocolException("a message is not a request");
                }
                if (!next.get().context().isAccepted()) {
                    throw new ProtocolException("a request came on a presentation context that was not accepted");
                }
                noteSenderSpoke(printJobs.awaited());
                respond(next.get());
            }
        }
    }

    private Optional<DimseMessage> receive() throws IOException {
        printJobs.reportUntilSenderSpeaks();
        return association.receive();
    }

    /** An abort does not count: a sender that has given up waiting sends one too, and it may cross our answer. */
    private void noteSenderSpoke(Set<String> awaited) {
        if (printUnconfirmed && answerAwaited) {
            printUnconfirmed = !awaited.isEmpty();
            printer.answersReceived(awaited);
        }
    }

    private void respond(DimseMessage request) throws IOException {
        boolean unnamed =
                request.is(DimseCommand.N_CREATE) && request.sopInstance().isEmpty();
        String uid = unnamed ? Uid.create() : request.sopInstance();
        DimseMessage response;
        DataSet data = new DataSet();
        try {
            ScpResponse answer = carryOut(request, uid);
            response = request.response(answer.status(), request.sopClass(), uid);
            data = answer.data();
            if (request.is(DimseCommand.N_ACTION)) {
                response.command().put(Tag.ACTION_TYPE_ID, 1);
                printUnconfirmed = true;
            }
            if (answer.status() == ScpResponse.ATTRIBUTE_IGNORED
                    && !answer.ignored().isEmpty()) {
                response.putTags(Tag.ATTRIBUTE_IDENTIFIER_LIST, answer.ignored());
            }
        } catch (DimseStatusException failure) {
            response = request.response(failure.status);
            response.command().put(Tag.ERROR_COMMENT, failure.comment);
            onRefusal.accept(request.operation().map(DimseCommand::toString).orElse("a request") + " with status "
                    + new Status(failure.status).hex() + ": " + failure.getMessage());
        }
        answerAwaited = printUnconfirmed && !association.hasInput();
        association.send(response, data);
    }

    private ScpResponse carryOut(DimseMessage request, String uid) throws DimseStatusException, IOException {
        boolean forPrinting = PRINT_CLASSES.contains(request.context().abstractSyntax());
        if (request.is(DimseCommand.C_STORE) && storage.isPresent() && !forPrinting) {
            return storage.get().store(request);
        }
        storage.ifPresent(service -> service.backend().otherRequest());
        if (forPrinting
                && request.is(DimseCommand.N_SET)
                && List.of(Uid.GRAYSCALE_IMAGE_BOX, Uid.COLOR_IMAGE_BOX).contains(request.sopClass())) {
            return setImage(request, uid);
        }
        DataSet data = association.readData(request);
        if (request.is(DimseCommand.C_ECHO)) {
            return ScpResponse.of(ScpResponse.SUCCESS);
        }
        if (request.is(DimseCommand.N_GET) && request.context().abstractSyntax().equals(Uid.PRINT_JOB)) {
            return printJobs.get(uid, Set.copyOf(request.tags(Tag.ATTRIBUTE_IDENTIFIER_LIST)));
        }
        if (!forPrinting) {
            throw PrintService.unrecognised();
        }
        if (!PRINT_CLASSES.contains(request.sopClass())) {
            throw new DimseStatusException(
                    DimseStatusException.CLASS_NOT_SUPPORTED, "the SOP class is not that of its presentation context");
        }
        return printing.answer(request, uid, data, imageBoxClass(request));
    }

    /** The class of the image boxes that a film box on the request's presentation context has. */
    private String imageBoxClass(DimseMessage request) {
        String context = request.context().abstractSyntax();
        boolean colour = context.equals(Uid.FILM_BOX)
                ? association.context(Uid.COLOR_IMAGE_BOX).isPresent()
                        && association.context(Uid.GRAYSCALE_IMAGE_BOX).isEmpty()
                : context.equals(Uid.COLOR_PRINT_META);
        return colour ? Uid.COLOR_IMAGE_BOX : Uid.GRAYSCALE_IMAGE_BOX;
    }

    private ScpResponse setImage(DimseMessage request, String uid) throws DimseStatusException, IOException {
        Path file = imageFiles.receive(association, request);
        try {
            return printing.setImage(uid, decode(file, request));
        } catch (DimseStatusException failure) {
            imageFiles.discard(file);
            throw failure;
        }
    }

    private static DicomFile decode(Path file, DimseMessage request) throws DimseStatusException, IOException {
        try {
            return HeaderReadLimit.run(
                    () -> DicomFile.readBare(file, "N-SET", request.context().syntax()));
        } catch (BadInputException nonsense) {
            throw new DimseStatusException(DimseStatusException.INVALID_VALUE, "the data set cannot be decoded");
        }
    }
}

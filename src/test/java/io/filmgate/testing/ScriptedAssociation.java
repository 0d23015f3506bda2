package io.filmgate.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DataSetReader;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.Connection;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.dicom.net.Negotiation;
import io.filmgate.dicom.net.Pdu;
import io.filmgate.dicom.net.PresentationContext;
import io.filmgate.dicom.net.TcpConnection;
import io.filmgate.testing.ScriptedPrinter.Fault;
import io.filmgate.testing.ScriptedPrinter.Reply;
import io.filmgate.testing.ScriptedPrinter.Status;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;

/** One connection to a {@link ScriptedPrinter}. */
final class ScriptedAssociation {
    private static final Duration TIMEOUT = Duration.ofMinutes(5);
    private static final Map<String, String> NAMES = Map.of(
            Uid.FILM_SESSION, "session",
            Uid.FILM_BOX, "film",
            Uid.GRAYSCALE_IMAGE_BOX, "image",
            Uid.COLOR_IMAGE_BOX, "image",
            Uid.PRINT_JOB, "job",
            Uid.ANNOTATION_BOX, "annotation",
            Uid.PRINTER, "printer",
            Uid.PRINTER_CONFIGURATION, "configuration",
            Uid.PRESENTATION_LUT, "lut",
            Uid.VERIFICATION, "verification");

    private final ScriptedPrinter printer;
    private final ScriptedObjects objects;
    private final Connection socket;
    private final CountDownLatch cut = new CountDownLatch(1);
    private Connection link;
    private String metaClass = "";

    ScriptedAssociation(ScriptedPrinter printer, SocketChannel connection) throws IOException {
        this.printer = printer;
        this.objects = new ScriptedObjects(printer);
        this.socket = TcpConnection.of(connection);
    }

    void cut() {
        socket.close();
        cut.countDown();
    }

    void run() {
        try (socket) {
            link = printer.tls == null ? socket : printer.tls.accept(socket, TIMEOUT);
            Association association = negotiate();
            for (Optional<DimseMessage> next = association.receive(); next.isPresent(); next = association.receive()) {
                serve(association, next.get());
            }
        } catch (ProtocolException | RuntimeException violation) {
            printer.violations.add(violation.toString());
        } catch (IOException | InterruptedException ended) {
            // The client left, or the script ended the association.
        }
    }

    private Association negotiate() throws IOException, InterruptedException {
        Negotiation negotiation =
                new Negotiation(new WatchedConnection(link, printer.maxPdu, this::beforeRelease), TIMEOUT);
        Pdu.Request request = negotiation.awaitRequest(TIMEOUT);
        Reply reply = replyTo("associate");
        if (reply instanceof ScriptedPrinter.Reject reject) {
            negotiation.reject(reject.reason());
            throw new EOFException();
        }
        strike(reply);
        long answerPdu = Math.min(printer.answerPdu, request.maxPdu());
        return negotiation.accept(
                new Pdu.Request(request.calledAeTitle(), request.callingAeTitle(), request.proposals(), answerPdu),
                printer.classes,
                printer.syntaxes,
                printer.maxPdu);
    }

    private void beforeRelease() throws IOException {
        try {
            strike(replyTo("release"));
        } catch (InterruptedException stopped) {
            throw new EOFException();
        }
    }

    private void serve(Association association, DimseMessage request) throws IOException, InterruptedException {
        if (request.isResponse()) {
            printer.eventsConfirmed.addAndGet(request.is(DimseCommand.N_EVENT_REPORT) && request.id() == 7 ? 1 : 0);
            return;
        }
        String name = NAMES.get(request.sopClass());
        String step = request.operation().orElseThrow().name().substring(2).toLowerCase(Locale.ROOT) + " " + name;
        boolean ofMeta = List.of("session", "film", "image", "printer").contains(name);
        if (ofMeta && metaClass.isEmpty()) {
            metaClass = request.context().abstractSyntax().equals(Uid.COLOR_PRINT_META)
                    ? Uid.COLOR_PRINT_META
                    : Uid.GRAYSCALE_PRINT_META;
        }
        if (!request.context().abstractSyntax().equals(ofMeta ? metaClass : request.sopClass())
                || name.equals("image")
                        && request.sopClass().equals(Uid.COLOR_IMAGE_BOX) != metaClass.equals(Uid.COLOR_PRINT_META)) {
            throw new ProtocolException(step + " came on the wrong presentation context");
        }
        Reply reply = replyTo(step);
        if (reply == Fault.STOP_READING) {
            strike(reply);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        boolean discard = name.equals("image") && !printer.keepsPixels;
        association.readData(request, Channels.newChannel(discard ? OutputStream.nullOutputStream() : bytes), 1L << 30);
        String uid = request.sopInstance().isEmpty() ? Uid.create() : request.sopInstance();
        for (Map.Entry<Tag, Integer> refusal : printer.refusedAttributes.entrySet()) {
            DataSet data =
                    DataSetReader.decode(bytes.toByteArray(), request.context().syntax(), step);
            reply = data.value(refusal.getKey()).isPresent() ? ScriptedPrinter.status(refusal.getValue()) : reply;
        }
        boolean refused = reply instanceof Status status && new io.filmgate.dicom.net.Status(status.code()).isFailure();
        DataSet attributes = refused
                ? new DataSet()
                : objects.carryOut(
                        step, uid, bytes.toByteArray(), request.context().syntax());
        strike(reply);
        if (request.is(DimseCommand.N_ACTION)
                && association.context(Uid.PRINT_JOB).isPresent()) {
            createPrintJob(association, attributes);
        }
        report(association, printer.events.apply(step));
        if (printer.oddEvents) {
            sendOddEvents(association, request.context());
        }
        answer(association, request, (Status) reply, uid, attributes);
    }

    private void createPrintJob(Association association, DataSet answer) throws IOException {
        String uid = Uid.create();
        answer.put(Tag.REFERENCED_PRINT_JOB_SEQUENCE, List.of(new DataSet().put(Tag.REFERENCED_SOP_INSTANCE_UID, uid)));
        if (printer.jobEvent > 0) {
            DimseMessage event = DimseMessage.request(
                    association.context(Uid.PRINT_JOB).orElseThrow(),
                    DimseCommand.N_EVENT_REPORT,
                    7,
                    Uid.PRINT_JOB,
                    uid);
            event.command().put(Tag.EVENT_TYPE_ID, printer.jobEvent);
            association.send(
                    event, new DataSet().put(Tag.EXECUTION_STATUS_INFO, printer.jobEvent == 4 ? "FILM JAM" : "NORMAL"));
        }
    }

    private void answer(Association association, DimseMessage request, Status status, String uid, DataSet attributes)
            throws IOException {
        if (printer.strayAnswers) {
            DimseMessage stray = request.response(0xC603);
            stray.command().put(Tag.MESSAGE_ID_BEING_RESPONDED_TO, request.id() + 1000);
            association.send(stray, new DataSet());
        }
        boolean assigned =
                request.is(DimseCommand.N_CREATE) && request.sopInstance().isEmpty();
        boolean named = !printer.assignsNoUids && !request.is(DimseCommand.C_ECHO) && (assigned || !printer.omitsUids);
        DimseMessage response =
                request.response(status.code(), printer.omitsUids ? "" : request.sopClass(), named ? uid : "");
        if (!status.comment().isEmpty()) {
            response.command().put(Tag.ERROR_COMMENT, status.comment());
        }
        if (!status.about().isEmpty()) {
            int[] words = status.about().stream()
                    .flatMapToInt(tag -> IntStream.of(tag.code() >>> 16, tag.code() & 0xFFFF))
                    .toArray();
            response.command().putWords(Tag.ATTRIBUTE_IDENTIFIER_LIST, words);
        }
        association.send(response, attributes);
    }

    private static void sendOddEvents(Association association, PresentationContext accepted) throws IOException {
        PresentationContext unknown = new PresentationContext(99, Uid.PRINTER, accepted.syntaxUid());
        DataSet garbage = new DataSet().put(0xFFFE0001, new Value.Bytes(Vr.OB, new byte[4]));
        for (PresentationContext context : List.of(unknown, accepted)) {
            association.send(DimseMessage.request(context, DimseCommand.N_EVENT_REPORT, 9, "1.2.3", "1.2.4"), garbage);
        }
    }

    private void report(Association association, int eventType) throws IOException {
        if (eventType > 0) {
            DimseMessage event = DimseMessage.request(
                    association.context(Uid.GRAYSCALE_PRINT_META).orElseThrow(),
                    DimseCommand.N_EVENT_REPORT,
                    7,
                    Uid.PRINTER,
                    Uid.PRINTER_INSTANCE);
            event.command().put(Tag.EVENT_TYPE_ID, eventType);
            String info = eventType == 3 ? "FILM JAM" : "SUPPLY LOW";
            association.send(event, eventType == 1 ? new DataSet() : new DataSet().put(Tag.PRINTER_STATUS_INFO, info));
        }
    }

    private Reply replyTo(String step) {
        printer.steps.add(step);
        Reply reply = printer.script.apply(step);
        return reply == null ? ScriptedPrinter.OK : reply;
    }

    private void strike(Reply reply) throws IOException, InterruptedException {
        if (reply instanceof Fault fault) {
            switch (fault) {
                case ABORT -> write(new byte[] {7, 0, 0, 0, 0, 4, 0, 0, 2, 0});
                case NONSENSE -> write("HTTP/1.1 400 Bad Request\r\n\r\n".getBytes(US_ASCII));
                case STALL, STOP_READING -> cut.await();
                case DROP -> {}
            }
            throw new EOFException();
        }
    }

    private void write(byte[] bytes) throws IOException {
        link.write(new ByteBuffer[] {ByteBuffer.wrap(bytes)}, 1, TIMEOUT.toNanos());
    }
}

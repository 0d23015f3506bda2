package io.filmgate.testing;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.Pdu;
import io.filmgate.dicom.net.Tls;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/**
 * A strict print SCP on loopback that records its films and misbehaves on request.
 *
 * <p>Steps are "associate", "echo verification", "get printer", "create lut", "create session", "create film",
 * "set image", "set annotation", "action film", "action session", "delete film", "delete session", "delete lut" and
 * "release". The script runs on the association's thread before the step takes effect, and may block.
 */
public final class ScriptedPrinter implements AutoCloseable {
    public sealed interface Reply {}

    /** A warning takes effect and a failure does not. */
    public record Status(int code, String comment, List<Tag> about) implements Reply {
        public Status(int code, String comment) {
            this(code, comment, List.of());
        }
    }

    /** For the step "associate". */
    public record Reject(Pdu.Reject reason) implements Reply {}

    /** All but the last strike after the step took effect: on "action film", the film is printed and not confirmed. */
    public enum Fault implements Reply {
        DROP,
        ABORT,
        STALL,
        NONSENSE,
        /** Reads the command and nothing after it. */
        STOP_READING
    }

    /** An image box, with the values of its pixels. */
    public record Image(DataSet box, int[] pixels) {
        public DataSet attributes() {
            return box.item(isColour() ? Tag.BASIC_COLOR_IMAGE_SEQUENCE : Tag.BASIC_GRAYSCALE_IMAGE_SEQUENCE);
        }

        public boolean isColour() {
            return box.value(Tag.BASIC_COLOR_IMAGE_SEQUENCE).isPresent();
        }
    }

    /** Images are by the slot that they were sent to, from 1; {@code printedBy} is "film" or "session". */
    public record Film(
            DataSet session,
            DataSet box,
            DataSet lut,
            Map<Integer, Image> images,
            List<DataSet> annotations,
            String printedBy) {
        public String label() {
            return session.text(Tag.FILM_SESSION_LABEL);
        }

        public int[] pixels(int slot) {
            return images.get(slot).pixels();
        }
    }

    public static final Reply OK = status(0);

    public final Set<String> classes = ConcurrentHashMap.newKeySet();
    public volatile List<TransferSyntax> syntaxes = List.of(TransferSyntax.values());
    public volatile int maxPdu = 65536;
    /** Answers are cut into PDUs of this length. */
    public volatile int answerPdu = 16384;

    public volatile String printerStatus = "NORMAL";
    public volatile String printerStatusInfo = "NORMAL";
    /** Answers name no class, and name an instance only when the printer assigns it. */
    public volatile boolean omitsUids;
    /** Answers to N-CREATE do not even name that. */
    public volatile boolean assignsNoUids;
    /** The event type to report before a step's answer, or 0. */
    public volatile Function<String, Integer> events = step -> 0;
    /** Each answer follows an event on a context that was not accepted, and one whose data set is garbage. */
    public volatile boolean oddEvents;
    /** Requests that carry one of these attributes are answered with its status. */
    public final Map<Tag, Integer> refusedAttributes = new ConcurrentHashMap<>();
    /** Each answer follows a failure that carries another message ID. */
    public volatile boolean strayAnswers;

    public volatile int mostImageBoxes = Integer.MAX_VALUE;
    public volatile int annotationBoxes = 3;
    public volatile boolean keepsPixels = true;
    public volatile Tls tls;

    /** The Execution Status of every print job, with its Info after a colon. */
    public volatile String jobStatus = "DONE";

    /** The Print Job event to report before the answer to N-ACTION, or 0. */
    public volatile int jobEvent;

    /** Its answer to Printer Configuration Retrieval, if that is among its classes. */
    public volatile DataSet configuration = new DataSet();

    final List<Film> films = new CopyOnWriteArrayList<>();
    final List<String> steps = new CopyOnWriteArrayList<>();
    final List<String> violations = new CopyOnWriteArrayList<>();
    final AtomicInteger eventsConfirmed = new AtomicInteger();
    volatile Function<String, Reply> script = step -> OK;

    private final Set<ScriptedAssociation> open = ConcurrentHashMap.newKeySet();
    private ServerSocketChannel listener;
    private Thread acceptor;
    private int port;

    public ScriptedPrinter() throws IOException {
        classes.addAll(List.of(Uid.GRAYSCALE_PRINT_META, Uid.PRESENTATION_LUT, Uid.ANNOTATION_BOX, Uid.VERIFICATION));
        start();
    }

    public static Reply status(int code) {
        return new Status(code, "");
    }

    public int port() {
        return port;
    }

    public void script(Function<String, Reply> replyToStep) {
        script = replyToStep;
    }

    public void always(String step, Reply reply) {
        script(seen -> seen.equals(step) ? reply : OK);
    }

    public void once(String step, Reply reply) {
        onTurn(1, step, reply);
    }

    /** Misbehaves the n-th time from now that the step comes. */
    public void onTurn(int turn, String step, Reply reply) {
        AtomicInteger seenSoFar = new AtomicInteger();
        script(seen -> seen.equals(step) && seenSoFar.incrementAndGet() == turn ? reply : OK);
    }

    public List<Film> films() {
        return List.copyOf(films);
    }

    public List<String> labels() {
        return films.stream().map(Film::label).toList();
    }

    public List<String> steps() {
        return List.copyOf(steps);
    }

    public long count(String step) {
        return steps.stream().filter(step::equals).count();
    }

    /** What clients did against the standard. */
    public List<String> violations() {
        return List.copyOf(violations);
    }

    public int eventsConfirmed() {
        return eventsConfirmed.get();
    }

    /** Listens again, on the same port. */
    public synchronized void start() throws IOException {
        ServerSocketChannel socket = ServerSocketChannel.open();
        socket.setOption(StandardSocketOptions.SO_REUSEADDR, true);
        socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        port = socket.socket().getLocalPort();
        listener = socket;
        acceptor = inBackground(() -> acceptAll(socket));
    }

    /** Switches the printer off, cutting every connection. */
    public synchronized void stop() throws IOException {
        listener.close();
        try {
            acceptor.join();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        open.forEach(ScriptedAssociation::cut);
    }

    @Override
    public void close() throws IOException {
        stop();
    }

    private void acceptAll(ServerSocketChannel socket) {
        try {
            while (true) {
                SocketChannel connection = socket.accept();
                ScriptedAssociation association = new ScriptedAssociation(this, connection);
                open.add(association);
                inBackground(() -> {
                    association.run();
                    open.remove(association);
                });
            }
        } catch (IOException switchedOff) {
            // The listener was closed.
        }
    }

    private static Thread inBackground(Runnable work) {
        Thread thread = new Thread(work, "scripted-printer");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}

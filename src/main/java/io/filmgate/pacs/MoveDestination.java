package io.filmgate.pacs;

import io.filmgate.config.PacsProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.Caller;
import io.filmgate.dicom.net.DimseClient;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.scp.IncomingFolder;
import io.filmgate.scp.StorageBackend;
import io.filmgate.scp.StorageService;
import io.filmgate.support.OutageException;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The listener under our own AE title, to which a PACS sends what we asked it to move. An object goes to the retrieval
 * that waits for it, or is refused: none becomes a job of its own, not even one that comes late.
 */
public final class MoveDestination {
    /** One C-MOVE that is under way. */
    final class Move implements DimseClient.PendingHandler, AutoCloseable {
        private final int id;
        private final PacsProfile pacs;
        private final RetrievedFiles files;
        private final AtomicBoolean advanced = new AtomicBoolean();
        private volatile boolean called;

        private Move(int id, PacsProfile pacs, RetrievedFiles files) {
            this.id = id;
            this.pacs = pacs;
            this.files = files;
        }

        /** Its message ID, which most PACS repeat in each C-STORE. */
        int id() {
            return id;
        }

        /** Whether anybody has called under our title since it began. */
        boolean wasCalled() {
            return called;
        }

        void requireDisk() throws IOException {
            Optional<String> trouble = Optional.ofNullable(incoming).flatMap(IncomingFolder::trouble);
            if (trouble.isPresent()) {
                throw new OutageException("the listener refuses all images: " + trouble.get());
            }
        }

        @Override
        public boolean pending(DimseClient.Response response) {
            return true;
        }

        @Override
        public boolean hasAdvanced() {
            return advanced.getAndSet(false);
        }

        @Override
        public void close() {
            moves.remove(id);
        }

        private boolean isOriginOf(DataSet command) {
            return command.number(Tag.MOVE_ORIGINATOR_MESSAGE_ID).orElse(-1) == id
                    && command.text(Tag.MOVE_ORIGINATOR_AE_TITLE).equals(pacs.callingAeTitle());
        }
    }

    /** Takes the object of one C-STORE. */
    private final class Delivery implements StorageBackend {
        private final DataSet command;
        private final Caller caller;
        private final Consumer<String> onRefusal;

        Delivery(DataSet command, Caller caller, Consumer<String> onRefusal) {
            this.onRefusal = onRefusal;
            this.command = command;
            this.caller = caller;
        }

        @Override
        public void store(DicomFile file, String instance) throws IOException {
            List<Move> waiting = moves.values().stream()
                    .filter(move -> move.files.wants(file))
                    .toList();
            List<Move> named =
                    waiting.stream().filter(move -> move.isOriginOf(command)).toList();
            // If the PACS does not name the request, its own title vouches for it, and each who waits gets a copy.
            List<Move> takers = named.isEmpty()
                    ? waiting.stream()
                            .filter(move -> move.pacs.calledAeTitle().equals(caller.aeTitle()))
                            .toList()
                    : named;
            if (takers.isEmpty()) {
                String why = "no C-MOVE of ours waits for the object; to print it, send it to a printer's name";
                onRefusal.accept(why);
                throw new BadInputException(ProblemCode.REJECTED, why);
            }
            for (Move move : takers.subList(1, takers.size())) {
                Path copy = Files.copy(file.path(), move.files.incoming().newFile());
                give(
                        move,
                        new DicomFile(copy, file.name(), file.meta(), file.data(), file.syntaxUid(), file.dataOffset()),
                        instance);
            }
            give(takers.get(0), file, instance);
        }

        private static void give(Move move, DicomFile file, String instance) throws IOException {
            move.files.store(file, instance);
            move.advanced.set(true);
        }

        @Override
        public void lost(Optional<DicomFile> start, String instance) {
            // The PACS counts it as failed.
        }

        @Override
        public void released() {
            // Only the response to the C-MOVE ends a retrieval.
        }
    }

    private final Map<Integer, Move> moves = new ConcurrentHashMap<>();
    private volatile @Nullable IncomingFolder incoming;
    private volatile @Nullable Supplier<PrintersConfig> config;

    /** Whether a call under that title can only be for our C-MOVEs. */
    public static boolean isCalled(PrintersConfig config, String calledAeTitle) {
        return config.destinationName(calledAeTitle).isEmpty()
                && config.pacsProfiles().stream()
                        .anyMatch(pacs -> pacs.retrieve() == PacsProfile.Retrieve.C_MOVE
                                && pacs.callingAeTitle().equals(calledAeTitle));
    }

    /** Throws if what that PACS moves could not reach us. */
    public static void requireReachable(PacsProfile pacs, Optional<PrintersConfig> listeningWith) throws PacsException {
        if (listeningWith.isEmpty()) {
            throw PacsException.refused(
                    pacs,
                    "Retrieve = C-MOVE needs a running gateway with its DICOM listener",
                    "set filmgate.dicom.port, or use C-GET");
        }
        if (listeningWith.get().destinationName(pacs.callingAeTitle()).isPresent()) {
            throw PacsException.refused(
                    pacs,
                    "what it moves to " + pacs.callingAeTitle()
                            + " would be printed, since a printer or preset has that name",
                    "give [NETWORK] another AETitle");
        }
    }

    /** The listener has started. */
    public void open(IncomingFolder folder, Supplier<PrintersConfig> currentConfig) {
        incoming = folder;
        config = currentConfig;
    }

    public void close() {
        config = null;
    }

    /** Answers an association under our title, until it is released. */
    public void serve(Association association, IncomingFolder folder, Caller caller, Consumer<String> onRefusal)
            throws IOException {
        moves.values().forEach(move -> move.called = true);
        for (Optional<DimseMessage> next = association.receive(); next.isPresent(); next = association.receive()) {
            DimseMessage request = next.get();
            if (request.isResponse() || request.id() < 0 || !request.context().isAccepted()) {
                throw new ProtocolException("a message is not a request");
            }
            moves.values().forEach(move -> move.called = true);
            if (request.is(DimseCommand.C_ECHO)) {
                association.readData(request);
                association.send(request.response(0), new DataSet());
            } else {
                new StorageService(association, folder, new Delivery(request.command(), caller, onRefusal))
                        .answer(request);
            }
        }
    }

    Move expect(PacsProfile pacs, RetrievedFiles files) throws PacsException {
        requireReachable(pacs, Optional.ofNullable(config).map(Supplier::get));
        SecureRandom random = new SecureRandom();
        while (true) {
            // Some peers keep the ID in a signed short.
            Move move = new Move(1 + random.nextInt(Short.MAX_VALUE), pacs, files);
            if (moves.putIfAbsent(move.id, move) == null) {
                return move;
            }
        }
    }
}

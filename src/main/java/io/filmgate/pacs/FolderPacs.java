package io.filmgate.pacs;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.AssociationServer;
import io.filmgate.dicom.net.Caller;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.dicom.net.FilePayload;
import io.filmgate.dicom.net.Negotiation;
import io.filmgate.dicom.net.Pdu;
import io.filmgate.dicom.net.PresentationContext;
import io.filmgate.dicom.net.Tls;
import io.filmgate.scp.IncomingFolder;
import io.filmgate.scp.ScpSession;
import io.filmgate.scp.StorageBackend;
import io.filmgate.scp.StorageService;
import io.filmgate.support.Sha256;
import io.filmgate.text.BadInputException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A small PACS on loopback, for the demo and for tests: C-FIND, C-GET and C-STORE over the DICOM files below a folder. It
 * has no index, and reads every file for every request.
 */
public final class FolderPacs implements Closeable {
    private static final int PENDING = 0xFF00;
    private static final int SOME_FAILED = 0xB000;

    private final Path folder;
    private final AssociationServer server;
    private volatile Predicate<DicomFile> withheld = file -> false;

    private FolderPacs(Path folder, int port, Optional<Tls> tls) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.server = AssociationServer.start(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
                tls,
                new AssociationServer.Limits(64, 64, Duration.ofMinutes(1)),
                new Scp());
    }

    public static FolderPacs start(Path folder) throws IOException {
        return start(folder, 0, Optional.empty());
    }

    /** Port 0 picks a free one. */
    public static FolderPacs start(Path folder, int port, Optional<Tls> tls) throws IOException {
        return new FolderPacs(folder, port, tls);
    }

    public int port() {
        return server.port();
    }

    /** Its section for {@code [[COMMUNICATION]]}. */
    public String section(String name) {
        return "[" + name + "]\nType = PACS\nHostname = "
                + InetAddress.getLoopbackAddress().getHostAddress() + "\nPort = " + port() + "\nAETitle = PACS\n";
    }

    /** From now on these objects are still announced, but sending them fails. */
    public void withhold(Predicate<DicomFile> objects) {
        withheld = objects;
    }

    /** What it holds now, in the order of the files' paths. */
    public List<DicomFile> objects() throws IOException {
        List<DicomFile> objects = new ArrayList<>();
        addObjects(folder, objects);
        return objects;
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private static void addObjects(Path from, List<DicomFile> objects) throws IOException {
        try (Stream<Path> listing = Files.list(from)) {
            for (Path path : listing.filter(
                            path -> !String.valueOf(path.getFileName()).startsWith("."))
                    .sorted()
                    .toList()) {
                try {
                    if (Files.isDirectory(path)) {
                        addObjects(path, objects);
                    } else {
                        objects.add(DicomFile.read(path, "the object"));
                    }
                } catch (BadInputException notDicomOrNotWhole) {
                    // The folder may hold other files, and some that are still being written.
                }
            }
        }
    }

    private static boolean matches(DicomFile file, DataSet identifier) {
        CharacterSet set = new CharacterSet(identifier.text(Tag.SPECIFIC_CHARACTER_SET));
        return Stream.of(
                        Tag.STUDY_INSTANCE_UID,
                        Tag.SERIES_INSTANCE_UID,
                        Tag.ACCESSION_NUMBER,
                        Tag.PATIENT_ID,
                        Tag.PATIENT_NAME,
                        Tag.STUDY_DATE)
                .allMatch(tag ->
                        matches(tag, identifier.text(tag, set), file.data().text(tag, file.characterSet())));
    }

    private static boolean matches(Tag tag, String wanted, String value) {
        if (tag == Tag.STUDY_DATE && wanted.contains("-")) {
            String[] range = wanted.split("-", -1);
            return value.compareTo(range[0]) >= 0 && (range[1].isEmpty() || value.compareTo(range[1]) <= 0);
        }
        String pattern = Pattern.quote(wanted).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
        return wanted.isEmpty() || value.matches((tag == Tag.PATIENT_NAME ? "(?iu)" : "") + pattern);
    }

    private static DataSet answer(DataSet identifier, List<DicomFile> group) {
        DataSet first = group.get(0).data();
        DataSet answer = new DataSet();
        identifier
                .elements()
                .forEach((code, asked) -> answer.put(code, first.elements().getOrDefault(code, asked)));
        return answer.put(Tag.SPECIFIC_CHARACTER_SET, first.text(Tag.SPECIFIC_CHARACTER_SET))
                .put(Tag.NUMBER_OF_STUDY_RELATED_INSTANCES, group.size())
                .put(Tag.NUMBER_OF_SERIES_RELATED_INSTANCES, group.size())
                .put(
                        Tag.MODALITIES_IN_STUDY,
                        group.stream()
                                .map(file -> file.data().text(Tag.MODALITY))
                                .distinct()
                                .collect(Collectors.joining("\\")));
    }

    private final class Scp implements AssociationServer.Handler, Negotiation.ContextPolicy, StorageBackend {
        @Override
        public void serve(Negotiation negotiation, Pdu.Request request, Caller caller) throws IOException {
            try (Association association = negotiation.accept(request, this, ScpSession.MAX_PDU)) {
                StorageService storage =
                        new StorageService(association, new IncomingFolder(folder, 0, DicomFile.MAX_BYTES), this);
                for (Optional<DimseMessage> next = association.receive();
                        next.isPresent();
                        next = association.receive()) {
                    DimseMessage message = next.get();
                    if (message.is(DimseCommand.C_FIND)) {
                        find(association, message);
                    } else if (message.is(DimseCommand.C_GET)) {
                        get(association, message);
                    } else if (message.is(DimseCommand.C_ECHO)) {
                        association.send(message.response(0), new DataSet());
                    } else if (!message.is(DimseCommand.C_CANCEL)) {
                        storage.answer(message);
                    }
                }
            }
        }

        private void find(Association association, DimseMessage request) throws IOException {
            DataSet identifier = association.readData(request);
            Tag uid = Stream.of(Query.Level.values())
                    .filter(level -> level.name().equals(identifier.text(Tag.QUERY_RETRIEVE_LEVEL)))
                    .findFirst()
                    .orElse(Query.Level.STUDY)
                    .uid;
            Map<List<String>, List<DicomFile>> groups = matching(identifier).stream()
                    .collect(Collectors.groupingBy(
                            file -> List.of(
                                    file.data().text(uid),
                                    uid == Tag.STUDY_INSTANCE_UID ? file.data().text(Tag.PATIENT_ID) : ""),
                            LinkedHashMap::new,
                            Collectors.toList()));
            for (List<DicomFile> group : groups.values()) {
                association.send(request.response(PENDING), answer(identifier, group));
            }
            association.send(request.response(0), new DataSet());
        }

        private void get(Association association, DimseMessage request) throws IOException {
            List<DicomFile> files = matching(association.readData(request));
            int sent = 0;
            for (DicomFile file : files) {
                Optional<PresentationContext> context = association.context(file.sopClass(), file.syntaxUid());
                if (context.isPresent() && !withheld.test(file) && send(association, context.get(), file)) {
                    sent++;
                }
            }
            DimseMessage response = request.response(sent == files.size() ? 0 : SOME_FAILED);
            response.command()
                    .put(Tag.COMPLETED_SUBOPERATIONS, sent)
                    .put(Tag.FAILED_SUBOPERATIONS, files.size() - sent);
            association.send(response, new DataSet());
        }

        private static boolean send(Association association, PresentationContext context, DicomFile file)
                throws IOException {
            String instance = file.data().text(Tag.SOP_INSTANCE_UID);
            try (FilePayload payload = new FilePayload(file)) {
                association.send(
                        DimseMessage.request(context, DimseCommand.C_STORE, 1, file.sopClass(), instance),
                        new DataSet(),
                        payload);
            }
            return association
                            .receive()
                            .orElseThrow(EOFException::new)
                            .command()
                            .number(Tag.STATUS)
                            .orElse(-1)
                    == 0;
        }

        private List<DicomFile> matching(DataSet identifier) throws IOException {
            return objects().stream().filter(file -> matches(file, identifier)).toList();
        }

        @Override
        public boolean supports(String abstractSyntax) {
            return !abstractSyntax.equals(Uid.STUDY_ROOT_MOVE);
        }

        @Override
        public Optional<String> chooseSyntax(Pdu.Proposal proposal) {
            return proposal.transferSyntaxes().stream().findFirst();
        }

        @Override
        public boolean sends(String abstractSyntax) {
            return true;
        }

        @Override
        public void store(DicomFile file, String instance) throws IOException {
            Files.move(
                    file.path(),
                    folder.resolve(Sha256.hex(List.of(instance)) + ".dcm"),
                    StandardCopyOption.REPLACE_EXISTING);
        }

        @Override
        public void lost(Optional<DicomFile> start, String instance) {}

        @Override
        public void released() {}

        @Override
        public void onOverLimit(Caller caller, String cause) {}

        @Override
        public void onFailure(Caller caller, IOException problem) {}
    }
}

package io.filmgate.scp;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.dicom.net.Negotiation;
import io.filmgate.dicom.net.Payload;
import io.filmgate.dicom.net.Pdu;
import io.filmgate.dicom.net.PresentationContext;
import io.filmgate.dicom.net.SopReference;
import io.filmgate.dicom.net.TcpConnection;
import io.filmgate.film.pixels.ColourHardcopyWriter;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Sends an SCP of ours any request, right or wrong. */
public final class RawClient implements Closeable {
    public record Reply(int status, String uid, DataSet data) {
        public String box(Tag sequence, int number) {
            return data.items(sequence).get(number - 1).text(Tag.REFERENCED_SOP_INSTANCE_UID);
        }
    }

    public static final String REPORT = "1.2.840.10008.5.1.4.1.1.88.67";

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final TcpConnection link;
    private final Association association;
    private final List<String> events = new ArrayList<>();
    private List<Integer> ignored = List.of();
    private int lastId;

    RawClient(int port, TransferSyntax syntax) throws IOException {
        this(port, "VIRTUAL", "TEST", Negotiation.proposals(ScpSession.PRINT_CLASSES, List.of(syntax)));
    }

    public RawClient(int port, String called, String calling, List<Pdu.Proposal> proposals) throws IOException {
        link = TcpConnection.connect("127.0.0.1", port, "AF_INET", PATIENCE);
        try {
            association = new Negotiation(link, PATIENCE).request(new Pdu.Request(called, calling, proposals, 16384));
        } catch (IOException refused) {
            link.close();
            throw refused;
        }
    }

    /** Proposes printing, and storage of secondary captures, reports and PDFs. */
    public static RawClient modality(int port, String called, String calling, TransferSyntax syntax)
            throws IOException {
        List<String> classes = List.of(
                Uid.VERIFICATION,
                Uid.GRAYSCALE_PRINT_META,
                Uid.PRESENTATION_LUT,
                Uid.ANNOTATION_BOX,
                "1.2.840.10008.5.1.4.1.1.7",
                REPORT,
                Uid.ENCAPSULATED_PDF);
        return new RawClient(port, called, calling, Negotiation.proposals(classes, List.of(syntax)));
    }

    public static RawClient modality(int port) throws IOException {
        return modality(port, "LAB", "CT1", TransferSyntax.EXPLICIT_LITTLE);
    }

    public boolean accepted(String sopClass) {
        return association.context(sopClass).isPresent();
    }

    public int store(DataSet object) throws IOException {
        return send(DimseCommand.C_STORE, object.text(Tag.SOP_CLASS_UID), object.text(Tag.SOP_INSTANCE_UID), object)
                .status();
    }

    /** As a sender that cannot convert an object: it leaves it out unless its syntax was accepted. */
    public void storeIfAccepted(DataSet object, String syntax) throws IOException {
        String sopClass = object.text(Tag.SOP_CLASS_UID);
        Optional<PresentationContext> context = association.context(sopClass, syntax);
        if (context.isPresent()) {
            String instance = object.text(Tag.SOP_INSTANCE_UID);
            association.send(DimseMessage.request(context.get(), DimseCommand.C_STORE, 1, sopClass, instance), object);
            association.receive().orElseThrow();
        }
    }

    /** Sends the attributes and announces pixels that never come. */
    public void storeHalf(DataSet object) throws IOException {
        int half = 1 << 18;
        Payload cutOff = new Payload() {
            private boolean begun;

            @Override
            public long length() {
                return 2L * half;
            }

            @Override
            public ByteBuffer next() throws IOException {
                if (begun) {
                    throw new EOFException("cut off");
                }
                begun = true;
                return ByteBuffer.allocate(half);
            }
        };
        try {
            association.send(
                    request(DimseCommand.C_STORE, object.text(Tag.SOP_CLASS_UID), object.text(Tag.SOP_INSTANCE_UID)),
                    object.put(Tag.PIXEL_DATA, new Value.Bulk(Vr.OW, 0, cutOff.length())),
                    cutOff);
        } catch (EOFException asPlanned) {
            // The rest is never sent.
        }
    }

    /** Creates a session and a film of one image, and gives the film box's UID. */
    public String prepareFilm(DataSet session, int... pixels) throws IOException {
        Reply film =
                create(Uid.FILM_BOX, filmBox(create(Uid.FILM_SESSION, session).uid(), "STANDARD\\1,1"));
        if (setImage(film, 1, imageBox(1, pixels)) != 0) {
            throw new IOException("the image was refused");
        }
        return film.uid();
    }

    /** The same in colour: one row of 0xRRGGBB, an even number of them, sent by pixel. */
    public String prepareColourFilm(int... pixels) throws IOException {
        Reply film = create(
                Uid.FILM_BOX, filmBox(create(Uid.FILM_SESSION, new DataSet()).uid(), "STANDARD\\1,1"));
        int[] samples = IntStream.of(pixels)
                .flatMap(rgb -> IntStream.of(rgb >> 16, rgb >> 8, rgb))
                .toArray();
        DataSet image = ColourHardcopyWriter.describeRgb(
                        imageBox(1, samples).item(Tag.BASIC_GRAYSCALE_IMAGE_SEQUENCE), false)
                .put(Tag.COLUMNS, pixels.length);
        DataSet box = film.data().item(Tag.REFERENCED_IMAGE_BOX_SEQUENCE);
        DataSet attributes =
                new DataSet().put(Tag.IMAGE_BOX_POSITION, 1).put(Tag.BASIC_COLOR_IMAGE_SEQUENCE, List.of(image));
        if (!box.text(Tag.REFERENCED_SOP_CLASS_UID).equals(Uid.COLOR_IMAGE_BOX)
                || send(DimseCommand.N_SET, Uid.COLOR_IMAGE_BOX, box.text(Tag.REFERENCED_SOP_INSTANCE_UID), attributes)
                                .status()
                        != 0) {
            throw new IOException("the colour image was refused");
        }
        return film.uid();
    }

    /** Waits for an event report, and gives its instance and type. */
    public String confirmEvent() throws IOException {
        return events.isEmpty() ? confirm(association.receive().orElseThrow()) : events.remove(0);
    }

    /** The attributes that the last answer named. */
    public List<Integer> ignored() {
        return ignored;
    }

    private String confirm(DimseMessage event) throws IOException {
        association.readData(event);
        association.send(event.response(0), new DataSet());
        return event.sopInstance() + " "
                + event.command().number(Tag.EVENT_TYPE_ID).orElseThrow();
    }

    /** Does not wait for the answer. */
    public void sendOnly(DimseCommand operation, String sopClass, String uid) throws IOException {
        association.send(request(operation, sopClass, uid), new DataSet());
    }

    public void release() throws IOException {
        association.release(PATIENCE);
    }

    /** Closes the connection with no abort. */
    public void hangUp() {
        link.close();
    }

    public static DataSet filmBox(String session, String format) {
        return new DataSet()
                .put(Tag.IMAGE_DISPLAY_FORMAT, format)
                .put(Tag.REFERENCED_FILM_SESSION_SEQUENCE, List.of(SopReference.to(Uid.FILM_SESSION, session)));
    }

    /** One row of 8-bit pixels. */
    public static DataSet imageBox(int position, int... pixels) {
        byte[] bytes = new byte[pixels.length + pixels.length % 2];
        for (int at = 0; at < pixels.length; at++) {
            bytes[at] = (byte) pixels[at];
        }
        DataSet image = new DataSet()
                .put(Tag.PHOTOMETRIC_INTERPRETATION, "MONOCHROME2")
                .put(Tag.ROWS, 1)
                .put(Tag.COLUMNS, pixels.length)
                .put(Tag.BITS_ALLOCATED, 8)
                .put(Tag.BITS_STORED, 8)
                .put(Tag.PIXEL_DATA, new Value.Bytes(Vr.OW, bytes));
        return new DataSet()
                .put(Tag.IMAGE_BOX_POSITION, position)
                .put(Tag.BASIC_GRAYSCALE_IMAGE_SEQUENCE, List.of(image));
    }

    public Reply create(String sopClass, DataSet data) throws IOException {
        return send(DimseCommand.N_CREATE, sopClass, "", data);
    }

    public int setImage(Reply film, int box, DataSet data) throws IOException {
        return send(DimseCommand.N_SET, Uid.GRAYSCALE_IMAGE_BOX, film.box(Tag.REFERENCED_IMAGE_BOX_SEQUENCE, box), data)
                .status();
    }

    public int status(DimseCommand operation, String sopClass, String uid) throws IOException {
        return send(operation, sopClass, uid, new DataSet()).status();
    }

    public Reply send(DimseCommand operation, String sopClass, String uid, DataSet data) throws IOException {
        association.send(request(operation, sopClass, uid), data);
        DimseMessage response = association.receive().orElseThrow();
        while (!response.isResponse()) {
            events.add(confirm(response));
            response = association.receive().orElseThrow();
        }
        ignored = response.tags(Tag.ATTRIBUTE_IDENTIFIER_LIST);
        return new Reply(
                response.command().number(Tag.STATUS).orElseThrow(),
                response.sopInstance(),
                association.readData(response));
    }

    @Override
    public void close() {
        association.close();
    }

    private DimseMessage request(DimseCommand operation, String sopClass, String uid) {
        var context = association
                .context(sopClass)
                .or(() -> association.context(Uid.GRAYSCALE_PRINT_META))
                .or(() -> association.context(Uid.COLOR_PRINT_META));
        DimseMessage request = DimseMessage.request(context.orElseThrow(), operation, ++lastId, sopClass, uid);
        if (operation == DimseCommand.N_ACTION) {
            request.command().put(Tag.ACTION_TYPE_ID, 1);
        }
        return request;
    }
}

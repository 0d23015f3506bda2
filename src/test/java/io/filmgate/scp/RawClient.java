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
import io.filmgate.dicom.net.Pdu;
import io.filmgate.dicom.net.TcpConnection;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** Sends the virtual printer any request, right or wrong. */
final class RawClient implements Closeable {
    record Reply(int status, String uid, DataSet data) {
        String box(Tag sequence, int number) {
            return data.items(sequence).get(number - 1).text(Tag.REFERENCED_SOP_INSTANCE_UID);
        }
    }

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final Association association;
    private int lastId;

    RawClient(int port, TransferSyntax syntax) throws IOException {
        TcpConnection link = TcpConnection.connect("127.0.0.1", port, "AF_INET", PATIENCE);
        try {
            association = new Negotiation(link, PATIENCE)
                    .request(new Pdu.Request(
                            "VIRTUAL",
                            "TEST",
                            Negotiation.proposals(ScpSession.PRINT_CLASSES, List.of(syntax)),
                            16384));
        } catch (IOException refused) {
            link.close();
            throw refused;
        }
    }

    static DataSet filmBox(String session, String format) {
        return new DataSet()
                .put(Tag.IMAGE_DISPLAY_FORMAT, format)
                .put(Tag.REFERENCED_FILM_SESSION_SEQUENCE, FilmBox.reference(Uid.FILM_SESSION, session));
    }

    /** One row of 8-bit pixels. */
    static DataSet imageBox(int position, int... pixels) {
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

    Reply create(String sopClass, DataSet data) throws IOException {
        return send(DimseCommand.N_CREATE, sopClass, "", data);
    }

    int setImage(Reply film, int box, DataSet data) throws IOException {
        return send(DimseCommand.N_SET, Uid.GRAYSCALE_IMAGE_BOX, film.box(Tag.REFERENCED_IMAGE_BOX_SEQUENCE, box), data)
                .status();
    }

    int status(DimseCommand operation, String sopClass, String uid) throws IOException {
        return send(operation, sopClass, uid, new DataSet()).status();
    }

    Reply send(DimseCommand operation, String sopClass, String uid, DataSet data) throws IOException {
        var context = association.context(sopClass).or(() -> association.context(Uid.GRAYSCALE_PRINT_META));
        DimseMessage request = DimseMessage.request(context.orElseThrow(), operation, ++lastId, sopClass, uid);
        if (operation == DimseCommand.N_ACTION) {
            request.command().put(Tag.ACTION_TYPE_ID, 1);
        }
        association.send(request, data);
        DimseMessage response = association.receive().orElseThrow();
        return new Reply(
                response.command().number(Tag.STATUS).orElseThrow(),
                response.sopInstance(),
                association.readData(response));
    }

    @Override
    public void close() {
        association.close();
    }
}

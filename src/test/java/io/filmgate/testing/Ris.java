package io.filmgate.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.support.PollingThread;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** A RIS on loopback, written without Filmgate's HL7 code: it sends orders, and keeps the statuses that it accepts. */
public final class Ris implements AutoCloseable {
    public final List<String> statuses = new CopyOnWriteArrayList<>();
    public final List<String> refused = new CopyOnWriteArrayList<>();
    public volatile Function<String, String> answer = message -> "AA";
    private final ServerSocket server;

    public Ris() throws IOException {
        this(new ServerSocket(0, 5, InetAddress.getLoopbackAddress()));
    }

    public Ris(ServerSocket server) {
        this.server = server;
        PollingThread.daemon("RIS", this::serve).start();
    }

    public String setting() {
        return "filmgate.hl7.status=127.0.0.1:" + server.getLocalPort();
    }

    /** An ORM for the printer LAB. */
    public static String order(String control, String placer, String accession, String patient) {
        return "MSH|^~\\&|RIS|SITE|LAB|XRAY|20260101120000||ORM^O01|M" + placer + "|P|2.3.1\rPID|1||" + patient
                + "||Private^Person||19701231\r" + group(control, placer, accession);
    }

    public static String group(String control, String placer, String accession) {
        return "ORC|" + control + "|" + placer + "\rOBR|1|" + placer + "||FILM^Film" + "|".repeat(14) + accession
                + "\r";
    }

    public static Socket connect(int port) throws IOException {
        Socket link = new Socket(InetAddress.getLoopbackAddress(), port);
        link.setSoTimeout(90_000);
        return link;
    }

    /** Gives the acknowledgement. */
    public static String send(int port, String message) throws IOException {
        try (Socket link = connect(port)) {
            return send(link, message.getBytes(UTF_8));
        }
    }

    public static String send(Socket link, byte[] message) throws IOException {
        link.getOutputStream().write(("\u000B" + new String(message, ISO_8859_1) + "\u001C\r").getBytes(ISO_8859_1));
        return read(link);
    }

    /** Empty if the other side has closed. */
    public static String read(Socket link) throws IOException {
        InputStream in = link.getInputStream();
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        for (int next = in.read(); next >= 0 && next != 0x1C; next = in.read()) {
            message.write(next);
        }
        return message.toString(UTF_8).strip();
    }

    /** As it was sent, with its escapes. */
    public static String field(String message, String segment, int number) {
        String[] fields = message.lines()
                .filter(line -> line.startsWith(segment + "|"))
                .findFirst()
                .orElse("")
                .split("\\|", -1);
        int index = segment.equals("MSH") ? number - 1 : number;
        return index < fields.length ? fields[index] : "";
    }

    public List<String> states(String placer) {
        return statuses.stream()
                .filter(status -> field(status, "ORC", 2).equals(placer))
                .map(status -> field(status, "ORC", 5))
                .toList();
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private void serve() {
        while (!server.isClosed()) {
            try (Socket link = server.accept()) {
                for (String message = read(link); !message.isEmpty(); message = read(link)) {
                    String code = answer.apply(message);
                    (code.equals("AA") ? statuses : refused).add(message);
                    String ack = "\u000BMSH|^~\\&|RIS||||20260101||ACK|1|P|2.3.1\rMSA|" + code + "|"
                            + field(message, "MSH", 10) + "\r\u001C\r";
                    link.getOutputStream().write(ack.getBytes(UTF_8));
                }
            } catch (IOException closed) {
                // The gateway calls again.
            }
        }
    }
}

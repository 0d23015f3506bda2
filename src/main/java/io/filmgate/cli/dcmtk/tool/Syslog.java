package io.filmgate.cli.dcmtk.tool;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Syslog over UDP (RFC 5424), or with no host through logger(1): Java cannot open the local datagram socket. */
final class Syslog implements Appender.Sink {
    private static final List<String> FACILITIES = List.of(
            "kern",
            "user",
            "mail",
            "daemon",
            "auth",
            "syslog",
            "lpr",
            "news",
            "uucp",
            "cron",
            "authpriv",
            "ftp",
            "ntp",
            "security",
            "console",
            "clock",
            "local0",
            "local1",
            "local2",
            "local3",
            "local4",
            "local5",
            "local6",
            "local7");
    private static final List<String> SEVERITIES =
            List.of("emerg", "alert", "crit", "err", "warning", "notice", "info", "debug");

    private final String ident;
    private final String facility;
    private final String host;
    private final long port;

    Syslog(LogProperties properties, String key) throws BadInputException {
        this.ident = properties.get(key + ".ident", properties.tool());
        this.facility = properties.get(key + ".facility", "user").toLowerCase(Locale.ROOT);
        this.host = properties.get(key + ".host", "");
        this.port = properties.number(key + ".port", 514);
        if (!FACILITIES.contains(facility)) {
            throw properties.error(key + ".facility", "must be one of " + String.join(", ", FACILITIES));
        }
        if (port < 1 || port > 65535) {
            throw properties.error(key + ".port", "must be from 1 to 65535");
        }
    }

    @Override
    public void write(Level level, String text) throws IOException {
        String severity = switch (level) {
            case TRACE, DEBUG -> "debug";
            case INFO -> "info";
            case WARN -> "warning";
            case ERROR -> "err";
            case FATAL, OFF -> "crit";
        };
        if (host.isEmpty()) {
            sendLocally(severity, text);
        } else {
            sendDatagram(severity, text.stripTrailing());
        }
    }

    private void sendDatagram(String severity, String text) throws IOException {
        int priority = 8 * FACILITIES.indexOf(facility) + SEVERITIES.indexOf(severity);
        byte[] message = ("<" + priority + ">1 " + Instant.now().truncatedTo(ChronoUnit.MILLIS) + " "
                        + LogProperties.hostname() + " " + ident + " "
                        + ProcessHandle.current().pid() + " - - " + text)
                .getBytes(UTF_8);
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.send(new DatagramPacket(message, message.length, InetAddress.getByName(host), (int) port));
        }
    }

    private void sendLocally(String severity, String text) throws IOException {
        Process logger = new ProcessBuilder("logger", "-t", ident, "-p", facility + "." + severity)
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.DISCARD)
                .start();
        try {
            try (OutputStream in = logger.getOutputStream()) {
                in.write(text.getBytes(UTF_8));
            }
            if (!logger.waitFor(10, TimeUnit.SECONDS) || logger.exitValue() != 0) {
                throw new IOException("the logger command failed");
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } finally {
            logger.destroy();
        }
    }
}

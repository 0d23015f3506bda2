package io.filmgate.cli.doctor;

import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.hl7.Hl7Settings;
import io.filmgate.support.ErrorMessages;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import javax.net.ssl.SSLSocket;

/** The HL7 settings, the port for orders, and the receiver of statuses, which gets a connection and no message. */
final class Hl7Checks {
    private static final int PATIENCE_MILLIS = 5000;

    private Hl7Checks() {}

    static List<Diagnostic> of(Home home) {
        DiagnosticList notes = new DiagnosticList("hl7");
        notes.check(() -> {
            Hl7Settings settings = Hl7Settings.of(home);
            if (settings.listener().isPresent()) {
                ListenerChecks.checkPort(home, settings.listener().get().port(), notes);
                if (home.config().pacsProfiles().isEmpty()) {
                    notes.fault(
                            Home.PRINTERS_FILE + " has no section with Type = PACS, so every order would be refused");
                }
            }
            settings.receiver().ifPresent(receiver -> checkReceiver(receiver, notes));
        });
        return notes.orElse("off, since " + Setting.HL7_PORT.key() + " is not set");
    }

    private static void checkReceiver(Hl7Settings.Receiver receiver, DiagnosticList notes) {
        String where = "the status receiver at " + receiver.host() + ", port " + receiver.port();
        try (Socket socket = receiver.tls().isPresent()
                ? receiver.tls().get().context().getSocketFactory().createSocket()
                : new Socket()) {
            socket.connect(new InetSocketAddress(receiver.host(), receiver.port()), PATIENCE_MILLIS);
            socket.setSoTimeout(PATIENCE_MILLIS);
            if (socket instanceof SSLSocket secure) {
                secure.startHandshake();
            }
            notes.ok(where + ", takes connections" + (receiver.tls().isPresent() ? ", with TLS" : ""));
        } catch (IOException problem) {
            notes.fault(where + ", cannot be reached (" + ErrorMessages.cause(problem) + "), so statuses wait; check "
                    + Setting.HL7_STATUS.key());
        }
    }
}

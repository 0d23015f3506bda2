package io.filmgate.cli.doctor;

import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.Setting;
import io.filmgate.dicom.net.AssociationServer;
import io.filmgate.listener.ListenerSettings;
import io.filmgate.listener.PortSettings;
import io.filmgate.queue.HomeLocks;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;

/** The DICOM listener's settings and port, and printers that would loop through it. */
final class ListenerChecks {
    private static final int LONGEST_AE_TITLE = 16;

    private ListenerChecks() {}

    static List<Diagnostic> of(Home home) {
        DiagnosticList notes = new DiagnosticList("listener");
        notes.check(() -> {
            Optional<ListenerSettings> settings = ListenerSettings.of(home);
            if (settings.isPresent()) {
                checkPort(home, settings.get().port(), notes);
                checkPrinters(home, settings.get(), notes);
            }
        });
        return notes.orElse("off, since " + Setting.DICOM_PORT.key() + " is not set");
    }

    static void checkPort(Home home, PortSettings settings, DiagnosticList notes) throws IOException {
        String where = settings.address().getAddress().getHostAddress() + ", port "
                + settings.address().getPort() + (settings.tls().isPresent() ? ", with TLS" : "");
        try {
            AssociationServer.bind(settings.address()).close();
            notes.ok("set to " + where);
        } catch (IOException busy) {
            if (isHeldByOwnGateway(home, settings)) {
                notes.ok("this home's gateway listens on " + where);
            } else if (settings.isReserved() && !answers(settings.address())) {
                notes.warn(settings.cannotListen(busy)); // The service may have a capability that this shell lacks.
            } else {
                notes.fault(settings.cannotListen(busy));
            }
        }
    }

    private static void checkPrinters(Home home, ListenerSettings settings, DiagnosticList notes) {
        for (PrinterProfile printer : home.config().printers()) {
            settings.loop(printer).ifPresent(notes::fault);
            if (printer.name().length() > LONGEST_AE_TITLE) {
                notes.warn("no modality can call " + printer.name() + ", since an AE title has at most "
                        + LONGEST_AE_TITLE + " characters; give it a preset with a shorter name");
            }
        }
    }

    private static boolean answers(InetSocketAddress address) {
        try (Socket probe = new Socket()) {
            probe.connect(address, 1000);
            return true;
        } catch (IOException nobodyListens) {
            return false;
        }
    }

    private static boolean isHeldByOwnGateway(Home home, PortSettings settings) throws IOException {
        if (Files.notExists(home.data().resolve("lock"))) {
            return false;
        }
        try (HomeLocks locks = new HomeLocks(home.data())) {
            return locks.tryJob(settings.lockName()).isEmpty();
        }
    }
}

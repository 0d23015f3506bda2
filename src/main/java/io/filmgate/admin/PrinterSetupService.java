package io.filmgate.admin;

import io.filmgate.access.audit.AuditEvent;
import io.filmgate.config.Home;
import io.filmgate.config.NewSection;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersFile;
import io.filmgate.printer.PrintFailureException;
import io.filmgate.printer.dimse.AssociationOpener;
import io.filmgate.printer.dimse.FilmPrinterDiscovery;
import io.filmgate.printer.ipp.PaperPrinterDiscovery;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.JobStore;
import io.filmgate.support.Actor;
import io.filmgate.support.OutageException;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;

/** Edits {@code etc/printers.cfg} for an administrator, from any process. A running gateway then reads it like any edit. */
public record PrinterSetupService(Home home, JobStore store, Actor actor) {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(30);

    /** As in the shipped file. */
    private static final String MAX_FILMS = "12";

    /**
     * Where a new printer is: at an IPP address, or else at a DICOM host, port and AE title.
     *
     * @param keys more keys for its section, such as those of TLS. They outrank what the printer says
     */
    public record Address(String host, String port, String aeTitle, String ippUri, Map<String, String> keys) {}

    private interface Edit {
        PrintersFile of(PrintersFile file) throws IOException;
    }

    /** Asks the printer what it takes, and adds its section. If it does not answer, nothing is written. */
    public NewSection add(String name, Address address) throws IOException {
        NewSection section = new NewSection(name);
        return store.audit().attempt(AuditEvent.of(actor, "add-printer", section.name()), () -> {
            locate(section, address);
            section.introduce("Added on " + store.now().substring(0, "YYYY-MM-DD".length())
                    + ". Every key is described in docs/configuration.md.");
            discover(PrintersFile.read(home.root()).with(section).config().printer(name), section);
            section.set("MaxFilms", MAX_FILMS);
            edit(file -> file.with(section));
            return section;
        });
    }

    public void setCalibrate(String printer, boolean on) throws IOException {
        String name = PrintersFile.read(home.root()).config().printer(printer).name();
        store.audit()
                .attempt(
                        AuditEvent.of(actor, "set-calibrate", name).detail(Boolean.toString(on)),
                        () -> edit(file -> file.with(name, PrinterProfile.Flag.CALIBRATE, on)));
    }

    private static void locate(NewSection section, Address address) throws BadInputException {
        long given = Stream.of(address.host(), address.port(), address.aeTitle())
                .filter(part -> !part.isEmpty())
                .count();
        if (given != (address.ippUri().isEmpty() ? 3 : 0)) {
            throw wrong("give a host, a port and an AE title for a film printer, or only an IPP address for paper");
        }
        section.set("Type", "PRINTER");
        if (address.ippUri().isEmpty()) {
            String host = address.host().replaceFirst("^\\[(.*)]$", "$1");
            if (!host.matches("[\\w.-]{1,253}|[\\p{XDigit}.]*(:[\\p{XDigit}.]*){2,7}(%\\w+)?")) {
                throw wrong("the host must be a name or an IP address, with no port");
            }
            if (!address.port().matches("[1-9]\\d{0,4}") || Integer.parseInt(address.port()) > 65535) {
                throw wrong("the port must be a whole number from 1 to 65535");
            }
            section.set("Hostname", host);
            section.set("Port", address.port());
            section.set("AETitle", address.aeTitle());
        } else if (address.ippUri().matches("[^/]*//[^/]*@.*")) {
            throw wrong("the IPP address must have no user or password; give them as IppUser and IppPasswordFile");
        } else {
            section.set("IppUri", address.ippUri());
        }
        for (Map.Entry<String, String> key : address.keys().entrySet()) {
            section.set(key.getKey(), key.getValue());
        }
    }

    private static void discover(PrinterProfile printer, NewSection section) throws IOException {
        Duration patience =
                printer.section().word("ResponseTimeout").isPresent() ? printer.responseTimeout() : ANSWER_TIMEOUT;
        try {
            if (printer.isPaper()) {
                PaperPrinterDiscovery.run(printer, patience, section);
            } else {
                new FilmPrinterDiscovery(new AssociationOpener(printer, CONNECT_TIMEOUT, patience), section).run();
            }
        } catch (PrintFailureException failure) {
            throw new BadInputException(failure.problem());
        }
    }

    private PrintersFile edit(Edit edit) throws IOException {
        try (HomeLocks.Lease unused = store.locks()
                .awaitJob(Home.PRINTERS_FILE, 10)
                .orElseThrow(() -> new OutageException("somebody else is changing the printers"))) {
            PrintersFile edited = edit.of(PrintersFile.read(home.root()));
            edited.save();
            return edited;
        }
    }

    private static BadInputException wrong(String cause) {
        return new BadInputException(ProblemCode.BAD_REQUEST, cause);
    }
}

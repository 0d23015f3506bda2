package io.filmgate.listener;

import io.filmgate.config.Destination;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dicom.net.Caller;
import io.filmgate.film.PrintAttributes;
import io.filmgate.options.JobOptions;
import io.filmgate.scp.ForwardingPrintRules;
import io.filmgate.scp.PrintRules;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.util.List;

/**
 * The printer or preset that a called AE title names.
 *
 * @param printers those that its jobs may go to
 * @param overrides what its preset puts in place of a sender's own values
 */
record CalledTarget(String name, List<PrinterProfile> printers, JobOptions overrides) {
    /** The exception says why no association can be accepted under that title. It holds no patient data. */
    static CalledTarget of(PrintersConfig config, String calledAeTitle) throws BadInputException {
        String name = config.destinationName(calledAeTitle)
                .orElseThrow(() -> new BadInputException(
                        ProblemCode.UNKNOWN_PRINTER,
                        "no printer or preset is named \"" + Caller.printable(calledAeTitle) + "\""));
        Destination destination = config.destination(name);
        // Which of a pool's printers gets the film is not known yet, so none of their own presets can override it.
        JobOptions own =
                destination.printers().size() == 1 ? config.defaultsOf(destination.firstPrinter()) : JobOptions.NONE;
        return new CalledTarget(
                destination.name(),
                config.printers(destination),
                own.then(destination.options()).checked());
    }

    boolean annotates() {
        return printers.stream().allMatch(PrinterProfile::annotates);
    }

    PrintRules rules() {
        return new ForwardingPrintRules(
                printers, PrintAttributes.of(overrides).values().keySet());
    }
}

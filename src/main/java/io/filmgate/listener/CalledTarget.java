package io.filmgate.listener;

import io.filmgate.config.Destination;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dicom.net.Caller;
import io.filmgate.scp.ForwardingPrintRules;
import io.filmgate.scp.PrintRules;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.util.List;

/**
 * The printer or preset that a called AE title names.
 *
 * @param printers those that its jobs may go to
 */
record CalledTarget(String name, List<PrinterProfile> printers, PresetOverrides overrides) {
    /** The exception says why no association can be accepted under that title. It holds no patient data. */
    static CalledTarget of(PrintersConfig config, String calledAeTitle) throws BadInputException {
        String name = config.destinationName(calledAeTitle)
                .orElseThrow(() -> new BadInputException(
                        ProblemCode.UNKNOWN_PRINTER,
                        "no printer or preset is named \"" + Caller.printable(calledAeTitle) + "\""));
        Destination destination = config.destination(name);
        // Which of a pool's printers gets the film is not known yet, so none of their own presets can override it.
        String printer = destination.printers().size() == 1
                ? destination.printers().get(0).name()
                : "";
        return new CalledTarget(
                destination.name(), destination.printers(), PresetOverrides.of(config.presetOptions(printer, name)));
    }

    boolean annotates() {
        return printers.stream().allMatch(PrinterProfile::annotates);
    }

    PrintRules rules() {
        return new ForwardingPrintRules(printers, overrides.tags());
    }
}

package io.filmgate.config;

import io.filmgate.options.OptionTable;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Finds what a configuration ignores and probably should not. */
final class ConfigWarnings {
    private static final List<String> GENERAL_SECTIONS = List.of("PRINT", "DATABASE", "LUT", "NETWORK", "TLS");
    private static final List<String> GENERAL_KEYS = List.of(
            "Directory",
            "DeletePrintJobs",
            "AlwaysDeleteTerminateJobs",
            "AETitle",
            "TLSDirectory",
            "CACertificateDirectory",
            "UsePEMFormat");

    private final List<Problem> warnings = new ArrayList<>();

    private ConfigWarnings() {}

    static List<Problem> of(PrintersConfig config, IniFile ini) {
        ConfigWarnings found = new ConfigWarnings();
        ini.warnings().forEach(warning -> found.add(warning, ""));
        ini.sections(IniFile.COMMUNICATION).forEach(found::checkSection);
        config.printers().forEach(printer -> found.checkArchive(printer, config));
        config.presets().values().forEach(preset -> found.checkPool(preset, config));
        GENERAL_SECTIONS.forEach(name -> found.checkGeneral(config.general(name)));
        return found.warnings;
    }

    private void checkSection(Section section) {
        if (PrintersConfig.isPrinter(section)) {
            checkKeys(section, PrinterKeys::isKnown, PrinterKeys.ALL);
        } else if (PrintersConfig.isPacs(section)) {
            checkKeys(
                    section,
                    key -> PacsSectionParser.KEYS.stream().anyMatch(key::equalsIgnoreCase),
                    PacsSectionParser.KEYS);
        } else if (!List.of("STORAGE", "RECEIVER").contains(PrintersConfig.type(section))) {
            add(section.place("Type") + " is not PRINTER, so the section is ignored", "");
        }
    }

    private void checkKeys(Section section, Predicate<String> isKnown, List<String> suggestions) {
        section.entries().stream()
                .map(Section.Entry::key)
                .filter(isKnown.negate())
                .forEach(key -> add(section.place(key) + " is unknown", KeySuggestions.question(key, suggestions)));
    }

    private void checkArchive(PrinterProfile printer, PrintersConfig config) {
        String name = printer.archive().orElse(OptionTable.NO_ARCHIVE);
        try {
            if (!name.equalsIgnoreCase(OptionTable.NO_ARCHIVE)) {
                config.pacs(name);
            }
        } catch (BadInputException unknown) {
            add(
                    printer.section().place("Archive") + ": "
                            + unknown.problem().cause(),
                    unknown.problem().remedy());
        }
    }

    private void checkPool(Preset preset, PrintersConfig config) {
        preset.printers().stream()
                .filter(member ->
                        config.find(member).isEmpty() && preset.printers().size() > 1)
                .forEach(member -> add(
                        "the preset " + preset.name() + " names " + TextFile.quote(member) + ", which is no printer",
                        ""));
    }

    /** DCMTK's other tools have many keys here, so only a near miss of one of ours is reported. */
    private void checkGeneral(Section section) {
        for (Section.Entry entry : section.entries()) {
            String hint = KeySuggestions.question(entry.key(), GENERAL_KEYS);
            if (!hint.isEmpty() && GENERAL_KEYS.stream().noneMatch(entry.key()::equalsIgnoreCase)) {
                add(section.place(entry.key()) + " is unknown", hint);
            }
        }
    }

    private void add(String cause, String nearMiss) {
        warnings.add(new Problem(ProblemCode.BAD_CONFIG, cause, nearMiss));
    }
}

package io.filmgate.config;

import io.filmgate.options.JobOptions;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A {@code printers.cfg} or {@code dcmpstat.cfg} and, in a home, the presets and caption templates beside it. */
public final class PrintersConfig {
    public static final int MAX_BYTES = 1 << 20;
    private static final String GENERAL = "GENERAL";

    private final String name;
    private final Path base;
    private final IniFile ini;
    private final List<PrinterProfile> printers;
    private final List<PacsProfile> pacsProfiles;

    private final Map<String, Preset> presets;
    private final Map<String, CaptionFile> captions;

    private PrintersConfig(PrintersConfig file, Map<String, Preset> presets, Map<String, CaptionFile> captions) {
        this.name = file.name;
        this.base = file.base;
        this.ini = file.ini;
        this.printers = file.printers;
        this.pacsProfiles = file.pacsProfiles;
        this.presets = Collections.unmodifiableMap(presets);
        this.captions = Collections.unmodifiableMap(captions);
    }

    private PrintersConfig(TextFile file, Path base) throws BadInputException {
        this.presets = Map.of();
        this.captions = Map.of();
        this.name = file.name();
        this.base = base;
        this.ini = new IniFile(file);
        Section network = ini.section(GENERAL, "NETWORK");
        Section tls = ini.section(GENERAL, "TLS");
        this.printers = ini.sections(IniFile.COMMUNICATION).stream()
                .filter(PrintersConfig::isPrinter)
                .map(section -> new PrinterSectionParser(section).parse(network, tls, base))
                .toList();
        this.pacsProfiles = ini.sections(IniFile.COMMUNICATION).stream()
                .filter(PrintersConfig::isPacs)
                .map(section -> new PacsSectionParser(section).parse(network, tls, base))
                .toList();
    }

    /** Relative paths in the file start at {@code base}. */
    public static PrintersConfig read(Path file, Path base) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(ProblemCode.BAD_CONFIG, file + ": no such configuration file");
        }
        return parse(TextFile.read(file, file.toString(), MAX_BYTES), base);
    }

    public static PrintersConfig parse(TextFile file, Path base) throws BadInputException {
        try {
            PrintersConfig config = new PrintersConfig(file, base);
            Section own = config.general("FILMGATE");
            if (!own.word("Format").orElse("1").equals("1")) {
                throw new BadInputException(ProblemCode.NEWER_FORMAT, own.place("Format") + " needs a later Filmgate");
            }
            List.of("PRINT", "DATABASE", "LUT").forEach(section -> config.directory(section, "."));
            return config;
        } catch (InvalidPathException impossible) {
            throw new BadInputException(
                    ProblemCode.BAD_CONFIG, file.name() + ": not a usable path: " + impossible.getMessage());
        }
    }

    /** In the file's order; the first is the default. */
    public List<PrinterProfile> printers() {
        return printers;
    }

    public Optional<PrinterProfile> find(String printer) {
        String wanted = printer.toUpperCase(Locale.ROOT);
        return printers.stream().filter(known -> known.name().equals(wanted)).findFirst();
    }

    /** The printer of that name in any case, or the first one if the name is empty. */
    public PrinterProfile printer(String printer) throws BadInputException {
        return (printer.isEmpty() ? printers.stream().findFirst() : find(printer))
                .orElseThrow(() -> unknownPrinter(whyUnknown(printer)));
    }

    /** In the file's order; the first is the default. */
    public List<PacsProfile> pacsProfiles() {
        return pacsProfiles;
    }

    /** The PACS of that name in any case, or the first one if the name is empty. */
    public PacsProfile pacs(String pacs) throws BadInputException {
        List<String> known = pacsProfiles.stream().map(PacsProfile::name).toList();
        return pacsProfiles.stream()
                .filter(profile -> pacs.isEmpty() || profile.name().equals(pacs.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        ProblemCode.UNKNOWN_PACS,
                        "there is no PACS" + (pacs.isEmpty() ? "" : " " + TextFile.quote(pacs)),
                        name
                                + (known.isEmpty()
                                        ? " has no section with Type = PACS"
                                        : " knows " + String.join(", ", known))));
    }

    /** By name, in upper case. */
    public Map<String, Preset> presets() {
        return presets;
    }

    /** By name, in upper case. */
    public Map<String, CaptionFile> captions() {
        return captions;
    }

    /** What a job can be sent to: the printers, and then the presets. */
    public List<String> destinationNames() {
        return Stream.concat(printers.stream().map(PrinterProfile::name), presets.keySet().stream())
                .distinct()
                .toList();
    }

    /** A printer's or a preset's name, as the configuration spells it. */
    public Optional<String> destinationName(String given) {
        return Optional.of(given.toUpperCase(Locale.ROOT))
                .filter(wanted -> presets.containsKey(wanted) || find(wanted).isPresent());
    }

    /** Whether a preset names this printer among several. */
    public boolean isInPool(String printer) {
        return presets.values().stream()
                .anyMatch(preset ->
                        preset.printers().size() > 1 && preset.printers().contains(printer));
    }

    /** Whether the name is a preset's and no printer's. One that has a printer's name only holds that printer's defaults. */
    public boolean isPreset(String given) {
        return presets.containsKey(given.toUpperCase(Locale.ROOT))
                && find(given).isEmpty();
    }

    /** The printer or preset of that name in any case, or the first printer if the name is empty. */
    public Destination destination(String given) throws BadInputException {
        Preset preset = presets.get(given.isEmpty() ? printer(given).name() : given.toUpperCase(Locale.ROOT));
        if (preset == null) {
            return Destination.of(printer(given).name());
        }
        if (!preset.problem().isEmpty()) {
            throw new BadInputException(ProblemCode.BAD_CONFIG, preset.problem());
        }
        List<String> pool = preset.printers().stream()
                .filter(member -> find(member).isPresent())
                .toList();
        if (pool.isEmpty()) {
            throw new BadInputException(
                    ProblemCode.BAD_CONFIG,
                    "the preset " + preset.name() + " needs a line \"printer NAME\" with one of "
                            + String.join(
                                    ", ",
                                    printers.stream().map(PrinterProfile::name).toList()));
        }
        return new Destination(preset.name(), pool, preset.name(), preset.options());
    }

    /** That printer with that preset's options. A preset in the printer's place counts by itself. */
    public Destination destination(String given, String preset) throws BadInputException {
        if (preset.isEmpty() || isPreset(given) || find(preset).isPresent()) {
            return destination(given);
        }
        String printer = printer(given).name();
        Destination named = destination(preset);
        return new Destination(printer, List.of(printer), named.preset(), named.options());
    }

    /** Those of its printers that are still there, in order of preference. */
    public List<PrinterProfile> printers(Destination destination) throws BadInputException {
        List<PrinterProfile> found = destination.printers().stream()
                .flatMap(member -> find(member).stream())
                .toList();
        if (found.isEmpty()) {
            throw unknownPrinter("there is no printer " + TextFile.quote(destination.firstPrinter()));
        }
        return found;
    }

    /** The options of the preset that is named after the printer, if there is one. */
    public JobOptions defaultsOf(String printer) throws BadInputException {
        return presets.containsKey(printer) ? destination(printer).options() : JobOptions.NONE;
    }

    public BadInputException unknownPrinter(String cause) {
        List<String> known = destinationNames();
        return new BadInputException(
                ProblemCode.UNKNOWN_PRINTER,
                cause,
                name
                        + (known.isEmpty()
                                ? " has no section with Type = PRINTER"
                                : " knows " + String.join(", ", known)));
    }

    /** A section of {@code [[GENERAL]]}, such as PRINT. */
    public Section general(String section) {
        return ini.section(GENERAL, section);
    }

    /** The {@code Directory} of PRINT, DATABASE or LUT. */
    public Path directory(String section, String byDefault) {
        return resolve(base, general(section).text("Directory").orElse(byDefault));
    }

    /** The file of a Presentation LUT in the {@code [[LUT]]} group. */
    public Optional<Path> lutFile(String lut) {
        return ini.section("LUT", lut.toUpperCase(Locale.ROOT))
                .text("Filename")
                .map(file -> resolve(directory("LUT", "."), file));
    }

    /** A file that a setting names, from the home unless it is absolute. */
    public Path path(String typed) {
        return resolve(base, typed);
    }

    /** The files that hold a password or a token of a printer or a PACS. {@code own} is this one. */
    public Set<Path> filesWithSecrets(Path own) {
        Set<Path> files = new TreeSet<>();
        for (Section section : ini.sections(IniFile.COMMUNICATION)) {
            for (String key : List.of("PrivateKeyPassword", "IppPassword", "DicomWebPassword", "DicomWebToken")) {
                section.text(key).ifPresent(secret -> files.add(own));
                try {
                    section.text(key + "File").map(this::path).ifPresent(files::add);
                } catch (InvalidPathException noFile) {
                    // The profile's problems name it.
                }
            }
            if (section.word(IppProfile.KEY).orElse("").matches("\\w+://[^/]*:[^/]+@.*")) {
                files.add(own);
            }
        }
        return files;
    }

    /** The sections of the {@code [[VOI]]} group. */
    public List<Section> windows() {
        return ini.sections("VOI");
    }

    public List<String> lutNames() {
        return ini.sections("LUT").stream().map(Section::name).toList();
    }

    /** What was ignored and probably should not have been: stray lines, repeated and misspelt keys. Only a near miss has a remedy. */
    public List<Problem> ignored() {
        return ConfigWarnings.of(this, ini);
    }

    public List<String> warnings() {
        return ignored().stream().map(Problem::message).toList();
    }

    PrintersConfig with(Map<String, Preset> newPresets, Map<String, CaptionFile> newCaptions) {
        return new PrintersConfig(this, newPresets, newCaptions);
    }

    IniFile ini() {
        return ini;
    }

    boolean hasUntypedSection(String section) {
        return ini.sections(IniFile.COMMUNICATION).stream()
                .anyMatch(found -> found.name().equals(section) && type(found).isEmpty());
    }

    static Path resolve(Path base, String path) {
        return base.resolve(path).normalize();
    }

    static boolean isPrinter(Section section) {
        return List.of("PRINTER", "LOCALPRINTER").contains(type(section))
                || section.word(IppProfile.KEY).isPresent()
                || section.flag("Virtual").orElse(false);
    }

    static boolean isPacs(Section section) {
        return type(section).equals("PACS") && !isPrinter(section);
    }

    /** Without the punctuation that a person may have typed after it. */
    static String type(Section section) {
        return section.word("Type")
                .orElse("")
                .replaceFirst("[.,;:]$", "")
                .strip()
                .toUpperCase(Locale.ROOT);
    }

    private String whyUnknown(String printer) {
        return "there is no printer" + (printer.isEmpty() ? "" : " " + TextFile.quote(printer))
                + ini.sections(IniFile.COMMUNICATION).stream()
                        .filter(section -> printer.isEmpty() || section.name().equalsIgnoreCase(printer))
                        .findFirst()
                        .map(section -> ": " + section.place("Type") + " is "
                                + (type(section).isEmpty()
                                        ? "missing"
                                        : TextFile.quote(type(section)) + ", not PRINTER"))
                        .orElse("");
    }
}

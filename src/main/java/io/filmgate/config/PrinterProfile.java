package io.filmgate.config;

import io.filmgate.text.TextFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * One printer of the configuration.
 *
 * @param protocol AF_INET, AF_INET6 or AF_UNSPEC
 * @param port 0 for a virtual printer that takes any free one
 * @param ipp present for a paper printer
 * @param pdfFolder present for a virtual printer with {@code Output = pdf} once it is started
 * @param problems why nothing can be printed here until the configuration is mended
 * @param section for the lists of allowed values and the defaults
 */
public record PrinterProfile(
        String name,
        String host,
        int port,
        String protocol,
        String calledAeTitle,
        String callingAeTitle,
        int maxPdu,
        Duration connectTimeout,
        Duration responseTimeout,
        boolean reprintsUnconfirmed,
        Set<Flag> flags,
        Optional<TlsProfile> tls,
        Optional<IppProfile> ipp,
        Optional<Path> pdfFolder,
        List<String> problems,
        Section section) {

    private static final String MAX_FILMS = "MaxFilms";
    private static final String PRINT_JOB_TIMEOUT = "PrintJobTimeout";
    private static final int MOST_FILMS = 1_000_000;

    /** The yes-or-no keys. */
    public enum Flag {
        TWELVE_BIT("Supports12Bit", true),
        PRESENTATION_LUT("SupportsPresentationLUT", false),
        LUT_MATCH_REQUIRED("PresentationLUTMatchRequired", true),
        LUT_IN_FILM_SESSION("PresentationLUTinFilmSession", false),
        PRINTER_RENDERS_LUT("PresentationLUTPreferSCPRendering", false),
        IMPLICIT_ONLY("ImplicitOnly", false),
        IMAGE_SIZE("SupportsImageSize", false),
        DECIMATE_CROP("SupportsDecimateCrop", false),
        TRIM("SupportsTrim", false),
        COLOR("SupportsColor", false),
        PRINT_JOB("SupportsPrintJob", false),
        MONOCHROME1("Monochrome1", false),
        SESSION_PRINT("SessionPrint", false),
        CAPTION("Caption", true),
        CALIBRATE("Calibrate", false),
        TRACE("Trace", false),
        VIRTUAL("Virtual", false),
        TLS("UseTLS", false);

        private final String key;
        private final boolean byDefault;

        Flag(String key, boolean byDefault) {
            this.key = key;
            this.byDefault = byDefault;
        }
    }

    static PrinterProfile read(Section section, Section network, Section tls, Path base) {
        List<String> problems = new ArrayList<>();
        Optional<IppProfile> ipp = IppProfile.read(section, tls, problems);
        Set<Flag> flags = flags(section, ipp.isPresent(), problems);
        boolean virtual = flags.contains(Flag.VIRTUAL);
        for (String key : virtual || ipp.isPresent() ? List.<String>of() : List.of("Hostname", "Port", "AETitle")) {
            if (section.word(key).isEmpty()) {
                problems.add(section.place(key) + " is missing");
            }
        }
        number(section, MAX_FILMS, 0, 1, MOST_FILMS, problems);
        printJobSeconds(section, problems);
        checkOutput(section, flags, ipp.isPresent(), problems);
        String called = aeTitle(section, ipp.isPresent() ? "IPP" : "VIRTUAL", problems);
        String callingAeTitle = aeTitle(network, "DCMPSTAT", problems);
        return new PrinterProfile(
                section.name(),
                virtual
                        ? "127.0.0.1"
                        : ipp.map(paper -> paper.uri().getHost())
                                .or(() -> section.word("Hostname"))
                                .orElse(""),
                ipp.isPresent()
                        ? ipp.get().uri().getPort()
                        : number(section, "Port", 0, virtual ? 0 : 1, 65535, problems),
                choice(section, "Protocol", problems, "AF_UNSPEC", "AF_INET", "AF_INET6"),
                called,
                callingAeTitle,
                Math.max(4096, Math.min(1 << 20, number(section, "MaxPDU", 16384, 0, Integer.MAX_VALUE, problems))),
                connectTimeout(number(section, "Timeout", 0, -1, 86400, problems)),
                Duration.ofSeconds(number(section, "ResponseTimeout", 180, 1, 86400, problems)),
                choice(section, "OnUnconfirmed", problems, "HOLD", "REPRINT").equals("REPRINT"),
                flags,
                ipp.map(IppProfile::isSecure).orElse(flags.contains(Flag.TLS) && !virtual)
                        ? Optional.of(tls(section, tls, base, problems))
                        : Optional.empty(),
                ipp,
                Optional.empty(),
                List.copyOf(problems),
                section);
    }

    public boolean has(Flag flag) {
        return flags.contains(flag);
    }

    /** Whether it is an office printer that is reached by IPP. */
    public boolean isPaper() {
        return ipp.isPresent();
    }

    /** Whether it is a virtual printer with {@code Output = pdf}. */
    public boolean writesPdf() {
        return has(Flag.VIRTUAL)
                && section.word("Output").filter("pdf"::equalsIgnoreCase).isPresent();
    }

    /** How long to wait for the printer to say that a film came out. */
    public Duration printJobTimeout() {
        return Duration.ofSeconds(printJobSeconds(section, new ArrayList<>()));
    }

    /** The values that a key such as {@code FilmSizeID} allows. An empty list allows anything. */
    public List<String> allowed(String key) {
        return section.list(key);
    }

    /** Whether the Basic Annotation Box class is proposed. */
    public boolean annotates() {
        return section.word("Annotation").isPresent();
    }

    /** Whether both were configured alike, wherever in the file that was. */
    public boolean hasSameSettings(PrinterProfile other) {
        return callingAeTitle.equals(other.callingAeTitle)
                && tls.equals(other.tls)
                && section.values().equals(other.section.values());
    }

    /** Whether a job that is composed for either comes out the same. */
    public boolean composesLike(PrinterProfile other) {
        return PrinterKeys.aboutFilms(section.values()).equals(PrinterKeys.aboutFilms(other.section.values()));
    }

    /** The sheets that a composed job may have without approval; 0 for any number. */
    public int maxFilms() {
        return number(section, MAX_FILMS, 0, 1, MOST_FILMS, new ArrayList<>());
    }

    public PrinterProfile with(Flag flag) {
        Set<Flag> more = EnumSet.of(flag);
        more.addAll(flags);
        return copy(port, Set.copyOf(more), pdfFolder);
    }

    public PrinterProfile onPort(int newPort) {
        return copy(newPort, flags, pdfFolder);
    }

    public PrinterProfile withPdfFolder(Path folder) {
        return copy(port, flags, Optional.of(folder));
    }

    private PrinterProfile copy(int newPort, Set<Flag> newFlags, Optional<Path> newPdfFolder) {
        return new PrinterProfile(
                name,
                host,
                newPort,
                protocol,
                calledAeTitle,
                callingAeTitle,
                maxPdu,
                connectTimeout,
                responseTimeout,
                reprintsUnconfirmed,
                newFlags,
                tls,
                ipp,
                newPdfFolder,
                problems,
                section);
    }

    /** DCMTK takes a mistyped flag for its default. Here that could mean a wrong tone or an unencrypted link. */
    private static Set<Flag> flags(Section section, boolean paper, List<String> problems) {
        // We draw the pages of a paper printer ourselves, so it can do all of these.
        Set<Flag> drawn = paper ? Set.of(Flag.IMAGE_SIZE, Flag.DECIMATE_CROP, Flag.TRIM) : Set.of();
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        for (Flag flag : Flag.values()) {
            Optional<String> typed = section.word(flag.key);
            if (typed.isPresent() && section.flag(flag.key).isEmpty()) {
                problems.add(section.place(flag.key) + " must be true or false, not " + TextFile.quote(typed.get()));
            }
            if (section.flag(flag.key).orElse(flag.byDefault || drawn.contains(flag))) {
                flags.add(flag);
            }
        }
        return Set.copyOf(flags);
    }

    private static int printJobSeconds(Section section, List<String> problems) {
        return number(section, PRINT_JOB_TIMEOUT, 600, 1, 86400, problems);
    }

    private static void checkOutput(Section section, Set<Flag> flags, boolean paper, List<String> problems) {
        boolean pdf = choice(section, "Output", problems, "PNG", "PDF").equals("PDF");
        if (section.word("Output").isPresent() && !flags.contains(Flag.VIRTUAL)) {
            problems.add(section.place("Output") + " needs Virtual = true");
        }
        if (paper && flags.contains(Flag.VIRTUAL)) {
            problems.add(section.place("Virtual") + " cannot go with IppUri");
        }
        if ((paper || pdf) && flags.contains(Flag.CALIBRATE)) {
            problems.add(section.place("Calibrate") + " is for film, and cannot go with IppUri or Output = pdf");
        }
    }

    private static String aeTitle(Section section, String byDefault, List<String> problems) {
        String title = section.word("AETitle").orElse(byDefault);
        if (!title.matches("[ -~&&[^\\\\]]{1,16}")) {
            problems.add(section.place("AETitle") + " must be at most 16 ASCII characters with no backslash, not "
                    + TextFile.quote(title));
        }
        return title;
    }

    private static Duration connectTimeout(int seconds) {
        return Duration.ofSeconds(seconds > 0 ? seconds : 30);
    }

    private static TlsProfile tls(Section printer, Section general, Path base, List<String> problems) {
        Path folder = PrintersConfig.resolve(base, general.text("TLSDirectory").orElse("."));
        return new TlsProfile(
                printer.text("Certificate").map(file -> PrintersConfig.resolve(folder, file)),
                printer.text("PrivateKey").map(file -> PrintersConfig.resolve(folder, file)),
                printer.text("PrivateKeyPassword").orElse(""),
                PrintersConfig.resolve(
                        base, general.text("CACertificateDirectory").orElse(".")),
                choice(printer, "PeerAuthentication", problems, "REQUIRE", "VERIFY", "IGNORE"),
                printer.word("TLSProfile").orElse("BCP195-RFC8996").toUpperCase(Locale.ROOT));
    }

    private static int number(Section section, String key, int byDefault, int least, int most, List<String> problems) {
        Optional<String> typed = section.word(key);
        if (typed.isEmpty()) {
            return byDefault;
        }
        long number = typed.get().matches("[-+]?\\d{1,10}") ? Long.parseLong(typed.get()) : Long.MIN_VALUE;
        if (number < least || number > most) {
            problems.add(section.place(key) + " must be a whole number from " + least + " to " + most + ", not "
                    + TextFile.quote(typed.get()));
            return byDefault;
        }
        return (int) number;
    }

    /** The first choice is the default. */
    private static String choice(Section section, String key, List<String> problems, String... choices) {
        String typed = section.word(key).orElse(choices[0]).toUpperCase(Locale.ROOT);
        if (List.of(choices).contains(typed)) {
            return typed;
        }
        problems.add(section.place(key) + " must be one of " + String.join(", ", choices) + ", not "
                + TextFile.quote(typed));
        return choices[0];
    }
}

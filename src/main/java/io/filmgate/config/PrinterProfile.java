package io.filmgate.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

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
    public static final int DEFAULT_MAX_FILMS = 100;

    private static final String LAYOUTS = "DisplayFormat";
    private static final String LANDSCAPE_LAYOUTS = "LandscapeDisplayFormat";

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

        final String key;
        final boolean byDefault;

        Flag(String key, boolean byDefault) {
            this.key = key;
            this.byDefault = byDefault;
        }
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
        return Duration.ofSeconds(new PrinterSectionParser(section).printJobSeconds());
    }

    /** The values that a key such as {@code FilmSizeID} allows. An empty list allows anything. */
    public List<String> allowed(String key) {
        List<String> values = section.list(key);
        return !key.equals(LAYOUTS) || values.isEmpty()
                ? values
                : Stream.concat(values.stream(), section.list(LANDSCAPE_LAYOUTS).stream())
                        .filter(layout -> !layout.equalsIgnoreCase("none"))
                        .distinct()
                        .toList();
    }

    /** Of the {@link #allowed} layouts, whether it takes this one, such as STANDARD\3,4, that way round. */
    public boolean takesLayout(String displayFormat, boolean landscape) {
        List<String> listed = section.list(landscape ? LANDSCAPE_LAYOUTS : LAYOUTS);
        return section.list(LANDSCAPE_LAYOUTS).isEmpty()
                || listed.isEmpty()
                || listed.stream().anyMatch(layout -> displayFormat.equals("STANDARD\\" + layout.replace(" ", "")));
    }

    /** How many image boxes it makes for SLIDE, SUPERSLIDE or a CUSTOM layout. 0 if its section does not say. */
    public int boxesOf(String displayFormat) {
        return new PrinterSectionParser(section).layoutBoxes().getOrDefault(displayFormat.replaceAll("[ \\\\]", ""), 0);
    }

    /** Whether the Basic Annotation Box class is proposed. */
    public boolean annotates() {
        return section.word("Annotation").isPresent();
    }

    /** The PACS that keeps its films, unless a job says otherwise. */
    public Optional<String> archive() {
        return section.word("Archive");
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

    /** The sheets that a job may have without approval; 0 for any number. */
    public int maxFilms() {
        return new PrinterSectionParser(section).maxFilms();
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
}

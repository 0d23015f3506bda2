package io.filmgate.compose.plan;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.compose.label.CaptionTemplate;
import io.filmgate.compose.label.GlyphStencils;
import io.filmgate.config.CaptionFile;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.config.PrintersConfig;
import io.filmgate.config.Section;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.FilmSize;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.options.JobOptions;
import io.filmgate.options.Option;
import io.filmgate.options.OptionTable;
import io.filmgate.options.WindowChoice;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A ticket with a printer's defaults behind it, checked against what that printer allows. */
public final class ResolvedOptions {
    private static final List<String> SMOOTHEST_FIRST = List.of("CUBIC", "BILINEAR", "REPLICATE");
    private static final List<String> USUAL_LAYOUTS =
            List.of("1,1", "1,2", "2,1", "2,2", "2,3", "3,2", "3,3", "3,4", "4,3", "4,4", "4,5", "5,4");
    private static final int SMALLEST_LIMIT = 512;

    private final JobOptions ticket;
    private final TextRenderer text;
    private final PrinterProfile printer;
    private final Optional<String> filmSize;
    private final Optional<PresentationLut> lut;

    private final GlyphStencils stencils;
    private final Optional<CaptionTemplate> template;
    private final List<NamedWindows.Choice> windows = new ArrayList<>();
    private final PrintAttributes filmBox;
    private final int mostColumns;
    private final int mostRows;

    public ResolvedOptions(JobOptions ticket, PrinterProfile printer, PrintersConfig config, TextRenderer text)
            throws IOException {
        PrinterFit.requireOptions(ticket, printer);
        this.text = text;
        this.ticket = ticket;
        this.printer = printer;
        this.filmSize = ticket.get(OptionTable.FILM_SIZE)
                .or(() -> printer.section().word("DefaultFilmSize").map(ResolvedOptions::upper));
        this.lut = ticket.get(OptionTable.LUT).isPresent() ? Optional.of(readLut(config)) : Optional.empty();

        this.stencils = new GlyphStencils(text);
        this.template = readTemplate(config);
        this.filmBox = readFilmBox(config);
        this.mostColumns = limit("MaxImageColumns", config, 0);
        this.mostRows = limit("MaxImageRows", config, 1);
        for (Option<List<WindowChoice>> key : List.of(OptionTable.WINDOW, OptionTable.WINDOWS)) {
            for (WindowChoice window : ticket.get(key).orElse(List.of())) {
                windows.add(NamedWindows.resolve(window, prefix(key), config));
            }
        }
        if (tiles() && !ticket.get(OptionTable.TRUE_SIZE).orElse(true)) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION,
                    prefix(OptionTable.TILE) + "tile prints at true size, so it cannot go with truesize off");
        }
    }

    public boolean isFor(JobOptions options, PrinterProfile other) {
        return ticket.equals(options) && printer.equals(other);
    }

    public JobOptions asked() {
        return ticket;
    }

    <T> Optional<T> get(Option<T> option) {
        return ticket.get(option);
    }

    /** Empty if it is for Filmgate to choose. */
    Optional<DisplayFormat> layout() {
        return parse(get(OptionTable.LAYOUT).stream().toList()).stream().findFirst();
    }

    /** Empty if it is for the printer to choose. */
    public String filmSize() {
        return filmSize.orElse("");
    }

    public TextRenderer text() {
        return text;
    }

    public Optional<PresentationLut> lut() {
        return lut;
    }

    public boolean trueSize() {
        return ticket.get(OptionTable.TRUE_SIZE).orElse(tiles());
    }

    boolean tiles() {
        return ticket.get(OptionTable.TILE).orElse(false);
    }

    public boolean wantsColour() {
        return ticket.get(OptionTable.COLOUR).orElse(true);
    }

    public boolean onPaper() {
        return printer.isPaper();
    }

    /** Whether the printer is to interpolate between pixels. */
    public boolean smoothsPixels() {
        return !List.of("REPLICATE", "NONE")
                .contains(ticket.get(OptionTable.MAGNIFICATION).orElse(""));
    }

    /** Empty if the ticket names none. */
    List<NamedWindows.Choice> windows() {
        return windows;
    }

    public GlyphStencils stencils() {
        return stencils;
    }

    public int mostColumns() {
        return mostColumns;
    }

    public int mostRows() {
        return mostRows;
    }

    /** Empty if captions are off. */
    public Optional<CaptionTemplate> template() {
        return template;
    }

    public boolean printerHas(Flag flag) {
        return printer.has(flag);
    }

    /** The printer's layouts, or the usual ones if it lists none. */
    public List<DisplayFormat> formats() {
        List<DisplayFormat> listed = parse(printer.allowed("DisplayFormat"));
        return listed.isEmpty() ? parse(USUAL_LAYOUTS) : listed;
    }

    boolean printerTakes(Layout layout) {
        return PrinterFit.isSureToTake(printer, layout.format(), layout.orientation());
    }

    List<String> orientations() {
        return ticket.get(OptionTable.ORIENTATION).map(List::of).orElse(List.of("PORTRAIT", "LANDSCAPE"));
    }

    /** The film that will be used; if the printer is to choose, the largest that it has. */
    public FilmSize sheet() {
        return filmSize.map(Stream::of)
                .orElse(allowed("FilmSizeID").stream())
                .flatMap(id -> FilmSize.of(id).stream())
                .max(Comparator.comparingDouble(size -> size.width() * size.height()))
                .orElse(onPaper() ? FilmSize.A4 : FilmSize.USUAL);
    }

    public PrintAttributes filmBox(String orientation) {
        List<String> types = allowed("MagnificationType");
        Optional<String> magnification = ticket.get(OptionTable.MAGNIFICATION)
                .or(() -> Stream.concat(SMOOTHEST_FIRST.stream(), types.stream())
                        .filter(type -> !type.equals("NONE") && (types.isEmpty() || types.contains(type)))
                        .findFirst());
        return filmBox.with(Tag.FILM_ORIENTATION, orientation)
                .withDefault(Tag.FILM_SIZE_ID, filmSize)
                .withDefault(Tag.MAGNIFICATION_TYPE, magnification)
                .optionalUnless(
                        !types.isEmpty()
                                || ticket.get(OptionTable.MAGNIFICATION).isPresent(),
                        Tag.MAGNIFICATION_TYPE);
    }

    /** A template named DEFAULT takes the built-in one's place. */
    private Optional<CaptionTemplate> readTemplate(PrintersConfig config) throws IOException {
        String name = ticket.get(OptionTable.CAPTION).orElse(printer.has(Flag.CAPTION) ? "ON" : "OFF");
        CaptionFile file = config.captions().get(name.equals("ON") ? "DEFAULT" : name);
        if (name.equals("OFF")) {
            return Optional.empty();
        }
        if (file == null && !name.equals("ON")) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION,
                    prefix(OptionTable.CAPTION) + "caption must be on, off or a template of etc/captions"
                            + (config.captions().isEmpty()
                                    ? ", which has none"
                                    : " (" + String.join(", ", config.captions().keySet()) + ")")
                            + ", not "
                            + TextFile.quote(ticket.line(OptionTable.CAPTION).value()));
        }
        return Optional.of(file == null ? CaptionTemplate.standard() : CaptionTemplate.parse(file));
    }

    /** The lower of the printer's key and that side of DCMTK's {@code MaxPrintResolution}. */
    private int limit(String key, PrintersConfig config, int side) throws BadInputException {
        List<String> sides = config.general("PRINT").list("MaxPrintResolution");
        if (!sides.stream().allMatch(typed -> typed.matches("\\d{1,5}")) || sides.size() > 2) {
            throw new BadInputException(
                    ProblemCode.BAD_CONFIG,
                    config.general("PRINT").place("MaxPrintResolution")
                            + " must be columns and rows, such as 8192\\8192");
        }
        int general = sides.isEmpty() ? 0 : Integer.parseInt(sides.get(Math.min(side, sides.size() - 1)));
        return general == 0 ? limit(key) : Math.min(Math.max(SMALLEST_LIMIT, general), limit(key));
    }

    private int limit(String key) throws BadInputException {
        return Integer.parseInt(
                number(printer.section(), key, "pixels", SMALLEST_LIMIT).orElse("65535"));
    }

    private static Optional<String> number(Section section, String key, String unit, int least)
            throws BadInputException {
        Optional<String> typed = section.word(key);
        if (typed.isPresent()
                && (!typed.get().matches("\\d{1,5}")
                        || Integer.parseInt(typed.get()) < least
                        || Integer.parseInt(typed.get()) > 65535)) {
            throw new BadInputException(
                    ProblemCode.BAD_CONFIG,
                    section.place(key) + " must be a whole number of " + unit + " from " + least + " to 65535, not "
                            + TextFile.quote(typed.get()));
        }
        return typed;
    }

    private PresentationLut readLut(PrintersConfig config) throws IOException {
        String name = ticket.get(OptionTable.LUT).orElseThrow();
        String prefix = prefix(OptionTable.LUT);
        Optional<Path> file = config.lutFile(name);
        if (file.isPresent()) {
            if (Files.notExists(file.get())) {
                throw new BadInputException(
                        ProblemCode.BAD_CONFIG,
                        prefix + "the file of " + name + ", " + file.get() + ", is missing",
                        "restore it");
            }
            return PresentationLut.read(
                    DicomFile.read(file.get(), file.get().toString()).data(),
                    file.get().toString());
        }
        return switch (name.replaceAll("[ _-]", "")) {
            case "IDENTITY" -> PresentationLut.Shape.IDENTITY;
            case "LINOD" -> PresentationLut.Shape.LIN_OD;
            default ->
                throw new BadInputException(
                        ProblemCode.BAD_OPTION,
                        prefix + "there is no plut " + TextFile.quote(name),
                        "choose from "
                                + String.join(
                                        ", ",
                                        Stream.concat(Stream.of("IDENTITY", "LIN OD"), config.lutNames().stream())
                                                .toList()));
        };
    }

    private String prefix(Option<?> option) {
        return ticket.line(option).prefix();
    }

    /** The densities, border, trim and smoothing, with the site's lighting behind them. */
    private PrintAttributes readFilmBox(PrintersConfig config) throws BadInputException {
        PrintAttributes box = PrintAttributes.of(ticket.only(Option.Scope.FILM_BOX));
        box = printer.has(Flag.TRIM) ? box : box.with(Tag.TRIM, "");
        if (box.number(Tag.MIN_DENSITY).orElse(-1)
                >= box.number(Tag.MAX_DENSITY).orElse(Integer.MAX_VALUE)) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION, prefix(OptionTable.MAX_DENSITY) + "maxdensity must be above mindensity");
        }
        Section print = config.general("PRINT");
        return printer.isPaper()
                ? box
                : box.withDefault(Tag.ILLUMINATION, number(print, "DefaultIllumination", "cd/m2", 1))
                        .withDefault(Tag.REFLECTED_AMBIENT_LIGHT, number(print, "DefaultReflection", "cd/m2", 0));
    }

    private List<String> allowed(String key) {
        return printer.allowed(key).stream().map(ResolvedOptions::upper).toList();
    }

    private static List<DisplayFormat> parse(List<String> layouts) {
        return layouts.stream()
                .flatMap(layout -> DisplayFormat.parse("STANDARD\\" + layout).stream())
                .toList();
    }

    private static String upper(String code) {
        return code.toUpperCase(Locale.ROOT);
    }
}

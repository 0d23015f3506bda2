package io.filmgate.compose;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.compose.label.CaptionTemplate;
import io.filmgate.compose.label.GlyphStencils;
import io.filmgate.config.CaptionFile;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.FilmSize;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.SessionOption;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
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
final class ResolvedOptions {
    private static final List<String> SMOOTHEST_FIRST = List.of("CUBIC", "BILINEAR", "REPLICATE");
    private static final List<String> USUAL_LAYOUTS =
            List.of("1,1", "1,2", "2,1", "2,2", "2,3", "3,2", "3,3", "3,4", "4,3", "4,4", "4,5", "5,4");
    private static final int SMALLEST_LIMIT = 512;

    private final Ticket ticket;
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

    ResolvedOptions(Ticket ticket, PrinterProfile printer, PrintersConfig config, TextRenderer text)
            throws IOException {
        this.text = text;
        this.ticket = ticket;
        this.printer = printer;
        this.filmSize = ticket.get(TicketKey.FILM_SIZE)
                .or(() -> printer.section().word("DefaultFilmSize").map(ResolvedOptions::upper));
        this.lut = ticket.get(TicketKey.LUT).isPresent() ? Optional.of(readLut(config)) : Optional.empty();

        this.stencils = new GlyphStencils(text);
        this.template = readTemplate(config);
        this.filmBox = FilmBoxOptions.of(ticket, printer, config);
        this.mostColumns = limit("MaxImageColumns", config, 0);
        this.mostRows = limit("MaxImageRows", config, 1);
        for (TicketKey<List<String>> key : List.of(TicketKey.WINDOW, TicketKey.WINDOWS)) {
            for (String window : ticket.get(key).orElse(List.of())) {
                windows.add(NamedWindows.resolve(window, place(key.keyword()), config));
            }
        }
        if (tiles() && !ticket.get(TicketKey.TRUE_SIZE).orElse(true)) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION,
                    place(TicketKey.TILE.keyword()) + ": tile prints at true size, so it cannot go with truesize off");
        }
        PrintAttributes session = ticket.session();
        allow(SessionOption.MEDIUM.keyword(), session.get(Tag.MEDIUM_TYPE), "MediumType");
        allow(SessionOption.DESTINATION.keyword(), session.get(Tag.FILM_DESTINATION), "FilmDestination");
        allow(TicketKey.FILM_SIZE.keyword(), ticket.get(TicketKey.FILM_SIZE), "FilmSizeID");
        allow(TicketKey.MAGNIFICATION.keyword(), ticket.get(TicketKey.MAGNIFICATION), "MagnificationType");
        Optional<DisplayFormat> layout = ticket.get(TicketKey.LAYOUT);
        if (layout.isPresent()
                && !printer.allowed("DisplayFormat").isEmpty()
                && !formats().contains(layout.get())) {
            throw notOffered(TicketKey.LAYOUT.keyword(), "DisplayFormat");
        }
        if (trueSize() && !printer.has(Flag.IMAGE_SIZE)) {
            throw new BadInputException(
                    ProblemCode.NO_TRUE_SIZE,
                    place((tiles() ? TicketKey.TILE : TicketKey.TRUE_SIZE).keyword()) + ": " + printer.name()
                            + " cannot print at true size",
                    "choose another printer, or set SupportsImageSize if it can");
        }
    }

    Ticket ticket() {
        return ticket;
    }

    TextRenderer text() {
        return text;
    }

    Optional<PresentationLut> lut() {
        return lut;
    }

    boolean trueSize() {
        return ticket.get(TicketKey.TRUE_SIZE).orElse(tiles());
    }

    boolean tiles() {
        return ticket.get(TicketKey.TILE).orElse(false);
    }

    boolean wantsColour() {
        return ticket.get(TicketKey.COLOUR).orElse(true);
    }

    boolean onPaper() {
        return printer.isPaper();
    }

    /** Whether the printer is to interpolate between pixels. */
    boolean smoothsPixels() {
        return !List.of("REPLICATE", "NONE")
                .contains(ticket.get(TicketKey.MAGNIFICATION).orElse(""));
    }

    /** Empty if the ticket names none. */
    List<NamedWindows.Choice> windows() {
        return windows;
    }

    GlyphStencils stencils() {
        return stencils;
    }

    int mostColumns() {
        return mostColumns;
    }

    int mostRows() {
        return mostRows;
    }

    /** Empty if captions are off. */
    Optional<CaptionTemplate> template() {
        return template;
    }

    boolean printerHas(Flag flag) {
        return printer.has(flag);
    }

    /** The printer's layouts, or the usual ones if it lists none. */
    List<DisplayFormat> formats() {
        List<DisplayFormat> listed = parse(printer.allowed("DisplayFormat"));
        return listed.isEmpty() ? parse(USUAL_LAYOUTS) : listed;
    }

    List<String> orientations() {
        return ticket.get(TicketKey.ORIENTATION).map(List::of).orElse(List.of("PORTRAIT", "LANDSCAPE"));
    }

    /** The film that will be used; if the printer is to choose, the largest that it has. */
    FilmSize sheet() {
        return filmSize.map(Stream::of)
                .orElse(allowed("FilmSizeID").stream())
                .flatMap(id -> FilmSize.of(id).stream())
                .max(Comparator.comparingDouble(size -> size.width() * size.height()))
                .orElse(onPaper() ? FilmSize.A4 : FilmSize.USUAL);
    }

    PrintAttributes filmBox(String orientation) {
        List<String> types = allowed("MagnificationType");
        Optional<String> magnification = ticket.get(TicketKey.MAGNIFICATION)
                .or(() -> Stream.concat(SMOOTHEST_FIRST.stream(), types.stream())
                        .filter(type -> !type.equals("NONE") && (types.isEmpty() || types.contains(type)))
                        .findFirst());
        return filmBox.with(Tag.FILM_ORIENTATION, orientation)
                .withDefault(Tag.FILM_SIZE_ID, filmSize)
                .withDefault(Tag.MAGNIFICATION_TYPE, magnification)
                .optionalUnless(
                        !types.isEmpty() || ticket.get(TicketKey.MAGNIFICATION).isPresent(), Tag.MAGNIFICATION_TYPE);
    }

    /** A template named DEFAULT takes the built-in one's place. */
    private Optional<CaptionTemplate> readTemplate(PrintersConfig config) throws IOException {
        String name = ticket.get(TicketKey.CAPTION).orElse(printer.has(Flag.CAPTION) ? "ON" : "OFF");
        CaptionFile file = config.captions().get(name.equals("ON") ? "DEFAULT" : name);
        if (name.equals("OFF")) {
            return Optional.empty();
        }
        if (file == null && !name.equals("ON")) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION,
                    place(TicketKey.CAPTION.keyword()) + ": caption must be on, off or a template of etc/captions"
                            + (config.captions().isEmpty()
                                    ? ", which has none"
                                    : " (" + String.join(", ", config.captions().keySet()) + ")")
                            + ", not "
                            + TextFile.quote(ticket.line(TicketKey.CAPTION.keyword())
                                    .orElseThrow()
                                    .value()));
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
        String typed = printer.section().word(key).orElse("65535");
        if (!typed.matches("\\d{1,5}") || Integer.parseInt(typed) < SMALLEST_LIMIT || Integer.parseInt(typed) > 65535) {
            throw new BadInputException(
                    ProblemCode.BAD_CONFIG,
                    printer.section().place(key) + " must be a whole number from " + SMALLEST_LIMIT + " to 65535, not "
                            + TextFile.quote(typed));
        }
        return Integer.parseInt(typed);
    }

    private void allow(String keyword, Optional<String> value, String key) throws BadInputException {
        if (value.isEmpty()) {
            return;
        }
        if (!allowed(key).isEmpty() && !allowed(key).contains(value.get())) {
            throw notOffered(keyword, key);
        }
        if (allowed(key).isEmpty() && TicketKey.code(value.get()).isEmpty()) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION,
                    place(keyword) + ": " + keyword + " must be up to 16 letters, digits, spaces or underscores, not "
                            + TextFile.quote(value.get()));
        }
    }

    private BadInputException notOffered(String keyword, String key) {
        return new BadInputException(
                ProblemCode.BAD_OPTION,
                place(keyword) + ": " + printer.name() + " has no " + keyword + " "
                        + TextFile.quote(ticket.line(keyword).orElseThrow().value()),
                "its " + key + " allows " + String.join(" or ", printer.allowed(key)));
    }

    private PresentationLut readLut(PrintersConfig config) throws IOException {
        String name = ticket.get(TicketKey.LUT).orElseThrow();
        String place = place(TicketKey.LUT.keyword());
        Optional<Path> file = config.lutFile(name);
        if (file.isPresent()) {
            if (Files.notExists(file.get())) {
                throw new BadInputException(
                        ProblemCode.BAD_CONFIG,
                        place + ": the file of " + name + ", " + file.get() + ", is missing",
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
                        place + ": there is no plut " + TextFile.quote(name),
                        "choose from "
                                + String.join(
                                        ", ",
                                        Stream.concat(Stream.of("IDENTITY", "LIN OD"), config.lutNames().stream())
                                                .toList()));
        };
    }

    private String place(String keyword) {
        return ticket.line(keyword).map(KeywordLine::place).orElse(printer.name());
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

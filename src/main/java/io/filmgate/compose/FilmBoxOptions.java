package io.filmgate.compose;

import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.config.Section;
import io.filmgate.dicom.Tag;
import io.filmgate.film.PrintAttributes;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.List;
import java.util.Optional;

/** A ticket's densities, border, trim and smoothing, checked against a printer, with the site's lighting behind them. */
final class FilmBoxOptions {
    /** {@code listKey} is the printer's key that lists what it allows. */
    private record Option(TicketKey<String> key, Tag tag, String listKey) {}

    private static final List<Option> OPTIONS = List.of(
            new Option(TicketKey.MIN_DENSITY, Tag.MIN_DENSITY, "MinDensity"),
                    new Option(TicketKey.MAX_DENSITY, Tag.MAX_DENSITY, "MaxDensity"),
            new Option(TicketKey.BORDER, Tag.BORDER_DENSITY, "BorderDensity"),
                    new Option(TicketKey.EMPTY, Tag.EMPTY_IMAGE_DENSITY, "EmptyImageDensity"),
            new Option(TicketKey.SMOOTHING, Tag.SMOOTHING_TYPE, "SmoothingType"),
                    new Option(TicketKey.TRIM, Tag.TRIM, ""));

    private FilmBoxOptions() {}

    /** Unchecked. */
    static PrintAttributes named(Ticket ticket) {
        PrintAttributes box = PrintAttributes.NONE;
        for (Option option : OPTIONS) {
            box = box.withDefault(option.tag(), ticket.get(option.key()));
        }
        return box;
    }

    static PrintAttributes of(Ticket ticket, PrinterProfile printer, PrintersConfig config) throws BadInputException {
        PrintAttributes box = named(ticket);
        for (Option option : OPTIONS) {
            Optional<String> value = ticket.get(option.key());
            List<String> allowed = printer.allowed(option.listKey());
            if (value.isPresent() && !allowed.isEmpty() && allowed.stream().noneMatch(value.get()::equalsIgnoreCase)) {
                throw refusal(
                        ticket,
                        option.key(),
                        printer.name() + " has no " + option.key().keyword() + " " + value.get(),
                        "its " + option.listKey() + " allows " + String.join(" or ", allowed));
            }
        }
        if (box.get(Tag.TRIM).isPresent() && !printer.has(PrinterProfile.Flag.TRIM)) {
            if (box.get(Tag.TRIM).get().equals("YES")) {
                throw refusal(
                        ticket, TicketKey.TRIM, printer.name() + " cannot print a trim", "set SupportsTrim if it can");
            }
            box = box.with(Tag.TRIM, "");
        }
        if (box.number(Tag.MIN_DENSITY).orElse(-1)
                >= box.number(Tag.MAX_DENSITY).orElse(Integer.MAX_VALUE)) {
            throw refusal(ticket, TicketKey.MAX_DENSITY, "maxdensity must be above mindensity", "");
        }
        Section print = config.general("PRINT");
        return printer.isPaper()
                ? box
                : box.withDefault(Tag.ILLUMINATION, light(print, "DefaultIllumination", 1))
                        .withDefault(Tag.REFLECTED_AMBIENT_LIGHT, light(print, "DefaultReflection", 0));
    }

    private static Optional<String> light(Section print, String key, int least) throws BadInputException {
        Optional<String> typed = print.word(key);
        if (typed.isPresent()
                && (!typed.get().matches("\\d{1,5}")
                        || Integer.parseInt(typed.get()) < least
                        || Integer.parseInt(typed.get()) > 65535)) {
            throw new BadInputException(
                    ProblemCode.BAD_CONFIG,
                    print.place(key) + " must be a whole number of cd/m2 from " + least + " to 65535, not "
                            + TextFile.quote(typed.get()));
        }
        return typed;
    }

    private static BadInputException refusal(Ticket ticket, TicketKey<?> key, String cause, String remedy) {
        return new BadInputException(
                ProblemCode.BAD_OPTION, ticket.line(key.keyword()).orElseThrow().place() + ": " + cause, remedy);
    }
}

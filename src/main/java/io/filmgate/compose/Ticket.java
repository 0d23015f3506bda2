package io.filmgate.compose;

import io.filmgate.compose.input.FileKind;
import io.filmgate.compose.input.InputFile;
import io.filmgate.config.KeySuggestions;
import io.filmgate.dicom.Tag;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.SessionOption;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.KeywordLine;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A job's options, from a {@code print.job} or from flags. Each value is well formed; no printer has been asked. */
public final class Ticket {
    public static final Ticket NONE = new Ticket(Map.of(), Map.of());

    private static final List<String> KEYWORDS = Stream.concat(
                    TicketKey.ALL.stream().map(TicketKey::keyword),
                    Stream.of(SessionOption.values()).map(SessionOption::keyword))
            .toList();

    private final Map<String, KeywordLine> lines;

    /** A preset's lines, which count only where no ticket has that keyword. */
    private final Map<String, KeywordLine> defaults;

    private Ticket(Map<String, KeywordLine> lines, Map<String, KeywordLine> defaults) {
        this.lines = Map.copyOf(lines);
        this.defaults = Map.copyOf(defaults);
    }

    /** The last of a repeated keyword wins, as in a spool command. */
    public static Ticket of(List<KeywordLine> lines) throws BadInputException {
        Map<String, KeywordLine> checked = new HashMap<>();
        for (KeywordLine typed : lines) {
            KeywordLine line =
                    typed.keyword().equals("color") ? new KeywordLine("colour", typed.value(), typed.place()) : typed;
            check(line);
            put(checked, line);
        }
        return new Ticket(checked, Map.of());
    }

    /** {@code name} is what messages call the file. */
    public static Ticket read(Path file, String name) throws IOException {
        return of(KeywordLine.of(TextFile.read(file, name, KeywordLine.MAX_FILE_BYTES)));
    }

    /** The one among a job's files. */
    static Ticket among(List<InputFile> files) throws IOException {
        List<InputFile> tickets =
                files.stream().filter(file -> file.kind() == FileKind.TICKET).toList();
        if (tickets.size() > 1) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION,
                    tickets.get(1).name() + ": a job can have one ticket, and "
                            + tickets.get(0).name() + " is another",
                    "remove one, or send the folders one by one");
        }
        return tickets.isEmpty()
                ? NONE
                : read(tickets.get(0).path(), tickets.get(0).name());
    }

    /** This ticket's values, and the other's where it has none. */
    public Ticket over(Ticket other) {
        Map<String, KeywordLine> both = new HashMap<>(other.lines);
        lines.values().forEach(line -> put(both, line));
        return new Ticket(both, defaults.isEmpty() ? other.defaults : defaults);
    }

    /** With a preset's options behind it, which even a {@code print.job} goes over. */
    public Ticket withDefaults(List<KeywordLine> preset) throws BadInputException {
        return new Ticket(lines, of(preset).lines);
    }

    Ticket withoutDefaults() {
        return new Ticket(lines, Map.of());
    }

    <T> Optional<T> get(TicketKey<T> key) {
        return line(key.keyword()).flatMap(key::parse);
    }

    Optional<KeywordLine> line(String keyword) {
        return Optional.ofNullable(
                lines.getOrDefault(keyword, lines.containsKey(rival(keyword)) ? null : defaults.get(keyword)));
    }

    /** The film box's attributes that it names. */
    public PrintAttributes filmBox() {
        return FilmBoxOptions.named(this)
                .withDefault(Tag.FILM_SIZE_ID, get(TicketKey.FILM_SIZE))
                .withDefault(Tag.FILM_ORIENTATION, get(TicketKey.ORIENTATION))
                .withDefault(Tag.MAGNIFICATION_TYPE, get(TicketKey.MAGNIFICATION));
    }

    public PrintAttributes session() throws BadInputException {
        PrintAttributes session = PrintAttributes.NONE;
        for (SessionOption option : SessionOption.values()) {
            KeywordLine line = line(option.keyword()).orElse(null);
            session = line == null ? session : option.set(session, line.value(), line.place());
        }
        return session;
    }

    void checkCount(String name, int files) throws IncompleteInputException {
        int wanted = get(TicketKey.FILES).orElse(0);
        if (files < wanted) {
            throw new IncompleteInputException(
                    name + ": has " + files + " of the " + wanted + " files that its ticket announces",
                    "add the rest, or correct the ticket");
        }
    }

    private static void put(Map<String, KeywordLine> lines, KeywordLine line) {
        lines.remove(rival(line.keyword()));
        lines.put(line.keyword(), line);
    }

    /** {@code window} and {@code windows} are one option, so each replaces the other. */
    private static String rival(String keyword) {
        return keyword.equals("window") ? "windows" : keyword.equals("windows") ? "window" : keyword;
    }

    private static void check(KeywordLine line) throws BadInputException {
        Optional<SessionOption> option = SessionOption.ofKeyword(line.keyword());
        if (option.isPresent()) {
            option.get().set(PrintAttributes.NONE, line.value(), line.place());
            return;
        }
        TicketKey.ALL.stream()
                .filter(key -> key.keyword().equals(line.keyword()))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        ProblemCode.BAD_OPTION,
                        line.place() + ": " + TextFile.quote(line.keyword()) + " is unknown (a ticket can have "
                                + String.join(", ", KEYWORDS) + ")",
                        KeySuggestions.question(line.keyword(), KEYWORDS)))
                .check(line);
    }
}

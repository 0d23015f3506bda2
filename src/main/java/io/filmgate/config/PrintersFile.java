package io.filmgate.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import io.filmgate.support.AtomicFiles;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A home's {@code printers.cfg}, to be edited. An edit keeps every byte that it is not about. */
public final class PrintersFile {
    /** As {@link TextFile} counts lines. */
    private static final Pattern LINE_END = Pattern.compile("\r\r\n|\r\n|\r|\n");

    /** A line up to its value, and that value as one word. */
    private static final Pattern VALUE = Pattern.compile("[^=]*=[^#;\\w\r\n]*(\\w*)");

    private final Path root;
    private final byte[] bytes;
    private final Charset charset;
    private final String text;
    private final PrintersConfig config;

    private PrintersFile(Path root, byte[] bytes) throws IOException {
        this.root = root;
        this.bytes = bytes;
        this.config = PrintersConfig.parse(TextFile.decode(bytes, path().toString()), root);
        this.charset = charsetOf(bytes);
        this.text = new String(bytes, charset);
    }

    public static PrintersFile read(Path root) throws IOException {
        Path file = root.resolve(Home.PRINTERS_FILE);
        PrintersConfig.read(file, root); // It tells of a file that is missing or too large.
        return new PrintersFile(root, Files.readAllBytes(file));
    }

    /** Without the presets. */
    public PrintersConfig config() {
        return config;
    }

    /** With the section at its end. Refuses a name that is taken, and a section that could not print. */
    public PrintersFile with(NewSection section) throws IOException {
        boolean isPreset = new ConfigFiles(root).presets().containsKey(section.name());
        if (isPreset || config.ini().has(IniFile.COMMUNICATION, section.name())) {
            throw new BadInputException(
                    ProblemCode.NAME_TAKEN,
                    "there is a " + (isPreset ? "preset " : "section ") + section.name() + " already",
                    "choose another name");
        }
        List<String> lines = new ArrayList<>(List.of(""));
        if (!config.ini().lastGroup().equals(IniFile.COMMUNICATION)) {
            lines.addAll(List.of("[[" + IniFile.COMMUNICATION + "]]", ""));
        }
        lines.addAll(section.lines());
        PrintersFile edited = withText(withLineEnd(text) + String.join(lineEnd(), lines) + lineEnd());
        List<String> problems = edited.config.printer(section.name()).problems();
        if (!problems.isEmpty()) {
            throw new BadInputException(ProblemCode.BAD_REQUEST, String.join("; ", problems));
        }
        return edited;
    }

    /** With that flag of a printer set. Refuses a value that the printer cannot have. */
    public PrintersFile with(String printer, PrinterProfile.Flag flag, boolean on) throws IOException {
        PrinterProfile before = config.printer(printer);
        Optional<Section.Entry> entry = before.section().entry(flag.key);
        String changed;
        if (entry.isPresent()) {
            Matcher value = VALUE.matcher(text).region(startOf(entry.get().line()), text.length());
            changed = value.lookingAt() ? text.substring(0, value.start(1)) + on + text.substring(value.end(1)) : text;
        } else {
            // After a value that goes on over several lines, a key could come between them.
            int last = before.section().entries().stream()
                    .filter(other -> !other.value().isEmpty() && !other.value().contains("\n"))
                    .mapToInt(Section.Entry::line)
                    .max()
                    .orElse(0);
            int at = startOf(last + 1);
            changed = withLineEnd(text.substring(0, at)) + flag.key + " = " + on + lineEnd() + text.substring(at);
        }
        PrintersFile edited = withText(changed);
        PrinterProfile after = edited.config.printer(printer);
        if (!after.section().flag(flag.key).equals(Optional.of(on))
                || !othersThan(flag.key, before).equals(othersThan(flag.key, after))) {
            throw notEditable(before.section().place(flag.key) + " cannot be set without changing other lines");
        }
        if (after.problems().size() > before.problems().size()) {
            throw new BadInputException(ProblemCode.BAD_CONFIG, String.join("; ", after.problems()));
        }
        return edited;
    }

    /** Replaces the file whole, with its owner and mode. If it is a link, the link stays. */
    public void save() throws IOException {
        Path file = path().toRealPath();
        Path draft = file.resolveSibling("." + file.getFileName() + ".tmp");
        if (!Files.isWritable(file)) {
            throw notEditable(file + " is read-only");
        }
        try {
            Files.copy(file, draft, COPY_ATTRIBUTES, REPLACE_EXISTING);
            Files.write(draft, bytes);
            AtomicFiles.sync(draft);
            Files.move(draft, file, ATOMIC_MOVE);
            AtomicFiles.sync(file.resolveSibling("."));
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private Path path() {
        return root.resolve(Home.PRINTERS_FILE);
    }

    private PrintersFile withText(String newText) throws IOException {
        if (!Arrays.equals(text.getBytes(charset), bytes)) {
            throw notEditable(path() + " is not sound " + charset.name());
        }
        return new PrintersFile(root, newText.getBytes(charset));
    }

    /** Where a line begins, counted from 1. Past the last one, the end of the text. */
    private int startOf(int line) {
        return line == 1
                ? 0
                : LINE_END.matcher(text)
                        .results()
                        .skip(line - 2L)
                        .mapToInt(end -> end.end())
                        .findFirst()
                        .orElse(text.length());
    }

    private String lineEnd() {
        Matcher first = LINE_END.matcher(text);
        return first.find() ? first.group() : "\n";
    }

    private String withLineEnd(String lines) {
        return lines.isEmpty() || lines.endsWith("\n") || lines.endsWith("\r") ? lines : lines + lineEnd();
    }

    private static Map<String, String> othersThan(String key, PrinterProfile printer) {
        Map<String, String> values = new HashMap<>(printer.section().values());
        values.remove(key.toUpperCase(Locale.ROOT));
        return values;
    }

    /** Without a wide byte order mark, ASCII is itself, and Latin-1 carries the other bytes through unread. */
    private static Charset charsetOf(byte[] bytes) {
        return Stream.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")
                .map(Charset::forName)
                .filter(wide -> {
                    byte[] mark = "\uFEFF".getBytes(wide);
                    return Arrays.equals(mark, Arrays.copyOf(bytes, mark.length));
                })
                // Java's own UTF-32 drops the mark as it reads, and these variants write it again.
                .map(wide -> wide.name().startsWith("UTF-32") ? Charset.forName("X-" + wide.name() + "-BOM") : wide)
                .findFirst()
                .orElse(ISO_8859_1);
    }

    private static BadInputException notEditable(String cause) {
        return new BadInputException(ProblemCode.BAD_CONFIG, cause, "edit the file by hand");
    }
}

package io.filmgate.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * A text file in whichever encoding and line ending its editor chose. Line {@code n} is at index {@code n - 1}.
 *
 * @param guessedEncoding empty if the encoding is certain
 */
public record TextFile(String name, List<String> lines, boolean endsWithNewline, String guessedEncoding) {
    private static final String SAVE_AS_UTF_8 = "save the file as plain text in UTF-8";

    /** Reads a file; {@code name} is what messages call it. */
    public static TextFile read(Path file, String name, int maxBytes) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new BadInputException(
                        ProblemCode.TOO_LARGE, name + ": larger than the limit of " + maxBytes + " bytes");
            }
            return decode(bytes, name);
        }
    }

    public static TextFile decode(byte[] bytes, String name) throws IOException {
        String text = new String(bytes, UTF_8);
        String guess = "";
        // Sound UTF-8 needs no guess, and the detector takes some short UTF-8 files for Thai or Russian.
        if (text.indexOf('\uFFFD') >= 0) {
            String found = UniversalDetector.detectCharset(new ByteArrayInputStream(bytes));
            Charset charset = Charset.forName(found != null && Charset.isSupported(found) ? found : "windows-1252");
            text = new String(bytes, charset);
            guess = charset.name().matches("UTF-(16|32).*") ? "" : charset.name(); // These have a byte order mark.
        }
        if (text.endsWith("\0")) {
            throw new IncompleteInputException(
                    name + ": ends in zero bytes, so it is not text or was never filled", SAVE_AS_UTF_8);
        }
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(ProblemCode.NOT_TEXT, name + ": not a text file", SAVE_AS_UTF_8);
        }
        TextFile file = of(text, name);
        return new TextFile(name, file.lines, file.endsWithNewline, guess);
    }

    public static TextFile of(String text, String name) {
        List<String> lines = new ArrayList<>();
        StringBuilder line = new StringBuilder();
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next == '\r' || next == '\n') {
                at = endOfBreak(text, at);
                lines.add(line.toString());
                line.setLength(0);
            } else if (next == '\u00A0' || next == '\u202F') {
                line.append(' ');
            } else if (next != '\uFEFF' && next != '\u200B' && next != '\u001A') {
                line.append(next);
            }
        }
        boolean ended = line.length() == 0 && !lines.isEmpty();
        if (line.length() > 0) {
            lines.add(line.toString());
        }
        return new TextFile(name, List.copyOf(lines), ended, "");
    }

    /** Present if this piece of the file may be nonsense, since it rests on a guess. ASCII never does. */
    public Optional<Problem> doubt(String place, String piece) {
        return guessedEncoding.isEmpty() || piece.chars().allMatch(letter -> letter < 0x80)
                ? Optional.empty()
                : Optional.of(new Problem(
                        ProblemCode.NOT_TEXT,
                        place + ": the encoding can only be guessed, as " + guessedEncoding
                                + ", so the characters outside ASCII may be wrong",
                        SAVE_AS_UTF_8));
    }

    /** For a piece that may be printed. */
    public void requireCertain(String place, String piece) throws BadInputException {
        Optional<Problem> doubt = doubt(place, piece);
        if (doubt.isPresent()) {
            throw new BadInputException(doubt.get());
        }
    }

    /** A warning for each line of a configuration file that is in doubt outside its comment. */
    public List<String> doubts() {
        List<String> doubts = new ArrayList<>();
        for (int line = 1; line <= lines.size() && !guessedEncoding.isEmpty(); line++) {
            doubt(name + ", line " + line, lines.get(line - 1).split("(^|\\s)[#;!]", 2)[0])
                    .ifPresent(problem -> doubts.add(problem.message()));
        }
        return doubts;
    }

    /** An error at a line, counted from 1. */
    public BadInputException error(ProblemCode code, int line, String cause) {
        return error(code, line, cause, "");
    }

    public BadInputException error(ProblemCode code, int line, String cause, String remedy) {
        return new BadInputException(code, name + ", line " + line + ": " + cause, remedy);
    }

    /** Quotes a piece of the user's text for a message, cut to a readable length and unable to steer a terminal. */
    public static String quote(String text) {
        String brief = text.length() > 60 ? SafeText.truncate(text, 60) + "..." : text;
        return "\"" + SafeText.mask(brief, '?') + "\"";
    }

    /** A typed value without its quotes or a trailing {@code # remark}; a # that touches other text stays. */
    public static String value(String text) {
        String whole = unquote(text);
        return whole.length() < text.strip().length() ? whole : unquote(text.split("\\s#(\\s|$)", 2)[0]);
    }

    /** Strips spaces and one pair of straight or curly quotes. */
    public static String unquote(String text) {
        String bare = text.strip();
        int kind = bare.length() < 2 ? -1 : "\"'\u201C\u2018".indexOf(bare.charAt(0));
        boolean quoted = kind >= 0 && bare.indexOf("\"'\u201D\u2019".charAt(kind), 1) == bare.length() - 1;
        return quoted ? bare.substring(1, bare.length() - 1).strip() : bare;
    }

    /** CR CR LF, which a second text-mode transfer leaves, is one break too. */
    private static int endOfBreak(String text, int at) {
        return text.startsWith("\r\r\n", at) ? at + 2 : text.startsWith("\r\n", at) ? at + 1 : at;
    }
}

package io.filmgate.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A text file in whichever encoding and line ending its editor chose. Line {@code n} is at index {@code n - 1}. */
public record TextFile(String name, List<String> lines, boolean endsWithNewline) {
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

    public static TextFile decode(byte[] bytes, String name) throws BadInputException {
        String text = characters(bytes);
        if (text.endsWith("\0")) {
            throw new IncompleteInputException(name + ": ends in zero bytes, so it is not text or was never filled");
        }
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(
                    ProblemCode.NOT_TEXT, name + ": not a text file", "save it as plain text or CSV");
        }
        return of(text, name);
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
        return new TextFile(name, List.copyOf(lines), ended);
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
        String brief = text.length() > 60 ? text.substring(0, 60) + "..." : text;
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

    private static String characters(byte[] bytes) {
        if (bytes.length >= 2) {
            int mark = (bytes[0] & 0xFF) << 8 | bytes[1] & 0xFF;
            if (mark == 0xFFFE || bytes[0] != 0 && bytes[1] == 0) {
                return new String(bytes, UTF_16LE);
            }
            if (mark == 0xFEFF || bytes[0] == 0 && bytes[1] != 0) {
                return new String(bytes, UTF_16BE);
            }
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}

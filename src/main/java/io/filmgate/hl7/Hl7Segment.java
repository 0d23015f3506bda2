package io.filmgate.hl7;

import ca.uhn.hl7v2.DefaultHapiContext;
import ca.uhn.hl7v2.HL7Exception;
import ca.uhn.hl7v2.HapiContext;
import ca.uhn.hl7v2.model.GenericMessage;
import ca.uhn.hl7v2.model.GenericSegment;
import ca.uhn.hl7v2.model.Segment;
import ca.uhn.hl7v2.parser.EncodingCharacters;
import ca.uhn.hl7v2.parser.Escaping;
import ca.uhn.hl7v2.parser.PipeParser;
import ca.uhn.hl7v2.util.Terser;
import ca.uhn.hl7v2.validation.impl.ValidationContextFactory;
import java.util.HexFormat;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One segment. HAPI parses it when a field is first asked for, so a report or picture in an OBX costs nothing. */
final class Hl7Segment {
    static final int LONGEST = 16 << 10;

    /** HAPI warns that it has no structure jars, which generic segments do not need. Only a held logger keeps its level. */
    private static final Logger HAPI_LOG = Logger.getLogger("ca.uhn.hl7v2");

    private static final PipeParser PARSER = newParser();

    private final String line;
    private final EncodingCharacters delimiters;
    private final Hl7Charset charset;
    private @Nullable Segment parsed;

    Hl7Segment(String line, EncodingCharacters delimiters, Hl7Charset charset) {
        this.line = line;
        this.delimiters = delimiters;
        this.charset = charset;
    }

    String name() {
        return line.substring(0, 3);
    }

    int repetitions(int field) throws Hl7Error.Refusal {
        try {
            return parsed().getField(field).length;
        } catch (HL7Exception unreadable) {
            throw unreadable();
        }
    }

    /** Unescaped and stripped. Empty if it is absent, or HL7's null. */
    String get(FieldPath path, int repetition) throws Hl7Error.Refusal {
        try {
            String raw = repetition < repetitions(path.field())
                    ? Terser.get(parsed(), path.field(), repetition, path.component(), path.subcomponent())
                    : null;
            String text = Objects.requireNonNullElse(raw, "").strip();
            return text.equals("\"\"") ? "" : unescape(text, path).strip();
        } catch (HL7Exception unreadable) {
            throw unreadable();
        }
    }

    private Segment parsed() throws HL7Exception, Hl7Error.Refusal {
        if (parsed == null) {
            if (line.length() > LONGEST) {
                throw Hl7Error.SEGMENT.refusal(name() + " is longer than the limit of " + LONGEST + " characters", "");
            }
            GenericMessage message = new GenericMessage.V251(PARSER.getFactory());
            message.setParser(PARSER);
            Segment segment = new GenericSegment(message, name());
            PARSER.parse(segment, line, delimiters);
            parsed = segment;
        }
        return parsed;
    }

    /** An escape character that starts no known sequence is text, as it is in an accession number. */
    private String unescape(String text, FieldPath path) throws Hl7Error.Refusal {
        String mark = Pattern.quote(String.valueOf(delimiters.getEscapeCharacter()));
        Matcher escapes = Pattern.compile(mark + "([FSTREHN]|\\.br|[XCM]\\p{XDigit}{2,}+)" + mark)
                .matcher(text);
        StringBuilder plain = new StringBuilder();
        while (escapes.find()) {
            escapes.appendReplacement(plain, Matcher.quoteReplacement(meaning(escapes.group(1), path)));
        }
        String whole = escapes.appendTail(plain).toString();
        if (whole.chars().anyMatch(c -> c == '\uFFFD' || c == 0x1B)) {
            throw Hl7Error.DATA_TYPE.refusal(
                    path + " has characters that were garbled, or are of a set that MSH-18 does not name", "");
        }
        return whole.replaceAll("[\\p{Cntrl}\\v]+", " ");
    }

    private String meaning(String escape, FieldPath path) throws Hl7Error.Refusal {
        if (escape.matches("[CM].*") || escape.startsWith("X") && escape.length() % 2 == 0) {
            throw Hl7Error.DATA_TYPE.refusal(
                    path + " has an escape sequence that is not supported", "send the text as UNICODE UTF-8");
        }
        return switch (escape.charAt(0)) {
            case 'F' -> String.valueOf(delimiters.getFieldSeparator());
            case 'S' -> String.valueOf(delimiters.getComponentSeparator());
            case 'T' -> String.valueOf(delimiters.getSubcomponentSeparator());
            case 'R' -> String.valueOf(delimiters.getRepetitionSeparator());
            case 'E' -> String.valueOf(delimiters.getEscapeCharacter());
            case 'X' -> charset.decode(HexFormat.of().parseHex(escape.substring(1)));
            case '.' -> " ";
            default -> "";
        };
    }

    private Hl7Error.Refusal unreadable() {
        return Hl7Error.SEGMENT.refusal(name() + " cannot be parsed", "");
    }

    /** HAPI's own unescaping drops a lone backslash and leaves hexadecimal sequences, so it is turned off. */
    private static PipeParser newParser() {
        HAPI_LOG.setLevel(Level.OFF);
        HapiContext hapi = new DefaultHapiContext(ValidationContextFactory.noValidation());
        hapi.getParserConfiguration().setEscaping(new Escaping() {
            @Override
            public String escape(String text, EncodingCharacters delimiters) {
                return text;
            }

            @Override
            public String unescape(String text, EncodingCharacters delimiters) {
                return text;
            }
        });
        return hapi.getPipeParser();
    }
}

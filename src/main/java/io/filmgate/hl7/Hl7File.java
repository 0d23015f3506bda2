package io.filmgate.hl7;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/** The messages of a file, as an interface engine wrote it or a person saved it: with any line ends, MLLP's marks and batch segments. */
final class Hl7File {
    static final int MAX_BYTES = 4 << 20;

    private static final Pattern BATCH =
            Pattern.compile("(FHS|BHS|BTS|FTS)(?:\\p{Punct}(\\d{1,9})?.*)?", Pattern.DOTALL);

    /**
     * One message.
     *
     * @param decoded whether a byte order mark settled the encoding. If not, each character is a byte, and MSH-18 says
     */
    record Entry(int line, List<String> segments, boolean decoded) {
        Problem place(Problem fault) {
            return fault.prefixed("the message at line " + line + ": ");
        }

        Hl7Message message(Charset byDefault) throws BadInputException {
            String text = String.join("\r", segments);
            return decoded
                    ? Hl7Message.parse(text, byDefault)
                    : Hl7Message.decode(text.getBytes(ISO_8859_1), byDefault);
        }
    }

    private final String name;
    private final List<Entry> entries = new ArrayList<>();

    /** The batch segments that were seen, less each header whose trailer has come. */
    private final Set<String> open = new HashSet<>();

    private int beforeBatch;

    private Hl7File(String name) {
        this.name = name;
    }

    /** Throws if the file as a whole is in doubt, as when a batch is cut short. */
    static List<Entry> read(Path file, String name) throws IOException {
        try (InputStream raw = Files.newInputStream(file);
                BOMInputStream in = BOMInputStream.builder()
                        .setInputStream(raw)
                        .setByteOrderMarks(
                                ByteOrderMark.UTF_8,
                                ByteOrderMark.UTF_16LE,
                                ByteOrderMark.UTF_16BE,
                                ByteOrderMark.UTF_32LE,
                                ByteOrderMark.UTF_32BE)
                        .get()) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new BadInputException(
                        ProblemCode.TOO_LARGE, name + ": larger than the limit of " + MAX_BYTES + " bytes", "split it");
            }
            Optional<Charset> marked =
                    Optional.ofNullable(in.getBOMCharsetName()).map(Charset::forName);
            return new Hl7File(name).split(new String(bytes, marked.orElse(ISO_8859_1)), marked.isPresent());
        }
    }

    private List<Entry> split(String text, boolean decoded) throws BadInputException {
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(
                    ProblemCode.NOT_TEXT, name + ": not a text file", "save it as plain text in UTF-8");
        }
        // Joined files have a byte order mark each. Another line break may follow MLLP's end mark.
        String[] lines = text.replaceAll("\uFEFF|\u00EF\u00BB\u00BF|\\x1A|\\x1C(?=[\r\n])", "")
                .split("\r?\r\n|[\r\n\\x1C]", -1);
        boolean inMessage = false;
        for (int number = 1; number <= lines.length; number++) {
            String line = lines[number - 1].strip();
            Matcher batch = BATCH.matcher(line);
            if (batch.matches()) {
                noteBatch(batch.group(1), batch.group(2), number);
                inMessage = false;
            } else if (line.startsWith("MSH")) {
                entries.add(new Entry(number, new ArrayList<>(List.of(line)), decoded));
                inMessage = true;
            } else if (!line.isEmpty() && !line.startsWith("#")) {
                if (!inMessage) {
                    throw fault(
                            number, TextFile.quote(line) + " is outside any message", "start each message with MSH");
                }
                entries.get(entries.size() - 1).segments().add(line);
            }
        }
        if (open.contains("BHS") || open.contains("FHS")) {
            throw fault(
                    lines.length,
                    "the batch has no " + (open.contains("BHS") ? "BTS" : "FTS") + ", so it may be cut short",
                    "drop the whole file");
        }
        if (entries.isEmpty() && open.isEmpty()) {
            throw fault(1, "it has no message", "start each message with MSH");
        }
        return entries;
    }

    private void noteBatch(String segment, @Nullable String count, int line) throws BadInputException {
        int found = entries.size() - beforeBatch;
        if (segment.equals("BTS") && count != null && Integer.parseInt(count) != found) {
            throw fault(line, "BTS-1 counts " + count + " messages, and the batch has " + found, "drop the whole file");
        }
        beforeBatch = entries.size();
        open.remove(segment.replace('T', 'H'));
        open.add(segment);
    }

    private BadInputException fault(int line, String cause, String remedy) {
        return new BadInputException(ProblemCode.BAD_HL7, name + ", line " + line + ": " + cause, remedy);
    }
}

package io.filmgate.support;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** Records and maps as JSON. Every stored object carries a {@code format} number. */
public final class Json {
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

    private static final ObjectWriter ONE_LINE = MAPPER.writer();
    private static final ObjectWriter INDENTED = MAPPER.writer(SerializationFeature.INDENT_OUTPUT);

    private Json() {}

    public static String text(Object value) {
        return write(INDENTED, value);
    }

    /** On one line, for logs of JSON lines. */
    public static String line(Object value) {
        return write(ONE_LINE, value);
    }

    public static JsonNode tree(Object value) {
        return MAPPER.valueToTree(value);
    }

    /** For an upgrade: gives a stored object each field of {@code defaults} that it lacks. */
    public static void addMissing(JsonNode stored, Object defaults) {
        if (stored instanceof ObjectNode fields) {
            (defaults instanceof JsonNode ready ? ready : tree(defaults))
                    .properties()
                    .forEach(field -> fields.putIfAbsent(field.getKey(), field.getValue()));
        }
    }

    /** Empty if the line is not an object of that type. */
    public static <T> Optional<T> parseLine(String line, Class<T> type) {
        try {
            return Optional.ofNullable(MAPPER.readValue(line, type));
        } catch (JacksonException damaged) {
            return Optional.empty();
        }
    }

    /** Reads a stored object, refusing a damaged one and one from a later release. */
    public static <T> T read(Path file, Class<T> type, int newestFormat) throws IOException {
        return read(file, type, newestFormat, tree -> {});
    }

    /** Empty for an absent or a damaged file. One from a later release still fails, so that nothing replaces it. */
    public static <T> Optional<T> readUnlessDamaged(Path file, Class<T> type, int newestFormat) throws IOException {
        try {
            return Optional.of(read(file, type, newestFormat));
        } catch (NoSuchFileException | BadInputException unusable) {
            if (unusable instanceof BadInputException bad && bad.code() == ProblemCode.NEWER_FORMAT) {
                throw bad;
            }
            return Optional.empty();
        }
    }

    public static BadInputException newerFormat(Path file, String format) {
        return new BadInputException(
                ProblemCode.NEWER_FORMAT,
                file.subpath(Math.max(0, file.getNameCount() - 2), file.getNameCount()) + ": format " + format
                        + " needs a later Filmgate",
                "run the release that wrote it");
    }

    /** As {@link #read(Path, Class, int)}; {@code upgrade} first adds the fields that an earlier release did not write. */
    public static <T> T read(Path file, Class<T> type, int newestFormat, Consumer<JsonNode> upgrade)
            throws IOException {
        try {
            JsonNode tree = MAPPER.readTree(Files.readAllBytes(file));
            int format = tree.path("format").asInt();
            if (format > newestFormat) {
                throw newerFormat(file, Integer.toString(format));
            }
            if (format < 1) {
                throw new BadInputException(
                        ProblemCode.DAMAGED, file.getFileName() + ": damaged: it has no format number");
            }
            upgrade.accept(tree);
            return MAPPER.treeToValue(tree, type);
        } catch (JacksonException | java.io.CharConversionException damaged) {
            throw new BadInputException(
                    ProblemCode.DAMAGED, file.getFileName() + ": damaged: not the JSON that was written");
        }
    }

    private static String write(ObjectWriter writer, Object value) {
        try {
            return writer.writeValueAsString(value) + "\n";
        } catch (IOException notSerialisable) {
            throw new UncheckedIOException(notSerialisable);
        }
    }
}

package io.filmgate.options;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.filmgate.config.KeySuggestions;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Options, each parsed once and kept with the place where it was given. No printer has been asked about them. A line
 * that is wrong stays among them, so that a job which failed for it cannot be retried without it.
 */
public final class JobOptions {
    public static final JobOptions NONE = new JobOptions(List.of());

    /** {@code value} is empty if the line is wrong. */
    private record Entry(KeywordLine line, Optional<Option<?>> option, Optional<?> value) {
        static Entry of(KeywordLine line) {
            Optional<Option<?>> option = OptionTable.find(line.keyword());
            return new Entry(
                    line,
                    option,
                    option.flatMap(
                            known -> known.parser().parse().apply(line.value().strip())));
        }

        /** {@code window} and {@code windows} are one option, so each replaces the other. */
        String slot() {
            return option.map(Option::keyword).orElse(line.keyword()).replace("windows", "window");
        }
    }

    private final Map<String, Entry> entries = new LinkedHashMap<>();

    /** The last of a repeated keyword wins, as in a spool command, unless an earlier one is wrong. */
    private JobOptions(List<Entry> given) {
        given.forEach(entry -> entries.merge(entry.slot(), entry, (old, next) -> old.value.isEmpty() ? old : next));
    }

    /** Never fails: {@link #checked} says what is wrong. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static JobOptions of(List<KeywordLine> lines) {
        return new JobOptions(lines.stream().map(Entry::of).toList());
    }

    /** For values by keyword; {@code place} is what messages call them. */
    public static JobOptions of(Map<String, String> values, String place) {
        return of(values.entrySet().stream()
                .map(given -> new KeywordLine(given.getKey(), given.getValue(), place))
                .toList());
    }

    /** For the lines of a ticket that came with a request. */
    public static JobOptions parse(String ticket) {
        return of(KeywordLine.of(TextFile.of(ticket, "")).stream()
                .map(line -> new KeywordLine(line.keyword(), line.value(), ""))
                .toList());
    }

    /** Reads and checks a ticket; {@code name} is what messages call the file. */
    public static JobOptions read(Path file, String name) throws IOException {
        return of(KeywordLine.checked(TextFile.read(file, name, KeywordLine.MAX_FILE_BYTES)))
                .checked();
    }

    /** Throws for the first line that is wrong. */
    public JobOptions checked() throws BadInputException {
        for (Entry entry : entries.values()) {
            KeywordLine line = entry.line;
            if (entry.option.isEmpty()) {
                List<String> keywords =
                        OptionTable.ALL.stream().map(Option::keyword).toList();
                throw new BadInputException(
                        ProblemCode.BAD_OPTION,
                        line.prefix() + TextFile.quote(line.keyword()) + " is unknown (a ticket can have "
                                + String.join(", ", keywords) + ")",
                        KeySuggestions.question(line.keyword(), keywords));
            }
            if (entry.value.isEmpty()) {
                Option<?> option = entry.option.get();
                throw new BadInputException(
                        ProblemCode.BAD_OPTION,
                        line.prefix() + option.keyword() + " must be "
                                + option.parser().wanted() + ", not " + TextFile.quote(line.value()));
            }
        }
        return this;
    }

    /** These options, with the stronger ones over them. */
    public JobOptions then(JobOptions stronger) {
        return new JobOptions(Stream.concat(entries.values().stream(), stronger.entries.values().stream())
                .toList());
    }

    public JobOptions only(Predicate<Option<?>> wanted) {
        return new JobOptions(entries.values().stream()
                .filter(entry -> entry.option.filter(wanted).isPresent())
                .toList());
    }

    /** Unlike {@link #only}, it keeps the lines that are unknown. */
    public JobOptions without(Option<?> unwanted) {
        return new JobOptions(entries.values().stream()
                .filter(entry -> !entry.option.equals(Optional.of(unwanted)))
                .toList());
    }

    /** As the lines of a ticket, which {@link #parse} reads. */
    public String text() {
        return lines().stream()
                .map(line -> line.text('=').replaceAll("\\R", " ") + "\n")
                .collect(Collectors.joining());
    }

    public JobOptions only(Option.Scope scope) {
        return only(option -> option.scope() == scope);
    }

    @SuppressWarnings("unchecked") // The value came from that option's parser.
    public <T> Optional<T> get(Option<T> option) {
        return (Optional<T>) entry(option).flatMap(Entry::value);
    }

    /** As it was typed. The option must be among these. */
    public KeywordLine line(Option<?> option) {
        return entry(option).orElseThrow().line;
    }

    @JsonValue
    public List<KeywordLine> lines() {
        return entries.values().stream().map(Entry::line).toList();
    }

    /** Options are equal if they ask for the same, however and wherever that was typed. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof JobOptions options && values().equals(options.values());
    }

    @Override
    public int hashCode() {
        return values().hashCode();
    }

    private Map<String, Object> values() {
        Map<String, Object> values = new HashMap<>();
        entries.forEach((slot, entry) -> values.put(slot, entry.value.isPresent() ? entry.value : entry.line.value()));
        return values;
    }

    private Optional<Entry> entry(Option<?> option) {
        return entries.values().stream()
                .filter(entry -> entry.option.orElse(null) == option)
                .findFirst();
    }
}

package io.filmgate.camel.internal;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.dicom.DicomFile;
import io.filmgate.intake.Classification;
import io.filmgate.intake.JobRequest;
import io.filmgate.queue.Receipt;
import io.filmgate.support.BoundedCopy;
import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.Message;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.StreamCache;
import org.apache.camel.WrappedFile;

/** A Camel message as a job: its content, its options and its outcome. */
public record JobMessage(Message message) {

    /** The state when nothing was printed or queued, and the sender may try again. */
    public static final String RETRY = "retry";

    /** The state when a route dropped the input on purpose. */
    public static final String DISCARDED = ProblemCode.DISCARDED.word();

    private static final Map<String, String> ATTRIBUTE_HEADERS = Map.of(
            Classification.KIND, FilmgateHeaders.KIND,
            Classification.MODALITY, FilmgateHeaders.MODALITY,
            Classification.BODY_PART, FilmgateHeaders.BODY_PART,
            Classification.STATION_NAME, FilmgateHeaders.STATION_NAME,
            Classification.STUDY_DESCRIPTION, FilmgateHeaders.STUDY_DESCRIPTION);

    /** Empty if the header is absent. */
    public String text(String header) {
        return Optional.ofNullable(message.getHeader(header, String.class))
                .orElse("")
                .strip();
    }

    public String name() {
        String given = Objects.requireNonNullElse(message.getHeader(FilmgateHeaders.NAME, String.class), "");
        if (given.equals(message.getHeader(Exchange.FILE_NAME_ONLY)) && !given.isEmpty()) {
            return given; // A file's own name keeps its spaces.
        }
        return Stream.of(
                        text(FilmgateHeaders.NAME),
                        file().map(FileOperations::name).orElse(""),
                        text(Exchange.FILE_NAME_ONLY))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("message");
    }

    /** Ticket lines. A single option's header comes last, so it wins; its value cannot start another line. */
    public String options() {
        Stream<String> single = OptionHeaders.KEYWORDS.stream()
                .filter(option -> !text(option.getKey()).isEmpty())
                .map(option -> option.getValue() + "=" + text(option.getKey()).replaceAll("\\R", " "));
        return lines(Stream.concat(Stream.of(text(FilmgateHeaders.OPTIONS)), single));
    }

    public JobRequest request() {
        return new JobRequest(
                text(FilmgateHeaders.PRINTER),
                name(),
                options(),
                text(FilmgateHeaders.KEY),
                Boolean.parseBoolean(text(FilmgateHeaders.REDELIVERED)));
    }

    /** The reverse of {@link #request}. */
    public void setRequest(JobRequest request) {
        message.setHeader(FilmgateHeaders.PRINTER, request.printer());
        message.setHeader(FilmgateHeaders.NAME, request.name());
        message.setHeader(Exchange.FILE_NAME, request.name());
        message.setHeader(Exchange.FILE_NAME_ONLY, request.name());
        message.setHeader(FilmgateHeaders.KEY, request.key());
        setOptions(request.options());
    }

    /** Gives each option its own header, so that routes can read it. The others go into {@code FilmgateOptions}. */
    public void setOptions(String ticketLines) {
        Map<String, String> values = new LinkedHashMap<>();
        KeywordLine.of(TextFile.of(ticketLines, "")).forEach(line -> values.put(line.keyword(), line.value()));
        setOptions(values);
    }

    /** The same, for values by keyword. */
    public void setOptions(Map<String, String> values) {
        Map<String, String> others = new LinkedHashMap<>(values);
        for (Map.Entry<String, String> option : OptionHeaders.KEYWORDS) {
            if (!others.getOrDefault(option.getValue(), "").isEmpty()) {
                message.setHeader(option.getKey(), others.remove(option.getValue()));
            }
        }
        if (!others.isEmpty()) {
            message.setHeader(
                    FilmgateHeaders.OPTIONS,
                    lines(others.entrySet().stream().map(option -> option.getKey() + "=" + option.getValue())));
        }
    }

    /** Sets the headers of a {@link Classification}'s attributes, and removes those that it lacks. */
    public void setAttributes(Map<String, String> attributes) {
        ATTRIBUTE_HEADERS.forEach((key, header) -> {
            if (attributes.containsKey(key)) {
                message.setHeader(header, attributes.get(key));
            } else {
                message.removeHeader(header);
            }
        });
    }

    /** A string is content like any other, and never a path. */
    public InputStream open() throws IOException {
        Optional<Path> file = file();
        if (file.isPresent()) {
            if (Files.isDirectory(file.get())) {
                throw new BadInputException(ProblemCode.BAD_BODY, "the body is a folder", "send it as a ZIP file");
            }
            return Files.newInputStream(file.get());
        }
        try {
            if (message.getBody() instanceof StreamCache cache) {
                cache.reset();
            }
            return message.getMandatoryBody(InputStream.class);
        } catch (InvalidPayloadException | RuntimeCamelException | IllegalStateException noBytes) {
            throw new BadInputException(ProblemCode.BAD_BODY, "the body must be a file, bytes or a stream");
        }
    }

    /** The body's own file or folder, or else its bytes written to {@code spare}. */
    public Path asFile(Path spare) throws IOException {
        Optional<Path> file = file();
        if (file.isPresent()) {
            return file.get();
        }
        try (InputStream in = open();
                OutputStream out = Files.newOutputStream(spare)) {
            BoundedCopy.copy(in, out, DicomFile.MAX_BYTES, "the body");
        }
        return spare;
    }

    /** Removes what an earlier step or attempt reported. */
    public void clearOutcome() {
        List.of(
                        FilmgateHeaders.STATE,
                        FilmgateHeaders.CODE,
                        FilmgateHeaders.REASON,
                        FilmgateHeaders.FILMS,
                        FilmgateHeaders.FILMS_ACCEPTED,
                        FilmgateHeaders.CALIBRATION,
                        FilmgateHeaders.JOB_ID,
                        FilmgateHeaders.REPEAT)
                .forEach(message::removeHeader);
        message.setHeader(FilmgateHeaders.WARNINGS, "");
    }

    public void setState(String state, Problem problem) {
        setState(state, problem.code().word(), problem.message());
    }

    public void setState(String state, String code, String reason) {
        message.setHeader(FilmgateHeaders.STATE, state);
        message.setHeader(FilmgateHeaders.CODE, code);
        message.setHeader(FilmgateHeaders.REASON, reason);
    }

    public void addWarnings(List<String> warnings) {
        Stream<String> all = Stream.concat(text(FilmgateHeaders.WARNINGS).lines(), warnings.stream());
        message.setHeader(FilmgateHeaders.WARNINGS, lines(all.distinct()));
    }

    public void setOutcome(Receipt receipt) {
        setState(receipt.state(), receipt.code(), receipt.reason());
        addWarnings(receipt.warnings());
        message.setHeader(FilmgateHeaders.JOB_ID, receipt.id());
        message.setHeader(FilmgateHeaders.PRINTER, receipt.printer());
        message.setHeader(FilmgateHeaders.KEY, receipt.key());
        message.setHeader(FilmgateHeaders.FILMS, receipt.films());
        message.setHeader(FilmgateHeaders.FILMS_ACCEPTED, receipt.filmsAccepted());
        if (!receipt.calibration().isEmpty()) {
            message.setHeader(FilmgateHeaders.CALIBRATION, receipt.calibration());
        }
    }

    /** Empty unless the body is a file or a folder. */
    public Optional<Path> file() {
        Object body;
        try {
            body = message.getBody() instanceof WrappedFile<?> wrapped ? wrapped.getFile() : message.getBody();
        } catch (RuntimeException unreadable) {
            return Optional.empty(); // Such as a JMS object message; open() says so.
        }
        if (body instanceof File file) {
            return Optional.of(file.toPath());
        }
        return body instanceof Path path ? Optional.of(path) : Optional.empty();
    }

    private static String lines(Stream<String> texts) {
        return texts.filter(text -> !text.isEmpty()).collect(Collectors.joining("\n"));
    }
}

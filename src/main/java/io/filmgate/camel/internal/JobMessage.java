package io.filmgate.camel.internal;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.JobSubject;
import io.filmgate.compose.plan.Order;
import io.filmgate.dicom.DicomFile;
import io.filmgate.intake.JobRequest;
import io.filmgate.options.JobOptions;
import io.filmgate.options.Option;
import io.filmgate.options.OptionTable;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.support.BoundedCopy;
import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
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
import org.jspecify.annotations.Nullable;

/** A Camel message as a job: its content, its options and its outcome. */
public record JobMessage(Message message) {

    /** The state when nothing was printed or queued, and the sender may try again. */
    public static final String RETRY = "retry";

    /** The state when a route dropped the input on purpose. */
    public static final String DISCARDED = ProblemCode.DISCARDED.word();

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
        Stream<String> single = OptionTable.ALL.stream()
                .filter(option -> !text(option.header()).isEmpty())
                .map(option ->
                        new KeywordLine(option.keyword(), text(option.header()).replaceAll("\\R", " "), "").text('='));
        return lines(Stream.concat(Stream.of(text(FilmgateHeaders.OPTIONS)), single));
    }

    public JobRequest request() {
        return new JobRequest(
                text(FilmgateHeaders.PRINTER),
                text(FilmgateHeaders.PRESET),
                name(),
                options(),
                text(FilmgateHeaders.KEY),
                Boolean.parseBoolean(text(FilmgateHeaders.REDELIVERED)),
                Actor.route(Optional.ofNullable(message.getExchange())
                        .map(Exchange::getFromRouteId)
                        .orElse("")));
    }

    /** The reverse of {@link #request}. */
    public void setRequest(JobSpec spec) {
        message.setHeader(FilmgateHeaders.PRINTER, spec.destination().name());
        message.setHeader(FilmgateHeaders.NAME, spec.name());
        message.setHeader(Exchange.FILE_NAME, spec.name());
        message.setHeader(Exchange.FILE_NAME_ONLY, spec.name());
        message.setHeader(FilmgateHeaders.KEY, spec.key());
        setOptions(spec.options());
        if (spec.order() != null) {
            setOrder(spec.order(), spec.kind() != JobSpec.Kind.ORDER);
        }
    }

    private void setOrder(Order order, boolean fetched) {
        order.headers().forEach(message::setHeader);
        message.setHeader(FilmgateHeaders.PRESET, order.request().preset());
        message.setHeader(FilmgateHeaders.PLACER, order.placer().number());
        message.setHeader(FilmgateHeaders.FETCHED, fetched);
    }

    /** Gives each option its own header, so that routes can read it. A header cannot say the rest, so that goes into a ticket. */
    public void setOptions(JobOptions options) {
        for (KeywordLine line : options.lines()) {
            Optional<Option<?>> option =
                    OptionTable.find(line.keyword()).filter(any -> !line.value().isEmpty());
            message.setHeader(
                    option.map(Option::header).orElse(FilmgateHeaders.OPTIONS),
                    option.isPresent()
                            ? line.value()
                            : lines(Stream.of(text(FilmgateHeaders.OPTIONS), line.keyword() + "=" + line.value())));
        }
    }

    /** Sets the headers that describe the input, and removes those of what is not known. */
    public void setSubject(JobSubject subject) {
        Map.of(
                        FilmgateHeaders.KIND,
                        subject.kind(),
                        FilmgateHeaders.MODALITY,
                        subject.modality(),
                        FilmgateHeaders.BODY_PART,
                        subject.bodyPart(),
                        FilmgateHeaders.STATION_NAME,
                        subject.stationName(),
                        FilmgateHeaders.STUDY_DESCRIPTION,
                        subject.studyDescription())
                .forEach((header, value) -> {
                    if (value.isEmpty()) {
                        message.removeHeader(header);
                    } else {
                        message.setHeader(header, value);
                    }
                });
    }

    /** A stream that has been read is used up, so later steps get that copy in its place. Gives the body. */
    @Nullable
    Object standInForStream(Path copy, String name) {
        if (message.getBody() instanceof InputStream && !(message.getBody() instanceof StreamCache)) {
            message.setHeader(FilmgateHeaders.NAME, name);
            message.setBody(copy.toFile());
        }
        return message.getBody();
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

package io.filmgate.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.queue.JobDraft;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.io.IOUtils;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.util.BufferUtil;
import org.jspecify.annotations.Nullable;

/**
 * Turns a multipart form into the request that it stands for: its fields are parameters, one file is the body, and several
 * are a ZIP of them. They lie in a draft that is never committed, so what a crash leaves is swept.
 */
final class FormUpload extends MultiPart.AbstractPartsListener implements Closeable {
    static final int MOST_FILES = 10_000;

    private static final int MOST_FIELDS = 200;
    private static final int MAX_FIELD_BYTES = 4096;
    private static final int MAX_PART_HEADER_BYTES = 4096;

    /** The same files make the same ZIP, so that an idempotency key knows them again. */
    private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private interface Step {
        void run() throws IOException;
    }

    private final JobDraft draft;
    private final long maxBytes;
    private final Map<String, String> fields = new LinkedHashMap<>();
    private final Set<String> names = new HashSet<>();
    private final ByteArrayOutputStream field = new ByteArrayOutputStream();
    private Path content;
    private String firstName = "";
    private OutputStream part = OutputStream.nullOutputStream();
    private @Nullable ZipArchiveOutputStream zip;
    private @Nullable InputStream body;
    private @Nullable IOException failure;
    private long bytes;
    private boolean complete;

    FormUpload(JobDraft draft, long maxBytes) {
        this.draft = draft;
        this.maxBytes = maxBytes;
        this.content = draft.inputPath("file");
    }

    static boolean isOne(ApiRequest request) {
        return request.header("Content-Type").toLowerCase(Locale.ROOT).startsWith("multipart/form-data");
    }

    ApiRequest read(ApiRequest request) throws IOException {
        String boundary = MultiPart.extractBoundary(request.header("Content-Type"));
        if (boundary == null || boundary.isEmpty()) {
            throw malformed();
        }
        fields.putAll(request.query());
        parse(boundary, request);
        if (bytes == 0) {
            throw new HttpError(
                    415,
                    ProblemCode.NOT_A_FILE,
                    "the form holds no file, or only empty ones",
                    "add one, as curl -F file=@FILE does");
        }
        if (zip != null) {
            zip.close();
        }
        fields.putIfAbsent(
                "name",
                ApiRequest.oneLine(zip == null ? firstName : firstName + " and " + (names.size() - 1) + " more"));
        body = Files.newInputStream(content);
        return new ApiRequest(request.context(), request.path(), fields, request.address(), request.caller(), body);
    }

    @Override
    public void onPartHeaders() {
        attempt(() -> {
            String name = Objects.requireNonNullElse(getFileName(), "");
            field.reset();
            part = name.isEmpty() ? field : beginFile(name);
        });
    }

    @Override
    public void onPartContent(Content.Chunk chunk) {
        attempt(() -> {
            if (!part.equals(field) && (bytes += chunk.remaining()) > maxBytes) {
                throw ApiRequest.tooLarge(maxBytes);
            }
            if (part.equals(field) && field.size() + chunk.remaining() > MAX_FIELD_BYTES) {
                throw HttpError.badRequest(
                        "a field of the form is too long", "give a file a filename, as curl -F file=@FILE does");
            }
            BufferUtil.writeTo(chunk.getByteBuffer().slice(), part);
        });
    }

    @Override
    public void onPart(@Nullable String name, @Nullable String fileName, HttpFields headers) {
        attempt(() -> {
            if (fileName == null) {
                addField(Objects.requireNonNullElse(name, ""));
            } else if (part instanceof ZipArchiveOutputStream entries) {
                entries.closeArchiveEntry();
            } else {
                part.close();
            }
        });
    }

    @Override
    public void onComplete() {
        complete = true;
    }

    @Override
    public void onFailure(Throwable cause) {
        attempt(() -> {
            throw malformed();
        });
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(body, part, zip);
        draft.close();
    }

    private void parse(String boundary, ApiRequest request) throws IOException {
        MultiPart.Parser parser = new MultiPart.Parser(boundary, this);
        parser.setMaxParts(MOST_FILES + MOST_FIELDS + 1);
        parser.setPartHeadersMaxLength(MAX_PART_HEADER_BYTES);
        long most = maxBytes + (long) MOST_FILES * MAX_PART_HEADER_BYTES;
        if (request.context().req().getContentLengthLong() > most) {
            throw ApiRequest.tooLarge(maxBytes);
        }
        InputStream in = request.body();
        for (long total = 0; !complete && failure == null; ) {
            byte[] piece = in.readNBytes(1 << 16);
            if ((total += piece.length) > most) {
                throw ApiRequest.tooLarge(maxBytes);
            }
            parser.parse(Content.Chunk.from(ByteBuffer.wrap(piece), piece.length == 0));
            if (piece.length == 0 && !complete) {
                onFailure(new IOException());
            }
        }
        if (failure != null) {
            throw failure;
        }
        in.skip(MAX_PART_HEADER_BYTES); // Past the last boundary, so that a client that has gone can be noticed.
    }

    private OutputStream beginFile(String name) throws IOException {
        if (names.isEmpty()) {
            names.add(name);
            firstName = name;
            return Files.newOutputStream(content);
        }
        if (names.size() == MOST_FILES) {
            throw new HttpError(
                    413,
                    ProblemCode.TOO_LARGE,
                    "the form has more than " + MOST_FILES + " files",
                    "send them in parts");
        }
        if (zip == null) {
            Path first = content;
            content = draft.inputPath("files");
            zip = new ZipArchiveOutputStream(content);
            zip.putArchiveEntry(entry(firstName));
            Files.copy(first, zip);
            zip.closeArchiveEntry();
            Files.delete(first);
        }
        // Clients send no folders, and two series may well number their files alike.
        String unique = name;
        for (int number = names.size() + 1; !names.add(unique); number++) {
            unique = number + "/" + name;
        }
        zip.putArchiveEntry(entry(unique));
        return zip;
    }

    private void addField(String name) throws HttpError {
        if (fields.size() == MOST_FIELDS) {
            throw HttpError.badRequest("the form has more than " + MOST_FIELDS + " fields");
        }
        if (fields.put(ApiRequest.oneLine(name), ApiRequest.oneLine(field.toString(UTF_8))) != null) {
            throw HttpError.badRequest(TextFile.quote(name) + " is given twice");
        }
    }

    /** Jetty's parser swallows what its listener throws, so the first failure is kept for later. */
    private void attempt(Step step) {
        try {
            if (failure == null) {
                step.run();
            }
        } catch (IOException failed) {
            failure = failed;
        } catch (RuntimeException failed) {
            failure = new IOException(failed);
        }
    }

    private static ZipArchiveEntry entry(String name) {
        ZipArchiveEntry entry = new ZipArchiveEntry(name);
        entry.setMethod(ZipEntry.STORED);
        entry.setTime(ENTRY_TIME.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli());
        return entry;
    }

    private static HttpError malformed() {
        return HttpError.badRequest("the multipart form is malformed or cut short");
    }
}

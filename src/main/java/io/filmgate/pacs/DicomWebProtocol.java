package io.filmgate.pacs;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.filmgate.config.DicomWebProfile;
import io.filmgate.config.PacsProfile;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.support.StallWatch;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.HttpStatus;
import org.apache.hc.core5.http.io.entity.EntityTemplate;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.eclipse.jetty.http.MultiPart;

/** QIDO-RS, WADO-RS and STOW-RS (PS3.18 §10). */
final class DicomWebProtocol implements PacsProtocol {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String JSON_TYPE = "application/dicom+json";
    private static final String MULTIPART = "multipart/related; type=\"application/dicom\"";
    private static final int PAGE = 200;
    private static final int LONGEST_PAGE = 8 << 20;

    /** {@code warned}: the server has a smaller page than we asked for, or something else to say. */
    private record Page(JsonNode answers, boolean warned) {}

    private final PacsProfile pacs;
    private final String studies;
    private final DicomWebConnection connection;

    DicomWebProtocol(PacsProfile pacs, DicomWebProfile web) {
        this.pacs = pacs;
        this.studies = web.uri() + "/studies";
        this.connection = new DicomWebConnection(pacs, web);
    }

    @Override
    public void echo() throws IOException {
        find(new Query(Query.Level.STUDY, Map.of(Tag.STUDY_INSTANCE_UID, Uid.create()), List.of()), answer -> false);
    }

    @Override
    public void find(Query query, Predicate<DataSet> more) throws IOException {
        List<Tag> tags = Stream.concat(query.returned().stream(), query.matching().keySet().stream())
                .toList();
        Set<String> seen = new HashSet<>();
        for (int offset = 0; ; ) {
            Page page = page(query, offset);
            boolean anyNew = false;
            for (JsonNode object : page.answers()) {
                DataSet answer = DicomJson.read(object, tags);
                anyNew |= seen.add(answer.text(query.level().uid));
                if (!more.test(answer)) {
                    return;
                }
            }
            offset += page.answers().size();
            if (!anyNew || page.answers().size() != PAGE && !page.warned()) {
                return;
            }
        }
    }

    @Override
    public int retrieve(String studyUid, PacsSeries series, RetrievedFiles into) throws IOException {
        HttpGet request = new HttpGet(studies + "/" + studyUid + "/series/" + series.uid());
        request.setHeader(HttpHeaders.ACCEPT, MULTIPART + "; transfer-syntax=*");
        MultipartReceiver receiver = new MultipartReceiver(into);
        int status = connection.send(request, Set.of(HttpStatus.SC_NOT_FOUND, HttpStatus.SC_GONE), response -> {
            HttpEntity body = response.getEntity();
            if (body != null && response.getCode() < 300) {
                String boundary = MultiPart.extractBoundary(String.valueOf(body.getContentType()));
                if (boundary == null || boundary.isEmpty()) {
                    throw notDicomWeb("WADO-RS");
                }
                receiver.read(body.getContent(), boundary);
            }
            return response.getCode();
        });
        return Math.max(receiver.failures(), status == HttpStatus.SC_PARTIAL_CONTENT ? 1 : 0);
    }

    @Override
    public void store(List<DicomFile> files) throws IOException {
        for (DicomFile file : files) {
            String boundary = UUID.randomUUID().toString();
            byte[] head = ("--" + boundary + "\r\nContent-Type: application/dicom\r\n\r\n").getBytes(US_ASCII);
            byte[] tail = ("\r\n--" + boundary + "--\r\n").getBytes(US_ASCII);
            HttpPost request = new HttpPost(studies);
            request.setHeader(HttpHeaders.ACCEPT, JSON_TYPE);
            request.setHeader(HttpHeaders.CONTENT_TYPE, MULTIPART + "; boundary=" + boundary);
            try (StallWatch watch = new StallWatch(pacs.responseTimeout(), request::cancel)) {
                request.setEntity(
                        new EntityTemplate(head.length + Files.size(file.path()) + tail.length, null, null, socket -> {
                            OutputStream out = watch.watching(socket);
                            out.write(head);
                            Files.copy(file.path(), out);
                            out.write(tail);
                        }));
                // 202 means warnings or failures, so only the list of what was stored can tell.
                if (connection
                        .send(request, Set.of(), this::json)
                        .path(DicomJson.key(Tag.REFERENCED_SOP_SEQUENCE))
                        .path("Value")
                        .isEmpty()) {
                    throw PacsException.refused(pacs, "it did not store the object", "see its log");
                }
            }
        }
    }

    @Override
    public void cancel() {
        connection.cancel();
    }

    @Override
    public void close() {
        connection.close();
    }

    private Page page(Query query, int offset) throws PacsException {
        List<String> parameters = new ArrayList<>(List.of("limit=" + PAGE, "offset=" + offset));
        query.returned().forEach(tag -> parameters.add("includefield=" + DicomJson.key(tag)));
        String study = studies + "/" + query.matching().get(Tag.STUDY_INSTANCE_UID) + "/series";
        String path = switch (query.level()) {
            case STUDY -> studies;
            case SERIES -> study;
            case IMAGE -> study + "/" + query.matching().get(Tag.SERIES_INSTANCE_UID) + "/instances";
        };
        boolean forStudies = query.level() == Query.Level.STUDY;
        if (forStudies) {
            query.matching().forEach((tag, value) -> parameters.add(DicomJson.key(tag) + "=" + encode(value)));
        }
        HttpGet request = new HttpGet(path + "?" + String.join("&", parameters));
        request.setHeader(HttpHeaders.ACCEPT, JSON_TYPE);
        return connection.send(request, forStudies ? Set.of() : Set.of(HttpStatus.SC_NOT_FOUND), response -> {
            JsonNode answers = response.getCode() == HttpStatus.SC_NOT_FOUND ? JSON.missingNode() : json(response);
            if (!answers.isArray() && !answers.isMissingNode()) {
                throw notDicomWeb("QIDO-RS");
            }
            return new Page(answers, response.containsHeader(HttpHeaders.WARNING));
        });
    }

    /** What a query may hold as it is (RFC 3986 §3.4) stays so, since some builds of Orthanc decode no escapes. */
    private static String encode(String value) {
        return URLEncoder.encode(value, UTF_8)
                .replace("+", "%20")
                .replace("%3F", "?")
                .replace("%2F", "/")
                .replace("%3A", ":");
    }

    /** A missing node for an empty body. The parser's message is left out, since it quotes the body. */
    private JsonNode json(ClassicHttpResponse response) throws IOException {
        HttpEntity body = response.getEntity();
        try {
            return JSON.readTree(body == null ? new byte[0] : EntityUtils.toByteArray(body, LONGEST_PAGE));
        } catch (JacksonException notJson) {
            throw notDicomWeb("DICOM JSON of at most " + (LONGEST_PAGE >> 20) + " MB");
        }
    }

    private PacsException notDicomWeb(String expected) {
        return PacsException.refused(pacs, "its answer is not " + expected, "check DicomWebUrl");
    }
}

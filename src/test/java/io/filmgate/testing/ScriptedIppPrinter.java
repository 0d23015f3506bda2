package io.filmgate.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.IppInputStream;
import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.PrinterState;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Function;

/** An IPP printer on loopback that takes PDF on A4 and A3, for the troubles that {@code ippeveprinter} cannot be given. */
public final class ScriptedIppPrinter implements AutoCloseable {
    public record Job(IppPacket request, byte[] document) {}

    public final List<Job> jobs = new CopyOnWriteArrayList<>();
    public final List<Integer> cancelled = new CopyOnWriteArrayList<>();
    public volatile String printerReason = "none";
    public volatile PrinterState state = PrinterState.idle;
    public volatile int upTime = 1000;
    public volatile String format = "application/pdf";
    /** The first is its default. */
    public volatile List<String> papers = List.of("iso_a4_210x297mm", "iso_a3_297x420mm");

    public volatile String scaling = "none";
    public volatile JobState jobState = JobState.completed;
    public volatile Status printStatus = Status.successfulOk;

    /** The status that it gives a request, unless that is a Print-Job which {@link #printStatus} refuses. */
    public volatile Function<IppPacket, Status> status = request -> Status.successfulOk;

    /** Changes the bytes of its answer to that operation. */
    public volatile BiFunction<Operation, byte[], byte[]> damage = (operation, answer) -> answer;

    /** It takes the document and hangs up. */
    public volatile boolean losesAnswer;

    /** It has restarted, and the ID belongs to someone else's job. */
    public volatile boolean reusesIds;

    /** {@code user:password}, or empty. */
    public volatile String login = "";

    private final HttpServer server;

    public ScriptedIppPrinter() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::serve);
        server.start();
    }

    public String uri() {
        return "ipp://127.0.0.1:" + server.getAddress().getPort() + "/ipp/print";
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            IppInputStream in = new IppInputStream(exchange.getRequestBody());
            IppPacket request = in.readPacket();
            byte[] document = in.readAllBytes();
            String wanted = "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
            if (!login.isEmpty() && !wanted.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
                exchange.getResponseHeaders().set("WWW-Authenticate", "Basic realm=\"test\"");
                exchange.sendResponseHeaders(401, -1);
                return;
            }
            if (request.getOperation().equals(Operation.cancelJob)) {
                cancelled.add(request.getValue(Tag.operationAttributes, Types.jobId));
            }
            boolean printing = request.getOperation().equals(Operation.printJob);
            Status said = printing && !printStatus.equals(Status.successfulOk) ? printStatus : status.apply(request);
            if (printing && said.equals(Status.successfulOk)) {
                jobs.add(new Job(request, document));
            }
            if (!printing || !losesAnswer) {
                ByteArrayOutputStream answer = new ByteArrayOutputStream();
                try (IppOutputStream out = new IppOutputStream(answer)) {
                    out.write(new IppPacket(
                            request.getVersionNumber(),
                            said.getCode(),
                            request.getRequestId(),
                            List.of(
                                    AttributeGroup.groupOf(
                                            Tag.operationAttributes, Types.attributesCharset.of("utf-8")),
                                    request.getOperation().equals(Operation.getPrinterAttributes) || jobs.isEmpty()
                                            ? printer()
                                            : lastJob())));
                }
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(damage.apply(request.getOperation(), answer.toByteArray()));
            }
        }
    }

    private AttributeGroup printer() {
        List<Attribute<?>> attributes = List.of(
                Types.printerState.of(state),
                Types.printerUpTime.of(upTime),
                Types.printerStateReasons.of(printerReason),
                Types.documentFormatSupported.of(format),
                Types.mediaSupported.of(papers.get(0), papers.stream().skip(1).toArray(String[]::new)),
                Types.mediaDefault.of(papers.get(0)),
                Types.printScalingSupported.of(scaling));
        return AttributeGroup.groupOf(Tag.printerAttributes, attributes);
    }

    private AttributeGroup lastJob() {
        String name = jobs.get(jobs.size() - 1).request().getString(Tag.operationAttributes, Types.jobName);
        return AttributeGroup.groupOf(
                Tag.jobAttributes,
                Types.jobId.of(jobs.size()),
                Types.jobName.of(reusesIds ? "A letter" : name),
                Types.jobState.of(jobState));
    }
}

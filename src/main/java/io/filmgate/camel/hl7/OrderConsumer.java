package io.filmgate.camel.hl7;

import io.filmgate.dicom.net.AssociationServer;
import io.filmgate.dicom.net.Caller;
import io.filmgate.health.HealthRegistry;
import io.filmgate.hl7.Hl7Intake;
import io.filmgate.hl7.Hl7Settings;
import io.filmgate.listener.ListenerPort;
import io.filmgate.queue.HomeLocks;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.component.mllp.MllpConstants;
import org.apache.camel.component.mllp.MllpEndpoint;
import org.apache.camel.component.mllp.MllpTcpServerConsumer;
import org.apache.camel.component.mllp.internal.Hl7Util;
import org.apache.camel.component.mllp.internal.TcpSocketConsumerRunnable;
import org.apache.camel.support.service.ServiceHelper;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * camel-mllp's consumer behind the listener's guards. It makes the exchanges and sends the acknowledgements. The sockets are
 * read here, since its own threads drop a message that arrives together with another, and are interrupted when Camel stops.
 */
public final class OrderConsumer extends MllpTcpServerConsumer {
    /** The header that has the caller's IP address. */
    public static final String ADDRESS = "FilmgateCallingAddress";

    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");
    private static final Duration CLOSING_LIMIT = Duration.ofSeconds(10);

    /** What the consumer needs of its gateway. */
    public record Parts(Hl7Settings.Listener settings, Hl7Intake intake, HomeLocks locks, HealthRegistry health) {}

    private final Parts parts;
    private final ThreadLocal<InetAddress> caller;
    private final Set<Socket> connections = ConcurrentHashMap.newKeySet();
    private final AtomicReference<String> lastWarning = new AtomicReference<>("");
    private volatile @Nullable ListenerPort<ServerSocket> port;

    public OrderConsumer(MllpEndpoint endpoint, Processor route, Parts parts) {
        this(endpoint, new GuardedRoute(route, parts, new ThreadLocal<>()));
    }

    private OrderConsumer(MllpEndpoint endpoint, GuardedRoute route) {
        super(endpoint, route);
        this.parts = route.parts();
        this.caller = route.caller();
    }

    /** Lets only allowed messages of an allowed size into the route, and sees that every message is answered. */
    private record GuardedRoute(Processor route, Parts parts, ThreadLocal<InetAddress> caller) implements Processor {
        @Override
        public void process(Exchange exchange) throws Exception {
            byte[] bytes = Objects.requireNonNull(exchange.getMessage().getBody(byte[].class));
            InetAddress from = Objects.requireNonNull(caller.get());
            Problem refusal;
            if (!Hl7Intake.isFrom(bytes, name -> parts.settings().port().allows(new Caller(name, from)))) {
                refusal = new Problem(ProblemCode.FORBIDDEN, "this MSH-3 may not send from " + from.getHostAddress());
            } else if (bytes.length > parts.settings().maxBytes()) {
                refusal = new Problem(
                        ProblemCode.TOO_LARGE,
                        "the message is larger than the limit of "
                                + parts.settings().maxBytes() + " bytes");
            } else {
                exchange.getMessage().setHeader(ADDRESS, from.getHostAddress());
                route.process(exchange);
                refusal = new Problem(ProblemCode.NOT_QUEUED, "the gateway's route did not take the message");
            }
            exchange.setException(null); // Camel would log it, and it may quote the message.
            if (exchange.getProperty(MllpConstants.MLLP_ACKNOWLEDGEMENT) == null) {
                exchange.setProperty(
                        MllpConstants.MLLP_ACKNOWLEDGEMENT,
                        parts.intake().reject(bytes, from.getHostAddress(), refusal));
            }
        }
    }

    /** Opens the port. The gateway calls it once every route that an order passes has started. */
    public void open() {
        port = new ListenerPort<>(parts.settings().port(), this::listen, parts.locks(), parts.health());
        port.start();
    }

    /** -1 unless the port is open. */
    @Override
    public int getLocalPort() {
        return Optional.ofNullable(port)
                .flatMap(ListenerPort::server)
                .filter(server -> !server.isClosed())
                .map(ServerSocket::getLocalPort)
                .orElse(-1);
    }

    /** Closes the port, and gives each order in hand time to reach the disk. */
    public void closePort() throws IOException {
        if (port != null) {
            port.close();
        }
        connections.forEach(IOUtils::closeQuietly);
        long deadline = System.nanoTime() + CLOSING_LIMIT.toNanos();
        while (!connections.isEmpty() && deadline - System.nanoTime() > 0) {
            LockSupport.parkNanos(5_000_000);
        }
    }

    @Override
    protected void doStart() {
        ServiceHelper.startService(((GuardedRoute) getProcessor()).route());
        if (port != null) {
            open(); // Someone stopped the route, and starts it again.
        }
    }

    @Override
    protected void doStop() throws Exception {
        closePort();
        super.doStop();
    }

    private ServerSocket listen() throws IOException {
        ServerSocket server =
                AssociationServer.bind(parts.settings().port().address()).socket();
        PollingThread.daemon("HL7 port", () -> accept(server)).start();
        return server;
    }

    private void accept(ServerSocket server) {
        while (!server.isClosed()) {
            try {
                admit(server.accept());
            } catch (IOException problem) {
                // With no descriptor free, accept fails at once and would spin.
                LockSupport.parkNanos(server.isClosed() ? 0 : 50_000_000);
            }
        }
    }

    private void admit(Socket socket) throws IOException {
        InetAddress from = socket.getInetAddress();
        int most = parts.settings().maxConnections();
        if (!parts.settings().port().allows(from)) {
            warn(from, "refused, since filmgate.hl7.allow does not list it");
            socket.close();
        } else if (connections.size() >= most) {
            warn(from, "refused, since the limit of " + most + " connections is reached");
            socket.close();
        } else {
            connections.add(socket);
            PollingThread.daemon("HL7 connection", () -> serve(socket, from)).start();
        }
    }

    private void serve(Socket plain, InetAddress from) {
        caller.set(from);
        CompletableFuture<Void> timer = closeWhenIdle(plain);
        try (plain) {
            Socket link = parts.settings().port().tls().isPresent()
                    ? parts.settings().port().tls().get().accept(plain)
                    : plain;
            TcpSocketConsumerRunnable answers =
                    new TcpSocketConsumerRunnable(this, link, null, new Hl7Util(0, false), false);
            link.setSoTimeout(0);
            InputStream in = new BufferedInputStream(link.getInputStream());
            try {
                for (Optional<byte[]> message;
                        (message = MllpFrames.next(in, parts.settings().maxBytes())).isPresent(); ) {
                    timer.complete(null);
                    timer = closeWhenIdle(plain);
                    processMessage(message.get(), answers);
                }
            } finally {
                getConsumerRunnables().remove(answers);
            }
        } catch (IOException problem) {
            if (!timer.isDone() && getLocalPort() >= 0) {
                warn(from, ErrorMessages.cause(problem));
            }
        } catch (RuntimeException bug) {
            PollingThread.logBug(bug);
        } finally {
            timer.complete(null);
            connections.remove(plain);
        }
    }

    /** Unlike a read's time-out, this also ends a handshake or a message that drips, and a write that nobody reads. */
    private CompletableFuture<Void> closeWhenIdle(Socket socket) {
        CompletableFuture<Void> timer = new CompletableFuture<Void>()
                .orTimeout(parts.settings().port().idle().toMillis(), TimeUnit.MILLISECONDS);
        var unused = timer.exceptionally(idle -> {
            IOUtils.closeQuietly(socket);
            return null;
        });
        return timer;
    }

    /** A caller that keeps trying is logged once. */
    private void warn(InetAddress from, String cause) {
        String warning = "HL7 connection from " + from.getHostAddress() + ": " + cause;
        if (!warning.equals(lastWarning.getAndSet(warning))) {
            LOG.log(Level.WARNING, warning);
        }
    }
}

package io.filmgate.web;

import io.filmgate.support.PollingThread;
import io.filmgate.text.ProblemCode;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import jakarta.servlet.SessionTrackingMode;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.jetty.ee10.servlet.SessionHandler;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Javalin and Jetty, set up for the console: its socket, TLS, threads and session cookie. */
final class HttpServer implements Closeable {
    private static final int BACKLOG = 512;
    private static final int MAX_HEADER_BYTES = 64 << 10;

    /** The largest buffer that Jetty pools. With its default, an upload takes eight times as many reads. */
    private static final int READ_BYTES = 64 << 10;

    /** These libraries quote the requests that they refuse, which may name a patient. A site's own level stays. */
    private static final Set<Logger> QUIET =
            Set.of(Logger.getLogger("org.eclipse.jetty"), Logger.getLogger("io.javalin"));

    private final ServerSocketChannel socket = ServerSocketChannel.open();
    private final WebSettings settings;
    private final QueuedThreadPool threads = threads();
    private final ConnectionLimits limits = new ConnectionLimits(threads);

    /** Each request in hand holds the read lock, so that a stop can wait for them. */
    private final ReadWriteLock inHand = new ReentrantReadWriteLock();

    private final Javalin javalin;

    /** Starts it. A busy port is a {@link java.net.BindException}. */
    HttpServer(WebSettings settings, Consumer<RoutesConfig> routes) throws IOException {
        this.settings = settings;
        QUIET.stream().filter(log -> log.getLevel() == null).forEach(log -> log.setLevel(Level.OFF));
        try {
            socket.bind(settings.address(), BACKLOG);
            javalin = Javalin.start(config -> {
                configure(config);
                routes.accept(config.routes);
            });
        } catch (IOException | RuntimeException failed) {
            socket.close();
            throw failed;
        }
    }

    int port() {
        return socket.socket().getLocalPort();
    }

    /** Lets the actions in hand finish, for a few seconds. */
    @Override
    public void close() {
        javalin.stop();
        try {
            if (inHand.writeLock().tryLock(3, TimeUnit.SECONDS)) {
                inHand.writeLock().unlock();
            }
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
        }
    }

    /** An interrupt would close the channel that holds the home's locks. Jetty sends none with these two zeros. */
    private static QueuedThreadPool threads() {
        QueuedThreadPool pool = new QueuedThreadPool(ConnectionLimits.MOST_CONNECTIONS + 8, 3, 10_000);
        pool.setStopTimeout(0);
        pool.setReservedThreads(0);
        pool.setMaxEvictCount(256);
        pool.setDaemon(true);
        pool.setName("filmgate console");
        return pool;
    }

    private void configure(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        config.http.compressionStrategy = CompressionStrategy.NONE;
        config.router.treatMultipleSlashesAsSingleSlash = true;
        config.router.javaLangErrorHandler((response, error) -> {
            PollingThread.logBug(error);
            response.setStatus(500);
        });
        config.router.handlerWrapper(endpoint -> http -> {
            inHand.readLock().lock();
            try {
                limits.restartDeadline(http);
                endpoint.handler.handle(http);
                limits.restartDeadline(http);
            } finally {
                inHand.readLock().unlock();
            }
        });
        config.jetty.threadPool = threads;
        config.jetty.modifyServer(server -> server.setErrorHandler(HttpServer::refuseMalformed));
        config.jetty.modifyServletContextHandler(servlets -> configure(servlets.getSessionHandler()));
        config.jetty.addConnector(this::connector);
    }

    private void configure(SessionHandler sessions) {
        sessions.setSessionCookie("filmgate-" + port()); // Browsers share cookies between the ports of a host.
        sessions.setSessionTrackingModes(Set.of(SessionTrackingMode.COOKIE));
        sessions.setHttpOnly(true);
        sessions.setSameSite(HttpCookie.SameSite.STRICT);
        sessions.setMaxInactiveInterval((int) Sessions.LONGEST_LIFE.toSeconds());
    }

    private ServerConnector connector(Server server, HttpConfiguration http) {
        http.setRequestHeaderSize(MAX_HEADER_BYTES);
        http.setInputBufferSize(READ_BYTES);
        // No path is ever mapped to a file, and the names of printers and reports may hold any character.
        http.setUriCompliance(UriCompliance.UNSAFE);
        http.addCustomizer(HttpServer::secureAsTheBrowserIs);
        SslContextFactory.Server tls = null;
        if (settings.tls().isPresent()) {
            tls = new SslContextFactory.Server();
            tls.setSslContext(settings.tls().get());
            http.addCustomizer(new SecureRequestCustomizer(false)); // HostOriginGuard checks the name.
        }
        ServerConnector connector = new ServerConnector(
                server, 1, 1, AbstractConnectionFactory.getFactories(tls, new HttpConnectionFactory(http)));
        limits.applyTo(connector);
        try {
            connector.open(socket);
        } catch (IOException closed) {
            throw new UncheckedIOException(closed);
        }
        return connector;
    }

    /** Keeps the session cookie to HTTPS where a proxy has ended TLS. */
    private static Request secureAsTheBrowserIs(Request request, HttpFields.Mutable answer) {
        String origin = request.getHeaders().get("Origin");
        if ((origin == null || !origin.startsWith("https://"))
                && !request.getHeaders().contains("X-Forwarded-Proto", "https")) {
            return request;
        }
        return new Request.Wrapper(request) {
            @Override
            public boolean isSecure() {
                return true;
            }
        };
    }

    /** For what Jetty refuses before any operation sees it. */
    private static boolean refuseMalformed(Request request, Response response, Callback sent) {
        int status = response.getStatus();
        ApiResponse answer = ApiResponse.problem(
                status,
                status == 500 ? ProblemCode.INTERNAL : ProblemCode.BAD_REQUEST,
                "the request cannot be read: " + HttpStatus.getMessage(status),
                "");
        answer.headers().forEach(response.getHeaders()::put);
        response.write(true, ByteBuffer.wrap(answer.body()), sent);
        return true;
    }
}

package io.filmgate.access.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.dicom.net.Tls;
import io.filmgate.text.BadInputException;
import io.filmgate.text.HostAndPort;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/** The audit repository of the {@code filmgate.audit} settings, which takes syslog over TLS (RFC 5425, PS3.15 A.6). */
public record SyslogRepository(String host, int port, Tls tls) {
    private static final int USUAL_PORT = 6514;
    private static final int PATIENCE_SECONDS = 30;

    /** The facility is security (10), and the severity notice (5). */
    private static final String PRIORITY = "<85>";

    record Message(Instant at, String xml) {}

    /** Empty if the site has named none. */
    public static Optional<SyslogRepository> of(Home home) throws BadInputException {
        String typed = home.settings().text(Setting.AUDIT_REPOSITORY);
        if (typed.isEmpty()) {
            return Optional.empty();
        }
        HostAndPort address = HostAndPort.parse(typed, USUAL_PORT)
                .orElseThrow(() -> Setting.AUDIT_REPOSITORY.refusal(
                        "must be HOST or HOST:PORT, not " + TextFile.quote(typed), ""));
        Path trusted = home.path(Setting.AUDIT_TLS_TRUSTED)
                .orElseThrow(() -> Setting.AUDIT_TLS_TRUSTED.refusal(
                        "must name a folder with the certificate that vouches for the repository", ""));
        Optional<Path> certificate = home.path(Setting.AUDIT_TLS_CERTIFICATE);
        Optional<Path> key = home.path(Setting.AUDIT_TLS_KEY);
        if (certificate.isPresent() != key.isPresent()) {
            Setting missing = key.isPresent() ? Setting.AUDIT_TLS_CERTIFICATE : Setting.AUDIT_TLS_KEY;
            throw missing.refusal("is missing", "");
        }
        String password = home.settings().text(Setting.AUDIT_TLS_KEY_PASSWORD);
        try {
            return Optional.of(new SyslogRepository(
                    address.host(),
                    address.port(),
                    new Tls(
                            certificate.map(file -> new Tls.Identity(file, key.orElseThrow(), password)),
                            Optional.of(trusted),
                            "BCP195-RFC8996")));
        } catch (SSLException unusable) {
            throw new BadInputException(ProblemCode.BAD_CONFIG, "filmgate.audit.tls: " + unusable.getMessage());
        }
    }

    /**
     * Syslog acknowledges nothing, and a write succeeds even if the peer has died. So each batch has a connection of its
     * own, and counts as taken only once the repository has read to its end and closed in turn (RFC 5425 §4.4).
     */
    void send(String ownHost, List<Message> messages) throws IOException {
        try (Socket plain = new Socket()) {
            // A write has no time-out of its own.
            CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS, Runnable::run)
                    .execute(() -> close(plain));
            plain.connect(new InetSocketAddress(host, port));
            SSLSocket link = (SSLSocket) tls.context().getSocketFactory().createSocket(plain, host, port, true);
            SSLParameters parameters = new SSLParameters(tls.cipherSuites(), new String[] {"TLSv1.3", "TLSv1.2"});
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
            link.setSSLParameters(parameters);
            InputStream in = link.getInputStream();
            OutputStream out = new BufferedOutputStream(link.getOutputStream());
            for (Message message : messages) {
                byte[] bytes = String.join(
                                " ",
                                PRIORITY + 1,
                                message.at().toString(),
                                ownHost,
                                "filmgate - IHE+RFC-3881 -",
                                "\uFEFF" + message.xml())
                        .getBytes(UTF_8);
                out.write((bytes.length + " ").getBytes(UTF_8));
                out.write(bytes);
            }
            out.flush();
            link.shutdownOutput();
            in.transferTo(OutputStream.nullOutputStream());
        }
    }

    private static void close(Socket socket) {
        try {
            socket.close();
        } catch (IOException closedAlready) {
            // Then nothing waits on it.
        }
    }
}

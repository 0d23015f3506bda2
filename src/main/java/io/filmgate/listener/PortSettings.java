package io.filmgate.listener;

import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.dicom.net.Caller;
import io.filmgate.dicom.net.Tls;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import javax.net.ssl.SSLException;

/** Where a listener listens and who may call it, checked. The DICOM and HL7 ports have the same guards. */
public final class PortSettings {
    private static final String TLS_PROFILE = "BCP195-RFC8996";

    public enum Protocol {
        DICOM,
        HL7
    }

    /** The settings of one listener. */
    public record Keys(
            Protocol protocol,
            Setting host,
            Setting port,
            Setting allow,
            Setting idle,
            Setting certificate,
            Setting key,
            Setting password,
            Setting clients) {
        /** With the listener's certificate, if it has one. {@code server} is the host that a client calls. */
        public Tls tls(Home home, Optional<Path> trusted, Optional<String> server) throws BadInputException {
            Optional<Path> shown = home.path(certificate);
            Optional<Path> secret = home.path(key);
            if (shown.isPresent() != secret.isPresent()) {
                throw missing(shown.isEmpty() ? certificate : key);
            }
            try {
                return new Tls(
                        shown.map(file -> new Tls.Identity(
                                file, secret.orElseThrow(), home.settings().text(password))),
                        trusted,
                        TLS_PROFILE,
                        server);
            } catch (SSLException unusable) {
                throw new BadInputException(
                        ProblemCode.BAD_CONFIG, key.key().replace(".key", ": ") + unusable.getMessage());
            }
        }
    }

    private final Keys keys;
    private final InetSocketAddress address;
    private final AllowList allowed;
    private final Optional<Tls> tls;
    private final Duration idle;

    public PortSettings(Home home, Keys keys) throws BadInputException {
        Settings settings = home.settings();
        this.keys = keys;
        address = new InetSocketAddress(host(settings, keys.host()), number(settings, keys.port(), 0, 65535));
        allowed = AllowList.parse(settings.text(keys.allow()), keys.allow().key(), keys.protocol());
        if (allowed.isEmpty() && !address.getAddress().isLoopbackAddress()) {
            throw keys.host()
                    .refusal(
                            "is not loopback, so " + keys.allow().key() + " must say who may call, as in "
                                    + (keys.protocol() == Protocol.DICOM ? "CT1" : "RIS") + "@10.1.2.3, *@10.1.3.0/24",
                            "");
        }
        tls = tls(home, keys);
        idle = settings.duration(keys.idle());
        if (idle.isZero() || idle.toDays() > 1) {
            throw keys.idle().refusal("must be more than 0 and at most 1d", "");
        }
    }

    public static int number(Settings settings, Setting setting, int least, int most) throws BadInputException {
        String text = settings.text(setting);
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw setting.refusal(
                    "must be a whole number from " + least + " to " + most + ", not " + TextFile.quote(text), "");
        }
        return Integer.parseInt(text);
    }

    public InetSocketAddress address() {
        return address;
    }

    public Optional<Tls> tls() {
        return tls;
    }

    public Duration idle() {
        return idle;
    }

    /** The caller's title is an AE title, or an HL7 message's sending application. */
    public boolean allows(Caller caller) {
        return allowed.allows(caller);
    }

    /** Whether anyone may call from there. */
    public boolean allows(InetAddress from) {
        return allowed.allows(from);
    }

    /** A gateway holds the home's lock of this name while it listens, so that a check can tell whose a busy port is. */
    public String lockName() {
        return name() + " on port " + address.getPort();
    }

    /** For a port that cannot be had. */
    public String cannotListen(IOException problem) {
        return "cannot listen on " + address.getAddress().getHostAddress() + ", port " + address.getPort() + " ("
                + ErrorMessages.cause(problem) + "); "
                + (isReserved()
                        ? "a port below 1024 needs the capability that systemd/port-104.conf gives the service. If it has that, "
                        : "")
                + "free the port, or change " + keys.port().key() + " or "
                + keys.host().key();
    }

    /** Whether only a privileged process may listen on it. */
    public boolean isReserved() {
        return address.getPort() > 0 && address.getPort() < 1024;
    }

    String name() {
        return keys.protocol() + " listener";
    }

    private static InetAddress host(Settings settings, Setting host) throws BadInputException {
        try {
            return InetAddress.getByName(settings.text(host));
        } catch (UnknownHostException unknown) {
            throw host.refusal(
                    "must be an address of this machine, or 0.0.0.0 for all, not "
                            + TextFile.quote(settings.text(host)),
                    "");
        }
    }

    private static Optional<Tls> tls(Home home, Keys keys) throws BadInputException {
        Optional<Path> trusted = home.path(keys.clients());
        if (home.path(keys.certificate()).isPresent()) {
            return Optional.of(keys.tls(home, trusted, Optional.empty()));
        }
        if (trusted.isPresent()
                || home.path(keys.key()).isPresent()
                || !home.settings().text(keys.password()).isEmpty()) {
            throw missing(keys.certificate());
        }
        return Optional.empty();
    }

    private static BadInputException missing(Setting setting) {
        return setting.refusal("is missing, and TLS needs it", "");
    }
}

package io.filmgate.listener;

import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.net.AssociationServer;
import io.filmgate.dicom.net.Caller;
import io.filmgate.dicom.net.Tls;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import javax.net.ssl.SSLException;

/** The {@code filmgate.dicom} settings, checked. */
public final class ListenerSettings {
    private static final String TLS_PROFILE = "BCP195-RFC8996";

    private final InetSocketAddress address;
    private final AllowList allowed;
    private final Optional<Tls> tls;
    private final AssociationServer.Limits limits;
    private final long maxObjectBytes;
    private final long reserveBytes;

    private ListenerSettings(Home home) throws BadInputException {
        Settings settings = home.settings();
        address = new InetSocketAddress(host(settings), number(settings, Setting.DICOM_PORT, 0, 65535));
        allowed = AllowList.parse(settings.text(Setting.DICOM_ALLOW), Setting.DICOM_ALLOW.key());
        if (allowed.isEmpty() && !address.getAddress().isLoopbackAddress()) {
            throw wrong(
                    Setting.DICOM_HOST,
                    "is not loopback, so " + Setting.DICOM_ALLOW.key()
                            + " must say who may call, as in CT1@10.1.2.3, *@10.1.3.0/24");
        }
        tls = tls(home);
        Duration idle = settings.duration(Setting.DICOM_IDLE);
        if (idle.isZero() || idle.toDays() > 1) {
            throw wrong(Setting.DICOM_IDLE, "must be more than 0 and at most 1d");
        }
        int associations = number(settings, Setting.DICOM_MAX_ASSOCIATIONS, 1, 256);
        // A caller that leaks associations must leave some for the others.
        limits = new AssociationServer.Limits(associations, associations - associations / 4, idle);
        maxObjectBytes =
                (long) number(settings, Setting.DICOM_MAX_OBJECT_MB, 1, (int) (DicomFile.MAX_BYTES >> 20)) << 20;
        reserveBytes = (long) number(settings, Setting.DICOM_MIN_FREE_MB, 0, 999_999_999) << 20;
    }

    /** Empty if the listener is off. */
    public static Optional<ListenerSettings> of(Home home) throws BadInputException {
        return home.settings().text(Setting.DICOM_PORT).isEmpty()
                ? Optional.empty()
                : Optional.of(new ListenerSettings(home));
    }

    public InetSocketAddress address() {
        return address;
    }

    /** A gateway holds the home's lock of this name while it listens, so that a check can tell whose a busy port is. */
    public String lockName() {
        return "DICOM listener on port " + address.getPort();
    }

    /** For a port that cannot be had. */
    public String cannotListen(IOException problem) {
        return "cannot listen on " + address.getAddress().getHostAddress() + ", port " + address.getPort() + " ("
                + ErrorMessages.cause(problem) + "); free the port, or change " + Setting.DICOM_PORT.key() + " or "
                + Setting.DICOM_HOST.key();
    }

    public boolean usesTls() {
        return tls.isPresent();
    }

    /** Why the printer's section is refused, if it points at a listener with these settings. */
    public Optional<String> loop(PrinterProfile printer) {
        int port = address.getPort();
        if (port == 0
                || printer.port() != port
                || printer.has(PrinterProfile.Flag.VIRTUAL)
                || !reachesUs(printer.host())) {
            return Optional.empty();
        }
        return Optional.of(printer.section().place("Port") + " is this gateway's own DICOM listener, so its films would"
                + " loop; give the real printer's Hostname and Port. Its jobs wait");
    }

    boolean allows(Caller caller) {
        return allowed.allows(caller);
    }

    Optional<Tls> tls() {
        return tls;
    }

    AssociationServer.Limits limits() {
        return limits;
    }

    long maxObjectBytes() {
        return maxObjectBytes;
    }

    long reserveBytes() {
        return reserveBytes;
    }

    static boolean isOfThisMachine(InetAddress address) {
        try {
            return address.isLoopbackAddress()
                    || address.isAnyLocalAddress()
                    || NetworkInterface.getByInetAddress(address) != null;
        } catch (SocketException unknown) {
            return false;
        }
    }

    private boolean reachesUs(String host) {
        InetAddress own = address.getAddress();
        try {
            for (InetAddress other : InetAddress.getAllByName(host)) {
                if (other.equals(own)
                        || (own.isAnyLocalAddress() || other.isAnyLocalAddress()) && isOfThisMachine(other)) {
                    return true;
                }
            }
            return false;
        } catch (UnknownHostException unknown) {
            return false;
        }
    }

    private static InetAddress host(Settings settings) throws BadInputException {
        try {
            return InetAddress.getByName(settings.text(Setting.DICOM_HOST));
        } catch (UnknownHostException unknown) {
            throw wrong(
                    Setting.DICOM_HOST,
                    "must be an address of this machine, or 0.0.0.0 for all, not "
                            + TextFile.quote(settings.text(Setting.DICOM_HOST)));
        }
    }

    private static Optional<Tls> tls(Home home) throws BadInputException {
        Optional<Path> certificate = home.path(Setting.DICOM_TLS_CERTIFICATE);
        Optional<Path> key = home.path(Setting.DICOM_TLS_KEY);
        Optional<Path> trusted = home.path(Setting.DICOM_TLS_CLIENTS);
        String password = home.settings().text(Setting.DICOM_TLS_KEY_PASSWORD);
        if (certificate.isEmpty() && key.isEmpty() && trusted.isEmpty() && password.isEmpty()) {
            return Optional.empty();
        }
        if (certificate.isEmpty() || key.isEmpty()) {
            throw wrong(
                    certificate.isEmpty() ? Setting.DICOM_TLS_CERTIFICATE : Setting.DICOM_TLS_KEY,
                    "is missing, and TLS needs it");
        }
        try {
            return Optional.of(new Tls(
                    Optional.of(new Tls.Identity(certificate.get(), key.get(), password)), trusted, TLS_PROFILE));
        } catch (SSLException unusable) {
            throw new BadInputException(ProblemCode.BAD_CONFIG, "filmgate.dicom.tls: " + unusable.getMessage());
        }
    }

    private static int number(Settings settings, Setting setting, int least, int most) throws BadInputException {
        String text = settings.text(setting);
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw wrong(
                    setting, "must be a whole number from " + least + " to " + most + ", not " + TextFile.quote(text));
        }
        return Integer.parseInt(text);
    }

    private static BadInputException wrong(Setting setting, String cause) {
        return new BadInputException(ProblemCode.BAD_CONFIG, setting.key() + " " + cause);
    }
}

package io.filmgate.listener;

import static io.filmgate.listener.PortSettings.number;

import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.net.AssociationServer;
import io.filmgate.text.BadInputException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.Optional;

/** The {@code filmgate.dicom} settings, checked. */
public final class ListenerSettings {
    private static final PortSettings.Keys KEYS = new PortSettings.Keys(
            PortSettings.Protocol.DICOM,
            Setting.DICOM_HOST,
            Setting.DICOM_PORT,
            Setting.DICOM_ALLOW,
            Setting.DICOM_IDLE,
            Setting.DICOM_TLS_CERTIFICATE,
            Setting.DICOM_TLS_KEY,
            Setting.DICOM_TLS_KEY_PASSWORD,
            Setting.DICOM_TLS_CLIENTS);

    private final PortSettings port;
    private final AssociationServer.Limits limits;
    private final long maxObjectBytes;
    private final long reserveBytes;

    private ListenerSettings(Home home) throws BadInputException {
        Settings settings = home.settings();
        port = new PortSettings(home, KEYS);
        int associations = number(settings, Setting.DICOM_MAX_ASSOCIATIONS, 1, 256);
        // A caller that leaks associations must leave some for the others.
        limits = new AssociationServer.Limits(associations, associations - associations / 4, port.idle());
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

    public PortSettings port() {
        return port;
    }

    /** Why the printer's section is refused, if it points at a listener with these settings. */
    public Optional<String> loop(PrinterProfile printer) {
        int number = port.address().getPort();
        if (number == 0
                || printer.port() != number
                || printer.has(PrinterProfile.Flag.VIRTUAL)
                || !reachesUs(printer.host())) {
            return Optional.empty();
        }
        return Optional.of(printer.section().place("Port") + " is this gateway's own DICOM listener, so its films would"
                + " loop; give the real printer's Hostname and Port. Its jobs wait");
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
        InetAddress own = port.address().getAddress();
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
}

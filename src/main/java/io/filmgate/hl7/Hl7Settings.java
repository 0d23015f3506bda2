package io.filmgate.hl7;

import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.dicom.net.Tls;
import io.filmgate.listener.PortSettings;
import io.filmgate.text.BadInputException;
import io.filmgate.text.HostAndPort;
import io.filmgate.text.TextFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** The {@code filmgate.hl7} settings, checked. Each part is empty while it is off. */
public record Hl7Settings(Optional<Listener> listener, Optional<Receiver> receiver) {
    private static final PortSettings.Keys KEYS = new PortSettings.Keys(
            PortSettings.Protocol.HL7,
            Setting.HL7_HOST,
            Setting.HL7_PORT,
            Setting.HL7_ALLOW,
            Setting.HL7_IDLE,
            Setting.HL7_TLS_CERTIFICATE,
            Setting.HL7_TLS_KEY,
            Setting.HL7_TLS_KEY_PASSWORD,
            Setting.HL7_TLS_CLIENTS);

    public record Listener(PortSettings port, int maxConnections, int maxBytes) {}

    /** Where statuses go. */
    public record Receiver(String host, int port, Optional<Tls> tls) {
        public static final Duration PATIENCE = Duration.ofSeconds(30);
    }

    public static Hl7Settings of(Home home) throws BadInputException {
        OrderReader.of(home); // A wrong field should stop the start, and not the first order.
        Settings settings = home.settings();
        return new Hl7Settings(
                settings.text(Setting.HL7_PORT).isEmpty()
                        ? Optional.empty()
                        : Optional.of(new Listener(
                                new PortSettings(home, KEYS),
                                PortSettings.number(settings, Setting.HL7_MAX_CONNECTIONS, 1, 256),
                                PortSettings.number(settings, Setting.HL7_MAX_MESSAGE_KB, 1, 16 << 10) << 10)),
                receiver(home));
    }

    private static Optional<Receiver> receiver(Home home) throws BadInputException {
        String typed = home.settings().text(Setting.HL7_STATUS);
        if (typed.isEmpty()) {
            return Optional.empty();
        }
        HostAndPort address = HostAndPort.parse(typed)
                .orElseThrow(() -> Setting.HL7_STATUS.refusal("must be HOST:PORT, not " + TextFile.quote(typed), ""));
        Optional<Path> trusted = home.path(Setting.HL7_STATUS_TRUSTED);
        return Optional.of(new Receiver(
                address.host(),
                address.port(),
                trusted.isEmpty()
                        ? Optional.empty()
                        : Optional.of(KEYS.tls(home, trusted, Optional.of(address.host())))));
    }
}

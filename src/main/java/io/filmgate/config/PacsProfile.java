package io.filmgate.config;

import io.filmgate.dicom.CharacterSet;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * One PACS of the configuration.
 *
 * @param host empty for one that is only reached by DICOMweb
 * @param protocol AF_INET, AF_INET6 or AF_UNSPEC
 * @param callingAeTitle ours, which is also the destination of a C-MOVE
 * @param characterSet for queries that it can hold, and for answers that name none
 * @param tls for DIMSE
 * @param web present with {@code Retrieve = WADO}
 * @param problems why it cannot be asked until the configuration is mended
 */
public record PacsProfile(
        String name,
        String host,
        int port,
        String protocol,
        String calledAeTitle,
        String callingAeTitle,
        int maxPdu,
        Duration connectTimeout,
        Duration responseTimeout,
        Retrieve retrieve,
        CharacterSet characterSet,
        Optional<TlsProfile> tls,
        Optional<DicomWebProfile> web,
        List<String> problems) {

    public enum Retrieve {
        C_GET,
        C_MOVE,
        WADO;

        @Override
        public String toString() {
            return name().replace('_', '-');
        }
    }

    /** With shorter timeouts, for a request that a person waits for. */
    public PacsProfile impatient() {
        return new PacsProfile(
                name,
                host,
                port,
                protocol,
                calledAeTitle,
                callingAeTitle,
                maxPdu,
                Collections.min(List.of(connectTimeout, Duration.ofSeconds(10))),
                Collections.min(List.of(responseTimeout, Duration.ofSeconds(30))),
                retrieve,
                characterSet,
                tls,
                web,
                problems);
    }

    public String address() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}

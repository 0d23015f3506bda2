package io.filmgate.testing;

import io.filmgate.support.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Other makers' PACS, under the AE title PACS. Each moves studies to GATEWAY at {@code movePort} on loopback. */
public final class PacsServers {
    public static final String USER = "filmgate";
    public static final String PASSWORD = "pass wörd";

    private static final Path DICOM_WEB = Path.of("/usr/share/orthanc/plugins/libOrthancDicomWeb.so");

    private PacsServers() {}

    /** It has DICOMweb at {@code /dicom-web}, for {@link #USER}. */
    public static Peer orthanc(Path folder, int port, int httpPort, int movePort) throws IOException {
        Dcmtk.requireFound(Files.exists(DICOM_WEB), "orthanc-dicomweb");
        Path settings = Files.writeString(
                Files.createDirectories(folder).resolve("orthanc.json"),
                Json.text(Map.of(
                        "DicomAet",
                        "PACS",
                        "DicomPort",
                        port,
                        "HttpPort",
                        httpPort,
                        "DefaultEncoding",
                        "Utf8",
                        "SyncStorageArea",
                        false,
                        "AuthenticationEnabled",
                        true,
                        "RegisteredUsers",
                        Map.of(USER, PASSWORD),
                        "DicomModalities",
                        Map.of("gateway", List.of("GATEWAY", "127.0.0.1", movePort)),
                        "Plugins",
                        List.of(DICOM_WEB.toString()),
                        "DicomWeb",
                        Map.of("Enable", true, "Root", "/dicom-web/"))));
        return Peer.start(Dcmtk.command(folder, "Orthanc", settings), httpPort);
    }

    /** It sends each object only as it was stored, and counts none in its answers. */
    public static Peer dcmqrscp(Path folder, int port, int movePort) throws IOException {
        Path store = Files.createDirectories(folder.resolve("store"));
        Path settings = Files.writeString(folder.resolve("dcmqrscp.cfg"), """
                NetworkTCPPort = %d
                MaxPDUSize = 16384
                MaxAssociations = 16
                HostTable BEGIN
                gateway = (GATEWAY, 127.0.0.1, %d)
                HostTable END
                VendorTable BEGIN
                VendorTable END
                AETable BEGIN
                PACS %s RW (200, 1024mb) ANY
                AETable END
                """.formatted(port, movePort, store));
        return Peer.start(Dcmtk.command(folder, "dcmqrscp", "-c", settings), port);
    }
}

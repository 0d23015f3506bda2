package io.filmgate.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.Images;
import io.filmgate.dicom.DicomFile;
import io.filmgate.intake.JobRequest;
import io.filmgate.testing.Films;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class SheetLimitTest extends GatewayTestBase {
    private Gateway gateway;

    @Test
    void overAHundredSheetsNeedApprovalUnlessTheLimitIsLifted() throws Exception {
        home.configure(Films.section("LAB", printer.port())
                + Films.section("FREE", printer.port(), "MaxFilms = None")
                + Films.section("FEW", printer.port(), "MaxFilms = 2"));
        gateway = home.start();
        for (String name : new String[] {"LAB", "FREE", "FEW"}) {
            gateway.context().pauses().set(name, true);
        }
        byte[] images = zip(DicomFile.encode(Images.plain(8, 8)), DicomFile.encode(Images.plain(9, 8)));
        Path other =
                Films.storedPrintFile(home.database, Films.store(home.database, Films.film(Films.ramp(home.database))));
        byte[] laidOut = zip(home.storedPrintBytes(), Files.readAllBytes(other));

        assertThat(state("LAB", "layout 1 1\ncopies 50", images)).isEqualTo("queued");
        assertThat(state("LAB", "layout 1 1\ncopies 51", images)).isEqualTo("held");
        assertThat(state("LAB", "layout 1 1\ncopies 51\nmaxfilms none", images)).isEqualTo("queued");
        assertThat(state("FREE", "layout 1 1\ncopies 100", images)).isEqualTo("queued");
        assertThat(state("FEW", "copies 50", laidOut)).isEqualTo("queued");
        assertThat(state("FEW", "copies 51", laidOut)).isEqualTo("held");
        assertThat(state("FREE", "copies 51", laidOut)).isEqualTo("queued");
        assertThat(Films.printer(1, "MaxFilms = all").problems())
                .singleElement()
                .asString()
                .contains("or none");
    }

    private String state(String name, String options, byte[] zip) throws IOException {
        JobRequest request = new JobRequest(name, "a.zip", options, "", false);
        return gateway.newUploadHandler()
                .submit(request, new ByteArrayInputStream(zip), zip.length)
                .receipt()
                .state();
    }

    private static byte[] zip(byte[]... files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int at = 0; at < files.length; at++) {
                zip.putNextEntry(new ZipEntry("file" + at));
                zip.write(files[at]);
            }
        }
        return bytes.toByteArray();
    }
}

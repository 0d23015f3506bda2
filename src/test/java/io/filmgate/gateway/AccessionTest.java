package io.filmgate.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.admin.JobQueryService;
import io.filmgate.compose.Images;
import io.filmgate.compose.Progress;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.config.Destination;
import io.filmgate.dicom.Tag;
import io.filmgate.queue.Receipt;
import io.filmgate.testing.TestHome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccessionTest extends GatewayTestBase {
    @ParameterizedTest
    @ValueSource(strings = {"folder", "zip", "command"})
    void aJobOfSeveralStudiesListsEachAccessionAndIsFoundByIt(String source) throws Exception {
        Path studies = outside.resolve("studies");
        List<Path> images = List.of(image(studies, 1, "A-1"), image(studies, 2, "A-1"), image(studies, 3, "A-12"));
        Gateway gateway = home.start();
        switch (source) {
            case "folder" -> Files.move(studies, home.inbox.resolve("studies"));
            case "zip" -> TestHome.drop(home.inbox, "studies.zip", zip(images));
            default -> {
                JobSpec spec = JobSpec.of(JobSpec.Kind.FILE, "files", Destination.of("LAB"))
                        .withInputs(images.stream().map(Path::toString).toList());
                gateway.context().submitter().submit(spec, Progress.NONE);
            }
        }

        Receipt job = home.awaitReceipts("done", 1).get(0);
        assertThat(job.details().accession()).isEqualTo("A-1; A-12");
        assertThat(gateway.context()
                        .jobs()
                        .list(new JobQueryService.Query(Set.of(), "", "A-12", "", 10))
                        .jobs())
                .containsExactly(job);
    }

    private static Path image(Path folder, int number, String accession) throws IOException {
        return Images.write(
                folder.resolve("IM" + number),
                Images.plain(128, 128)
                        .put(Tag.SOP_INSTANCE_UID, "2.25.7." + number)
                        .put(Tag.STUDY_INSTANCE_UID, "2.25." + accession.length())
                        .put(Tag.ACCESSION_NUMBER, accession));
    }

    private static byte[] zip(List<Path> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Path file : files) {
                zip.putNextEntry(new ZipEntry(String.valueOf(file.getFileName())));
                Files.copy(file, zip);
            }
        }
        return bytes.toByteArray();
    }
}

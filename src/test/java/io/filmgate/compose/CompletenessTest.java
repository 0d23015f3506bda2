package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.testing.Mutations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompletenessTest extends ComposeFixture {
    private static byte[] sample(String kind) throws IOException {
        BufferedImage picture = Pictures.of(BufferedImage.TYPE_BYTE_GRAY, 16, 16, Images.noise(256, 256));
        return switch (kind) {
            case "dicom" -> DicomFile.encode(Images.plain(8, 8).put(Tag.PIXEL_SPACING, "1\\1"));
            case "pdf" -> Pictures.pdf("0 0 9 9 re f");
            case "encapsulated" -> DicomFile.encode(PdfTest.encapsulated(sample("pdf")));
            case "zip" -> Pictures.zip(Map.of("a", sample("dicom")));
            case "tiff" -> Pictures.encode(kind, picture, picture);
            default -> Pictures.encode(kind, picture);
        };
    }

    private boolean isWhole(byte[] bytes) throws IOException {
        return CompletenessCheck.isWhole(input(Files.write(folder.resolve("file"), bytes)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dicom", "png", "jpeg", "tiff", "pdf", "encapsulated", "zip"})
    void everyCutIsIncomplete(String kind) throws IOException {
        byte[] whole = sample(kind);
        assertThat(isWhole(whole)).isTrue();
        for (int length = 0; length < whole.length - (kind.equals("pdf") ? 1 : 0); length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> isWhole(cut), "cut at " + length)
                    .as("cut at " + length)
                    .isInstanceOf(IncompleteInputException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dicom", "png", "jpeg", "tiff", "pdf", "encapsulated", "zip"})
    void aFileThatGotItsLengthFirstNeverPassesForWhole(String kind) throws IOException {
        byte[] whole = sample(kind);
        for (int filled = 0; filled < whole.length - 2; filled += 3) {
            byte[] part = Arrays.copyOf(Arrays.copyOf(whole, filled), whole.length + 4096);
            try {
                assertThat(isWhole(part)).as("filled to " + filled).isFalse();
            } catch (BadInputException refusal) {
                assertThat(refusal).as("filled to " + filled).isInstanceOf(IncompleteInputException.class);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dicom", "png", "jpeg", "tiff", "pdf", "zip"})
    void damageGivesAFilmOrARefusalThatNamesTheFile(String kind) throws IOException {

        byte[] whole = sample(kind);
        for (int turn = 0; turn < Integer.getInteger("filmgate.fuzz", 60); turn++) {
            byte[] bytes = Mutations.of(whole, turn);
            try {
                isWhole(bytes);
                assertThat(compose(folder.resolve("file"), "caption on").films())
                        .isNotEmpty();
            } catch (BadInputException refusal) {
                assertThat(refusal).hasMessageStartingWith("file");
            }
        }
    }

    @Test
    void aFolderWaitsForImagesForCopiesAndForItsCount() throws IOException {
        Path study = Files.createDirectory(folder.resolve("study"));
        Files.writeString(study.resolve("print.job"), "files 2\n");
        assertWaits(study, "holds no image");
        Files.write(study.resolve("a"), sample("png"));
        assertWaits(study, "1 of the 2 files");
        Path draft = Files.write(study.resolve("b.part"), new byte[1]);
        assertWaits(study, "study/b.part: still being copied");
        Files.move(draft, study.resolve("b"));
        assertWaits(study, "study/b: empty");
        Files.write(study.resolve("b"), sample("dicom"));
        assertThat(CompletenessCheck.isWhole(input(study))).isFalse();
    }

    @Test
    void aZipInAFolderIsUnpackedToo() throws IOException {
        Path study = Files.createDirectory(folder.resolve("study"));
        Files.writeString(study.resolve("print.job"), "files 1\n");
        Files.write(study.resolve("a"), Pictures.zip(Map.of("a", sample("png"), "b", sample("png"))));
        assertThat(CompletenessCheck.isWhole(input(study))).isFalse();
        assertThat(images(compose(study))).hasSize(2);
    }

    private static void assertWaits(Path study, String reason) {
        assertThatThrownBy(() -> CompletenessCheck.isWhole(input(study)))
                .isInstanceOf(IncompleteInputException.class)
                .hasMessageContaining(reason);
    }
}

package io.filmgate.compose.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.FileSlicesInputStream;
import io.filmgate.compose.page.Page;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Mutations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The worker process: a crash, a hang or too much memory fails one image, and the next gets a new worker. */
class NativeDecodersTest {
    /** Four signed 12-bit samples. */
    private static final byte[] SAMPLE = HexFormat.of()
            .parseHex(
                    "FF4FFF5100290000000000040000000100000000000000000000000400000001000000000000000000018B0101"
                            + "FF52000C00000001000004040001FF5C00044060FF640005000178FF90000A0000000000170001FF93DFE01806CB08A57FC4FFD9");

    private static final Duration LONG = Duration.ofMinutes(1);

    @TempDir
    Path folder;

    private final Set<ProcessHandle> others = ProcessHandle.current().children().collect(Collectors.toSet());

    private List<ProcessHandle> workers() {
        return ProcessHandle.current()
                .children()
                .filter(child -> !others.contains(child) && child.isAlive())
                .toList();
    }

    @AfterEach
    void stopWorkers() {
        workers().forEach(ProcessHandle::destroyForcibly);
    }

    private int[] decode(NativeDecoders decoders, byte[] bytes) throws IOException {
        Path file = Files.write(folder.resolve("coded"), bytes);
        DecoderErrorTranslator guard = new DecoderErrorTranslator(file, "coded", "JPEG 2000", ProblemCode.BAD_DICOM);
        try (FileSlicesInputStream in = FileSlicesInputStream.whole(file)) {
            Codestream stream = Jpeg2000Header.read(in, guard);
            decoders.decode(stream, in, folder.resolve("samples"), guard);
            try (DecodedImage image = new DecodedImage(folder.resolve("samples"), stream)) {
                int[] row = new int[stream.columns() * stream.components()];
                image.read(row);
                return row;
            }
        }
    }

    @Test
    void theWorkerStartsOnFirstNeedIsReplacedWhenItDiesAndStopsWhenIdle() throws IOException {
        NativeDecoders decoders = new NativeDecoders(new NativeDecoders.Limits(512, LONG, Duration.ofSeconds(1)));
        assertThat(workers()).isEmpty();
        assertThat(decode(decoders, SAMPLE)).containsExactly(0, 2047, 2048, 4095);
        workers().forEach(ProcessHandle::destroyForcibly);
        assertThat(decode(decoders, SAMPLE)).containsExactly(0, 2047, 2048, 4095);
        await().atMost(LONG).until(() -> workers().isEmpty());
    }

    @Test
    void aWorkerThatHangsIsEnded() throws Exception {
        NativeDecoders decoders = new NativeDecoders(new NativeDecoders.Limits(512, Duration.ofMillis(300), LONG));
        assertThat(decoders.problem()).isEmpty();
        Dcmtk.run(folder, "sh", "-c", "kill -STOP " + workers().get(0).pid());
        assertThatThrownBy(() -> decode(decoders, SAMPLE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("coded: decoding it goes past the decoder's limit");
        await().atMost(LONG).until(() -> workers().isEmpty());
    }

    /** Code-blocks of 4 x 4 take far more memory than the image's size suggests. */
    @Test
    void aWorkerThatGrowsPastItsLimitIsEnded() throws IOException {
        byte[] greedy = SAMPLE.clone();
        ByteBuffer.wrap(greedy)
                .putInt(8, 4000)
                .putInt(12, 4000)
                .putInt(24, 4000)
                .putInt(28, 4000)
                .putShort(55, (short) 0);
        NativeDecoders decoders = new NativeDecoders(new NativeDecoders.Limits(210, LONG, LONG));
        assertThatThrownBy(() -> decode(decoders, greedy))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("limit of 210 MB");
        assertThat(decode(decoders, SAMPLE)).containsExactly(0, 2047, 2048, 4095);
    }

    @Property(tries = 300, seed = "13")
    void aDamagedHeaderIsReadOrRefused(@ForAll long seed) throws IOException {
        Path file = Files.write(Files.createTempFile("damaged", ".j2k"), Mutations.of(SAMPLE, seed));
        try (FileSlicesInputStream in = FileSlicesInputStream.whole(file)) {
            Codestream stream = Jpeg2000Header.read(
                    in, new DecoderErrorTranslator(file, "coded", "JPEG 2000", ProblemCode.BAD_DICOM));
            assertThat(stream.end()).isBetween(stream.start(), in.length());
            assertThat(stream.samples()).isBetween(1L, 4 * Page.MAX_PIXELS);
        } catch (BadInputException refused) {
            assertThat(refused).hasMessageStartingWith("coded: ");
        } finally {
            Files.delete(file);
        }
    }
}

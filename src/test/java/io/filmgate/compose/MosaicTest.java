package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.PrintJob;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MosaicTest extends SliceFixture {
    private static Value text(Vr vr, String text) {
        return new Value.Bytes(vr, text.getBytes(StandardCharsets.US_ASCII));
    }

    /** Three sagittal slices of 4 x 4, with the values 100, 200 and 300. */
    private static DataSet mosaic() {
        return slice(1, 1, 0, 8, (x, y) -> 100 * (1 + x / 4 + 2 * (y / 4)))
                .put(Tag.MODALITY, "MR")
                .put(Tag.IMAGE_TYPE, "ORIGINAL\\PRIMARY\\M\\MOSAIC")
                .put(Tag.IMAGE_ORIENTATION_PATIENT, "0\\1\\0\\0\\0\\-1")
                .put(Tag.SPACING_BETWEEN_SLICES, "1")
                .put(0x00190010, text(Vr.LO, "SIEMENS MR HEADER "))
                .put(0x0019100A, new Value.Bytes(Vr.US, new byte[] {3, 0}))
                .put(0x0019100C, text(Vr.IS, "1000"));
    }

    private static byte[] header(String... normal) {
        ByteBuffer out = ByteBuffer.allocate(100 + 20 * normal.length).order(ByteOrder.LITTLE_ENDIAN);
        out.put("SV10".getBytes(StandardCharsets.US_ASCII)).putInt(8, 1).position(16);
        out.put("SliceNormalVector".getBytes(StandardCharsets.US_ASCII))
                .putInt(92, normal.length)
                .position(100);
        for (String number : normal) {
            out.putInt(4).putInt(4).putLong(0).put(Arrays.copyOf(number.getBytes(StandardCharsets.US_ASCII), 4));
        }
        return out.array();
    }

    private static DataSet with(byte[] header) {
        return mosaic().put(0x00290010, text(Vr.LO, "SIEMENS CSA HEADER"))
                .put(0x00291010, new Value.Bytes(Vr.OB, header));
    }

    @ParameterizedTest
    @CsvSource({"1, L", "-1, R"})
    void itsSlicesRunTheWayThatItsHeaderSays(String x, String side) throws IOException {
        add(with(header(x, "0", "0")));
        assertThat(tones(compose(study()))).containsExactly(100, 200, 300);
        assertThat(tones(compose(study(), "slab 2"))).containsExactly(150, 300);
        assertThat(captions().get(2)).contains("Fr 3/3", "Pos " + side + " 2.0 mm");
        assertThat(captions("frames 1").get(0)).contains("b 1000");
    }

    @Test
    void withADamagedHeaderItsSlicesHaveNoPosition() throws IOException {
        add(with(Arrays.copyOf(header("1", "0", "0"), 130)));
        assertThat(captions()).hasSize(3).noneMatch(caption -> caption.contains("Pos"));
        assertThat(compose(study()).warnings()).singleElement().asString().contains("no position");
    }

    @Test
    void withNoCountItIsPrintedWhole() throws IOException {
        PrintJob job = compose(mosaic().put(0x00190010, text(Vr.LO, "OTHER ")));
        assertThat(only(job).columns()).isEqualTo(8);
        assertThat(job.warnings()).singleElement().asString().contains("printed whole");
    }
}

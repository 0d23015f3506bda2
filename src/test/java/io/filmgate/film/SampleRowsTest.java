package io.filmgate.film;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.SampleRows;
import io.filmgate.support.FileStamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SampleRowsTest {
    @Property(seed = "18", tries = 40)
    void everyLayoutOfRgbGivesTheSameChannels(
            @ForAll @IntRange(min = 1, max = 301) int columns,
            @ForAll @IntRange(min = 1, max = 301) int rows,
            @ForAll boolean byPlane,
            @ForAll boolean swapped)
            throws IOException {
        byte[] stored = new byte[3 * columns * rows + 1 & ~1];
        new Random(columns).nextBytes(stored);
        Path path = Files.write(Files.createTempFile("samples", ".raw"), stored);
        TransferSyntax syntax = swapped ? TransferSyntax.EXPLICIT_BIG : TransferSyntax.EXPLICIT_LITTLE;
        HardcopyImage image = new HardcopyImage(
                new DicomFile(path, "test", new DataSet(), new DataSet(), syntax.uid(), 0),
                FileStamp.of(path),
                new Value.Bulk(Vr.OW, 0, stored.length),
                columns,
                rows,
                8,
                8,
                false,
                "",
                byPlane ? HardcopyImage.Samples.RGB_BY_PLANE : HardcopyImage.Samples.RGB_BY_PIXEL,
                Optional.empty());
        try {
            for (int channel = 0; channel < 3; channel++) {
                try (SampleRows samples = SampleRows.ofChannel(image, channel)) {
                    for (int row = 0; row < rows; row++) {
                        int first = byPlane ? (channel * rows + row) * columns : 3 * row * columns + channel;
                        assertThat(samples.next())
                                .isEqualTo(IntStream.range(0, columns)
                                        .map(column ->
                                                stored[first + column * (byPlane ? 1 : 3) ^ (swapped ? 1 : 0)] & 255)
                                        .toArray());
                    }
                }
            }
        } finally {
            Files.delete(path);
        }
    }
}

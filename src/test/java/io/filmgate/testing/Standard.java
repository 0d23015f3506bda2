package io.filmgate.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;

/** The tables of DICOM PS3.14, which are NEMA's. */
public final class Standard {
    private Standard() {}

    /** The second column of a table, such as {@code B-1_jnd_luminance}. */
    public static double[] table(String name) throws IOException {
        try (InputStream in = Standard.class.getResourceAsStream("/ps3.14/" + name + ".csv")) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> Character.isDigit(line.charAt(0)))
                    .mapToDouble(line -> Double.parseDouble(line.split(",")[1]))
                    .toArray();
        }
    }
}

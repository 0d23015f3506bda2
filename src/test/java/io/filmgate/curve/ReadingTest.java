package io.filmgate.curve;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingTest {
    private static final String CLEAN = "max 255\namb 1.5\n0 0.5\n128 30.125\n255 1200\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFFMAX\t255\r\nAmb\t1.5\r\n\r\n0\t0.5\r\n128\t30.125\r\n255\t1200",
                "max,255\namb,1.5\n,\n0,0.5\n128,30.125\n255,1200\n",
                "sep=;\nmax;255;\namb;1,5;\n;;\nDDL;cd/m²;\n0;0,5;\n128;30,125;\n255;1200;\n",
                "\"max\",\"255\"\n\"amb\",\"1,5\"\n\"# a, remark\",\n\"0\",\"0,5\"\n128,\"30,125\"\n255,\"1.200,0\"\n",
                "Room 3 monitor, 2024\nmax = 255\nambient: 1.5 cd/m2\n0, .5\n128, 30.125cd/m²\n255, 1.2e3\n",
                "max 255 amb 1.5 255 1200 0 0.5 # two\n128 30.125\n",
                "max\n255\namb\n1.5\n0\n0.5\n128\n30.125\n255\n1200\n",
                "0 0.5\n128 30.125\n255.0 1,200.0\namb 1.5\nmax 255\n",
                "max,255\namb,1.5\nStep,Luminance,DDL,Remark\n1,0.5,0,\n2,30.125,128,read twice\n3,1200,255,\n",
                "cd/m2,DDL,Note\n255,max,\namb,1.5,\n0.5,0,ok\n30.125,128,\n1200,255,\n",
                "DDL,Luminance\namb,1.5\n0,0.5\n128,30.125\n255,1200\n",
                "Reflected ambient;1,5\nMax DDL;255\nDDL;cd/m²\n0;0,5\n128;30,125\n255;1200\n",
                "Ambient luminance (cd/m²):\t1.5\nHighest level = 255\nPolynomial order 0\n0 0.5\n128 30.125\n255 1200\n",
                "max,255\n0,0.5\n128,30.125\n255,1200\nReflected Ambient Light [cd/m2],1.5\n",
                "L_amb 1.5 cd/m2\nMax. grey level: 255\n0 0.5\n128 30.125\n255 1200\n",
                "Work order 4711\nMeasured by Max Meier, room 3\nAmbient temperature 21 C\nAmbient light test\n"
                        + CLEAN,
                "max 255\namb 1.5\nLum DDL\n0.5 0\n30.125 128\n1200 255\n"
            })
    void filesAsPeopleSaveThemGiveTheCleanResult(String text) throws IOException {
        assertThat(export(read(text.getBytes(UTF_8)))).isEqualTo(export(read(CLEAN.getBytes(UTF_16))));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 1/254 100|line 1: max is missing",
                "1 1/255 100|line 1: max is missing",
                "Reflected ambient;n.a./max 255/0 1/255 99|line 1: \"Reflected ambient;n.a.\" names the ambient light",
                "Reflected ambient;/max 255/0 1/255 99|names the ambient light",
                "Reflected ambient;O,5/max 255/0 1/255 99|names the ambient light",
                "Room ambient light 25 lx/max 255/0 1/255 99|names the ambient light",
                "Read with ambient of about 0.5/max 255/0 1/255 99|names the ambient light",
                "max 255/Light box: bright/0 1/255 99|line 2: \"Light box: bright\" names the illumination",
                "Levels up to max 1023 or so/0 1/255 99|names max",
                "max 255/Fit order;five/0 1/255 99|names the order",
                "max 255/0 1/255 1,234|line 3: \"1,234\" is ambiguous",
                "max 255/0 0.5/255 1,234|line 3: \"1,234\" is ambiguous",
                "max 255/0;0,5/128;50,5/255;1,234|line 4: \"1,234\" is ambiguous",
                "max 255/0;0,5/255;1.234|line 3: \"1.234\" is ambiguous",
                "max 4095/0 1/1,024 9|line 3: \"1,024\" is ambiguous",
                "max 255/lum 2.000/0 3.00/255 0.20|line 2: \"2.000\" is ambiguous",
                "max,255/0,0,5/255,99,5|line 2: a row is a DDL and one value",
                "max 255/0 1/128/255 99|line 3: \"128\" has no value",
                "max 255/0 /128 /255 /|line 2: \"0\" has no value",
                "max 255/0 dark|line 2: \"dark\" is not a number",
                "max 255/0 1/oops/255 99|line 3: \"oops\" is neither",
                "max 255/amd 10/0 1/255 99|line 2: \"amd\" is neither",
                "max 255/O 1/128 5/255 99|line 2: \"O\" is neither",
                "max 255/0 NaN/255 99|line 2: \"NaN\" is not a number",
                "max 255/0.5 1/255 99|line 2: \"0.5\" cannot be a DDL",
                "max 255/amb 1/amb 2/0 1/255 99|line 3: amb has another value on line 2",
                "max 65536/0 1/255 99|line 1: \"65536\" cannot be max",
                "max 255/0 1/300 99|at least two DDLs"
            })
    void whatIsWrongOrAmbiguousIsNamed(String lines, String message) {
        assertThatThrownBy(() -> read((lines.replace('/', '\n') + "\n").getBytes(UTF_8)))
                .isExactlyInstanceOf(BadInputException.class)
                .hasMessageStartingWith("a.lut")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "# title\n", "max 255\n", "max 255\n0 1\n25", "max 255\n0 1\n\0\0\0"})
    void aFileThatStopsShortIsIncomplete(String text) {
        assertThatThrownBy(() -> read(text.getBytes(UTF_8))).isInstanceOf(IncompleteInputException.class);
    }

    @Test
    void dcmtksRepairsAreMadeAndReported() throws IOException {
        Characteristics device = read("max 9\n0 -1\n9 4\n9 5\n12 7\n5 6\n".getBytes(UTF_8));
        assertThat(device.minValue()).isZero();
        assertThat(device.valueAt(9)).isEqualTo(5);
        assertThat(String.join("\n", device.warnings()))
                .contains(
                        "line 2 (DDL 0): -1 is negative",
                        "value of line 3",
                        "line 5 (DDL 12): above max",
                        "not monotonic");
    }

    @Property(tries = 1500, seed = "3")
    void damagedFilesGiveACurveOrAClearError(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("DDL,Lum,Note\n" + CLEAN + "ord 2\nlum 100\n");
        String pieces = "0123456789,.;\"'#:= \t\n-e\0Ødİ";
        for (int edit = random.nextInt(6); edit >= 0; edit--) {
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(3), "" + pieces.charAt(random.nextInt(pieces.length())));
        }
        try {
            DeviceType type = DeviceType.values()[random.nextInt(4)];
            var bytes = new ByteArrayInputStream(text.toString().getBytes(UTF_8));
            assertThat(export(Characteristics.read(bytes, "a.lut", type))).doesNotContain("NaN", "Infinity");
        } catch (BadInputException refused) {
            assertThat(refused).hasMessageStartingWith("a.lut");
        } catch (IllegalArgumentException unusable) {
            assertThat(unusable.getMessage()).containsAnyOf("illumination", "black", "densities");
        }
    }

    private static Characteristics read(byte[] bytes) throws IOException {
        return Characteristics.read(new ByteArrayInputStream(bytes), "a.lut", DeviceType.MONITOR);
    }

    private static String export(Characteristics device) throws IOException {
        StringBuilder text = new StringBuilder();
        DisplayFunction.cielab(device).export(text);
        return text.toString();
    }
}

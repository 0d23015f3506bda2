package io.filmgate.compose;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.SampleRows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Form fields, form objects and JPEG 2000 pictures, on a page of one inch. */
class PdfContentTest extends CodecFixture {
    private static String stream(String entries, String content) {
        return "<<" + entries + "/Length " + content.length() + ">>stream\n" + content + "\nendstream";
    }

    /** The objects are numbered from 5. */
    private Path pdf(String catalogue, String page, String content, String... objects) throws IOException {
        List<String> all = Stream.concat(
                        Stream.of(
                                "<</Type/Catalog/Pages 2 0 R" + catalogue + ">>",
                                "<</Type/Pages/Kids[3 0 R]/Count 1>>",
                                "<</Type/Page/Parent 2 0 R/MediaBox[0 0 72 72]/Contents 4 0 R" + page + ">>",
                                stream("", content)),
                        Stream.of(objects))
                .toList();
        StringBuilder file = new StringBuilder("%PDF-1.7\n");
        StringBuilder table = new StringBuilder("xref\n0 " + (all.size() + 1) + "\n0000000000 65535 f \n");
        for (int at = 0; at < all.size(); at++) {
            table.append("%010d 00000 n \n".formatted(file.length()));
            file.append(at + 1).append(" 0 obj\n").append(all.get(at)).append("\nendobj\n");
        }
        return Files.writeString(
                folder.resolve("report"),
                file + "" + table + "trailer<</Root 1 0 R/Size " + (all.size() + 1) + ">>\nstartxref\n" + file.length()
                        + "\n%%EOF\n",
                ISO_8859_1);
    }

    private Path form(String form, String field) throws IOException {
        return pdf(
                "/AcroForm<</Fields[5 0 R]" + form + ">>",
                "/Annots[5 0 R]",
                "",
                "<</Type/Annot/Subtype/Widget/T(side)/Rect[2 30 70 50]" + field + ">>",
                stream("/Subtype/Form/BBox[0 0 68 20]", ""));
    }

    private static long ink(PrintJob job) throws IOException {
        return IntStream.of(pixels(job)).filter(value -> value < 2000).count();
    }

    private String jpeg2000(String entries, int components, int bits, IntBinaryOperator sample) throws Exception {
        Files.write(
                folder.resolve("in.rawl"),
                bytes(
                        IntStream.range(0, 64 * 64 * components)
                                .map(at -> sample.applyAsInt(at / 4096, at % 64))
                                .toArray(),
                        bits));
        Path coded = run("opj_compress -i in.rawl -n 3 -TP R -F 64,64,%d,%d,u %s -o coded.j2k"
                .formatted(components, bits, components == 3 ? "-mct 1" : ""));
        return stream(
                "/Subtype/Image/Width 64/Height 64/Filter/JPXDecode" + entries, Files.readString(coded, ISO_8859_1));
    }

    private Path pictured(String... objects) throws IOException {
        return pdf("", "/Resources<</XObject<</P 5 0 R>>>>", "72 0 0 72 0 0 cm /P Do", objects);
    }

    private void assertHalves(int left, int right, String... objects) throws IOException {
        int[] pixels = pixels(compose(pictured(objects)));
        assertThat(new int[] {pixels[150 * 300 + 70], pixels[150 * 300 + 230]}).containsExactly(left, right);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "/NeedAppearances true/DA(/Helv 12 Tf 0 g);/FT/Tx/V(LEFT)",
                ";/FT/Tx/V(LEFT)/DA(/Helv 0 Tf 0 g)",
                ";/FT/Tx/V(LEFT)/DA(/Gone 12 Tf)",
                "/NeedAppearances true;/FT/Tx/V(LEFT)/AP<</N 6 0 R>>",
                ";/FT/Tx/V<FEFF5C717530>",
                ";/FT/Ch/Ff 131072/Opt[(LEFT)(RIGHT)]/V(LEFT)",
                ";/FT/Btn/V/Yes/AS/Yes",
                ";/FT/Btn/V/Yes"
            })
    void aFilledFieldWithoutAnAppearanceShowsItsValue(String form, String field) throws IOException {
        PrintJob job = compose(form(Objects.toString(form, ""), field + "/F 4"));
        assertThat(ink(job)).isGreaterThan(100);
        assertThat(job.warnings()).isEmpty();
    }

    @Test
    void aFieldThatIsOffSecretOrNotForPrintingStaysBlank() throws IOException {
        assertThat(ink(compose(form("", "/F 4/FT/Btn/V/Off")))).isZero();
        assertThat(ink(compose(form("", "/F 4/FT/Tx/Ff 8192/V(secret)")))).isZero();
        assertThat(compose(form("", "/FT/Tx/V(LEFT)")).warnings())
                .singleElement()
                .asString()
                .contains("not for printing");
    }

    @Test
    void radioButtonsThatCannotBeToldApartAreNotAllMarked() throws IOException {
        String button = "<</Type/Annot/Subtype/Widget/Parent 5 0 R/F 4/Rect[2 30 20 50]>>";
        PrintJob job = compose(pdf(
                "/AcroForm<</Fields[5 0 R]>>",
                "/Annots[6 0 R 7 0 R]",
                "",
                "<</FT/Btn/Ff 32768/T(side)/V/Left/Kids[6 0 R 7 0 R]>>",
                button,
                button));
        assertThat(ink(job)).isZero();
        assertThat(job.warnings()).singleElement().asString().contains("buttons");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/Group<</S/Transparency>>"})
    void aFormObjectThatDrawsItselfIsReported(String group) throws IOException {
        String resources = "/Resources<</XObject<</F 5 0 R>>>>";
        PrintJob job = compose(pdf(
                "",
                resources,
                "/F Do",
                stream("/Subtype/Form/BBox[0 0 72 72]" + group + resources, "0 0 9 9 re f /F Do /F Do")));
        assertThat(job.warnings()).singleElement().asString().contains("report, page 1", "draws itself");
        assertThat(ink(job)).isPositive();
    }

    @Test
    void jpeg2000PicturesKeepTheirColours() throws Exception {
        assertHalves(819, 3276, jpeg2000("", 1, 8, (component, column) -> column < 32 ? 51 : 204));
        assertHalves(
                3276,
                819,
                jpeg2000("/ColorSpace/DeviceGray/Decode[1 0]", 1, 12, (component, column) -> column < 32 ? 819 : 3276));
        assertHalves(
                1224,
                2404,
                jpeg2000("/ColorSpace/DeviceRGB", 3, 8, (component, column) -> component == column / 32 ? 255 : 0));
        assertHalves(
                4095,
                819,
                jpeg2000("/ColorSpace[/Indexed/DeviceGray 1<FF33>]", 1, 4, (component, column) -> column / 32));
    }

    @Test
    void jpeg2000MasksAreApplied() throws Exception {
        String mask = jpeg2000("/ColorSpace/DeviceGray", 1, 8, (component, column) -> column < 32 ? 255 : 0);
        assertHalves(819, 4095, jpeg2000("/SMask 6 0 R", 1, 8, (component, column) -> 51), mask);
        assertHalves(
                819,
                4095,
                stream("/Subtype/Image/Width 1/Height 1/BitsPerComponent 8/ColorSpace/DeviceGray/SMask 6 0 R", "3"),
                mask);
        assertHalves(
                819,
                4095,
                jpeg2000("/SMaskInData 1", 2, 8, (component, column) -> component == 0 ? 51 : column < 32 ? 255 : 0));
    }

    @Test
    void aDamagedJpeg2000PictureFailsThePage() throws Exception {
        String picture = jpeg2000("", 1, 8, (component, column) -> column * 4);
        assertThat(refusal(pictured(picture.replace("\u00FF\u0090", "\0\0"))))
                .contains("bad-pdf", "report, page 1", "JPEG 2000");
    }

    /** OpenJPEG marks three components without a colour transform as sYCC. These are pure red. */
    @Test
    void aYccJpeg2000PictureKeepsItsColourOnAColourPrinter() throws Exception {
        Files.write(
                folder.resolve("in.rawl"),
                bytes(
                        IntStream.range(0, 3 * 4096)
                                .map(at -> new int[] {76, 85, 255}[at / 4096])
                                .toArray(),
                        8));
        Path coded = run("opj_compress -i in.rawl -n 3 -F 64,64,3,8,u -mct 0 -o coded.jp2");
        keys.add("SupportsColor = true");
        HardcopyImage page = only(compose(pictured(
                stream("/Subtype/Image/Width 64/Height 64/Filter/JPXDecode", Files.readString(coded, ISO_8859_1)))));
        int[] rgb = new int[3];
        for (int channel = 0; channel < 3; channel++) {
            try (SampleRows rows = SampleRows.ofChannel(page, channel)) {
                rgb[channel] = rows.next()[150];
            }
        }
        assertThat(rgb).containsExactly(254, 0, 0);
    }

    @Test
    void aPageIsStoredInASmallShareOfItsPixelsSize() throws IOException {
        HardcopyImage page = only(compose(pdf("", "", "0 g 10 10 30 30 re f")));
        assertThat(Files.size(page.file().path())).isLessThan(page.pixels().length() / 20);
    }
}

package io.filmgate.compose;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.input.InputCollector;
import io.filmgate.compose.input.InputFaults;
import io.filmgate.compose.input.InputFile;
import io.filmgate.compose.input.SkippedFiles;
import io.filmgate.compose.page.TempFiles;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream.UnicodeExtraFieldPolicy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Images that a ZIP stores without compression are read where they lie. */
class StoredZipTest extends ComposeFixture {

    private static byte[] slice(int number) {
        DataSet image = Images.window(Images.grey(2, 1, number, 4000 - number), "2048", "4096");
        return DicomFile.encode(image.put(Tag.INSTANCE_NUMBER, number));
    }

    /** An entry whose name ends in z is deflated. */
    private Path zip(Map<String, byte[]> files) throws IOException {
        Path file = folder.resolve("study.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> member : new TreeMap<>(files).entrySet()) {
                ZipEntry entry = new ZipEntry(member.getKey());
                CRC32 checksum = new CRC32();
                checksum.update(member.getValue());
                if (!member.getKey().endsWith("z")) {
                    entry.setMethod(ZipEntry.STORED);
                    entry.setSize(member.getValue().length);
                    entry.setCrc(checksum.getValue());
                }
                entry.setExtra(new byte[] {1, 2, 0, 0});
                zip.putNextEntry(entry);
                zip.write(member.getValue());
            }
        }
        return file;
    }

    @Test
    void storedAndDeflatedEntriesGiveTheirOwnPixels() throws IOException {
        Path zip = zip(Map.of(
                "a",
                slice(4),
                "b/print.job",
                "layout 2 2".getBytes(UTF_8),
                "c",
                slice(2),
                "dz",
                slice(3),
                "e",
                slice(1)));
        assertThat(pixels(compose(zip))).containsExactly(1, 3999, 2, 3998, 3, 3997, 4, 3996);
    }

    @Test
    void aStoredImageTakesNoTemporaryFile() throws IOException {
        Path zip = zip(Map.of("az", slice(3), "b", slice(1), "c", slice(2)));
        assertThat(members(zip)).extracting(member -> member.path().equals(zip)).containsExactly(false, true, true);
    }

    private List<InputFile> members(Path zip) throws IOException {
        try (TempFiles scratch = new TempFiles(folder)) {
            InputCollector files =
                    new InputCollector(scratch, new WarningCollector(), new SkippedFiles(), new InputFaults());
            files.add(zip, "study.zip");
            return files.members();
        }
    }

    @ParameterizedTest
    @CsvSource({"Röntgen,IBM437,false", "Röntgen,UTF-8,false", "Рентген,IBM866,true"})
    void aNameIsReadAsItsWriterMeantIt(String name, String encoding, boolean unicodeField) throws IOException {
        Path file = folder.resolve("study.zip");
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file)) {
            zip.setEncoding(encoding);
            zip.setUseLanguageEncodingFlag(false);
            zip.setCreateUnicodeExtraFields(
                    unicodeField ? UnicodeExtraFieldPolicy.ALWAYS : UnicodeExtraFieldPolicy.NEVER);
            zip.putArchiveEntry(new ZipArchiveEntry(name));
            zip.write(slice(1));
            zip.closeArchiveEntry();
        }
        assertThat(members(file)).extracting(InputFile::name).containsExactly("study.zip/" + name);
    }

    /** The first sets the flag for a password, and the second the method Zstandard. */
    @ParameterizedTest
    @CsvSource({"8,1", "10,93"})
    void anEntryThatCannotBeUnpackedIsNamed(int field, byte value) throws IOException {
        Path zip = zip(Map.of("az", slice(1)));
        byte[] bytes = Files.readAllBytes(zip);
        bytes[new String(bytes, ISO_8859_1).lastIndexOf("PK\1\2") + field] = value;
        assertThat(refusal(Files.write(zip, bytes))).contains("bad-zip: study.zip/az", "password");
    }

    @Test
    void anImageThatIsCutShortDoesNotBorrowTheNextEntrysBytes() throws IOException {
        byte[] cut = Arrays.copyOf(slice(1), slice(1).length - 2);
        assertThat(refusal(zip(Map.of("a", cut, "b", slice(2))))).startsWith("bad-zip: study.zip/a: cut short");
    }

    @Test
    void aChangedPixelIsCaughtByTheChecksum() throws IOException {
        byte[] image = slice(1);
        Path zip = zip(Map.of("a", image));
        byte[] bytes = Files.readAllBytes(zip);
        bytes[new String(bytes, ISO_8859_1).indexOf(new String(image, ISO_8859_1)) + image.length - 1] ^= 1;
        assertThat(refusal(Files.write(zip, bytes))).contains("study.zip/a", "checksum is wrong");
    }

    @Test
    void onlyTheRawTwinIsLeftOut() throws IOException {
        DataSet raw = Images.plain(2, 2)
                .put(Tag.PRESENTATION_INTENT_TYPE, "FOR PROCESSING")
                .put(Tag.VIEW_POSITION, "AP");
        DataSet shown = Images.flat(2, 2)
                .put(Tag.PRESENTATION_INTENT_TYPE, "FOR PRESENTATION")
                .put(Tag.VIEW_POSITION, "AP");
        assertThat(pixels(compose(zip(Map.of("a", DicomFile.encode(raw), "b", DicomFile.encode(shown))))))
                .containsExactly(2000, 2000, 2000, 2000);
    }
}

package io.filmgate.compose.picture;

import com.drew.imaging.jpeg.JpegMetadataReader;
import com.drew.imaging.jpeg.JpegProcessingException;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifReader;
import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.ColourChannel;
import io.filmgate.compose.page.Decoder;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.FileSlicesInputStream;
import io.filmgate.compose.page.JpegHeader;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.PageSource;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.compose.page.TempFiles;
import io.filmgate.compose.page.TurnedBitmap;
import io.filmgate.text.ProblemCode;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A PNG or JPEG file, or all the pages of a TIFF file. */
public final class Picture implements PageSource {
    private record Part(int image, PictureHeader shape) {}

    private final DecoderErrorTranslator guard;
    private final TempFiles scratch;
    private final List<Part> parts;
    private final List<Page> pages = new ArrayList<>();
    private final Decoder decoder;

    /** {@code format} is PNG, JPEG or TIFF. */
    public Picture(Path file, String name, String format, TempFiles scratch) throws IOException {
        this.guard = new DecoderErrorTranslator(file, name, format, ProblemCode.BAD_PICTURE);
        this.scratch = scratch;
        try (FileSlicesInputStream in = FileSlicesInputStream.whole(file)) {
            this.parts = guard.call(() -> switch (format) {
                case "PNG" -> List.of(new Part(0, png(in)));
                case "JPEG" -> List.of(new Part(0, jpeg(in)));
                default -> tiff(in);
            });
        }
        for (Part part : parts) {
            pages.add(part.shape().page(guard));
        }
        this.decoder = Decoder.open(format, FileSlicesInputStream.whole(file), guard);
    }

    @Override
    public List<Page> pages() {
        return pages;
    }

    @Override
    public Bitmap render(int page, ColourChannel channel) throws IOException {
        Part part = parts.get(page);
        PictureHeader shape = part.shape();
        var bounds = decoder.bounds(part.image());
        if (bounds.width != shape.columns() || bounds.height != shape.rows()) {
            throw guard.damaged("it gives two sizes");
        }
        Bitmap stored = new PictureBitmap(decoder, part.image(), shape, guard, channel);
        return TurnedBitmap.of(
                stored,
                (int) shape.columns(),
                (int) shape.rows(),
                PageTransform.ofExif(shape.orientation()),
                scratch::next);
    }

    @Override
    public void close() throws IOException {
        decoder.close();
    }

    private static PictureHeader png(FileSlicesInputStream in) throws IOException {
        in.seek(16);
        long columns = in.readUnsignedInt();
        long rows = in.readUnsignedInt();
        int depth = in.readUnsignedByte();
        int samples = switch (in.readUnsignedByte()) {
            case 3 -> 1;
            case 0, 4 -> 2;
            default -> 4; // With the alpha that a transparent colour adds.
        };
        return new PictureHeader(columns, rows, Math.min(16, depth) * samples, 1, 1, false, 0);
    }

    private PictureHeader jpeg(FileSlicesInputStream in) throws IOException {
        JpegHeader header = JpegHeader.read(in).orElseThrow(() -> guard.damaged("it holds no image"));
        if (header.precision() != 8 || header.lossless() || header.jpegLs()) {
            throw guard.damaged("only lossy 8-bit JPEG is read outside DICOM");
        }
        return new PictureHeader(
                header.columns(),
                header.rows(),
                8 * header.components(),
                1,
                exifOrientation(),
                true,
                header.wholeImageBytes());
    }

    private int exifOrientation() throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(guard.file()))) {
            var exif = JpegMetadataReader.readMetadata(in, List.of(new ExifReader()))
                    .getFirstDirectoryOfType(ExifIFD0Directory.class);
            Integer orientation = exif == null ? null : exif.getInteger(ExifIFD0Directory.TAG_ORIENTATION);
            return orientation == null ? 1 : orientation;
        } catch (JpegProcessingException damaged) {
            throw guard.damaged("its markers are damaged");
        }
    }

    private List<Part> tiff(FileSlicesInputStream in) throws IOException {
        List<TiffPage> all = TiffPage.readAll(in, guard.name());
        boolean onlyThumbnails = all.stream().allMatch(TiffPage::isThumbnail);
        List<Part> found = new ArrayList<>();
        for (int image = 0; image < all.size(); image++) {
            if (onlyThumbnails || !all.get(image).isThumbnail()) {
                found.add(new Part(image, all.get(image).shape()));
            }
        }
        return found;
    }
}

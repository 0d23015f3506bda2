package io.filmgate.compose.pdf;

import io.filmgate.compose.codec.Codestream;
import io.filmgate.compose.codec.Jp2Boxes;
import io.filmgate.compose.codec.Jpeg2000Header;
import io.filmgate.compose.codec.NativeDecoders;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.FileSlicesInputStream;
import io.filmgate.compose.page.TempFiles;
import io.filmgate.text.WarningCollector;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.io.RandomAccessReadView;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.color.PDColorSpace;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;

/**
 * Gives PDFBox a page's JPEG 2000 pictures already decoded, as streams in temporary files. It thus never asks ImageIO,
 * where a site may have a plug-in that decodes wrongly.
 */
final class Jpeg2000Pictures implements Closeable {
    private static final int MOST_OPEN = 64;
    private static final List<COSName> MASKS = List.of(COSName.SMASK, COSName.MASK);

    private final TempFiles scratch;
    private final DecoderErrorTranslator guard;
    private final WarningCollector warnings;
    /** Each band of the page draws the same pictures. */
    private final Map<COSStream, COSStream> decoded = new IdentityHashMap<>();

    private final List<RandomAccessRead> open = new ArrayList<>();
    private final List<Path> files = new ArrayList<>();

    Jpeg2000Pictures(TempFiles scratch, DecoderErrorTranslator guard, WarningCollector warnings) {
        this.scratch = scratch;
        this.warnings = warnings;
        this.guard = new DecoderErrorTranslator(guard.file(), guard.name(), "JPEG 2000", guard.code());
    }

    /** The picture itself, unless it or its mask is JPEG 2000. */
    PDImage decoded(PDImage image, PDResources resources) throws IOException {
        if (!(image instanceof PDImageXObject object)) {
            return image;
        }
        if (open.size() > MOST_OPEN) {
            close();
        }
        COSStream stream = object.getCOSObject();
        for (COSName key : MASKS) {
            COSStream mask = stream.getCOSStream(key);
            if (mask != null && isJpeg2000(mask)) {
                stream = withItem(stream, key, plain(mask, resources), resources);
            }
        }
        stream = isJpeg2000(stream) ? plain(stream, resources) : stream;
        return stream == object.getCOSObject() ? image : new PDImageXObject(new PDStream(stream), resources);
    }

    @Override
    public void close() throws IOException {
        for (RandomAccessRead file : open) {
            file.close();
        }
        for (Path file : files) {
            Files.deleteIfExists(file);
        }
        open.clear();
        files.clear();
        decoded.clear();
    }

    private static boolean isJpeg2000(COSStream stream) {
        return new PDStream(stream).getFilters().contains(COSName.JPX_DECODE);
    }

    /** A copy, since other pages may share the picture and outlive these files. */
    private COSStream withItem(COSStream stream, COSName key, COSStream item, PDResources resources)
            throws IOException {
        COSStream copy = isJpeg2000(stream) ? plain(stream, resources) : decoded.get(stream);
        if (copy == null) {
            Path raw = newFile();
            try (InputStream in = stream.createRawInputStream()) {
                Files.copy(in, raw);
            }
            copy = streamOf(raw, stream);
            decoded.put(stream, copy);
        }
        copy.setItem(key, item);
        return copy;
    }

    private COSStream plain(COSStream coded, PDResources resources) throws IOException {
        COSStream known = decoded.get(coded);
        if (known != null) {
            return known;
        }
        Path codestream = newFile();
        Path samples = newFile();
        try (InputStream in = new PDStream(coded).createInputStream(List.of(COSName.JPX_DECODE.getName()))) {
            Files.copy(in, codestream);
        }
        COSStream plain;
        try (FileSlicesInputStream in = FileSlicesInputStream.whole(codestream)) {
            Codestream stream = Jpeg2000Header.read(in, guard);
            COSBase stated = coded.getDictionaryObject(COSName.COLORSPACE);
            Jpeg2000Samples layout = Jpeg2000Samples.of(
                    stream,
                    Jp2Boxes.read(in),
                    coded,
                    stated == null ? Optional.empty() : Optional.of(PDColorSpace.create(stated, resources)),
                    guard);
            NativeDecoders.SHARED.decode(stream, in, samples, guard);
            stream.warnOfMissingParts(guard.name(), warnings);
            plain = picture(
                    layout.writeColour(samples, newFile()),
                    coded,
                    stream,
                    stated == null ? layout.deviceSpace() : stated);
            if (stated == null) {
                plain.removeItem(COSName.DECODE);
            }
            if (layout.hasAlpha() && coded.getInt(COSName.SMASK_IN_DATA, 0) > 0) {
                plain.setItem(
                        COSName.SMASK,
                        picture(
                                layout.writeAlpha(samples, newFile()),
                                new COSDictionary(),
                                stream,
                                COSName.DEVICEGRAY));
            }
        }
        Files.delete(codestream);
        Files.delete(samples);
        decoded.put(coded, plain);
        return plain;
    }

    private COSStream picture(Path bytes, COSDictionary original, Codestream stream, COSBase colourSpace)
            throws IOException {
        COSStream picture = streamOf(bytes, original);
        picture.removeItem(COSName.FILTER);
        picture.removeItem(COSName.DECODE_PARMS);
        picture.setItem(COSName.COLORSPACE, colourSpace);
        picture.setInt(COSName.WIDTH, stream.columns());
        picture.setInt(COSName.HEIGHT, stream.rows());
        picture.setInt(COSName.BITS_PER_COMPONENT, 8);
        return picture;
    }

    private COSStream streamOf(Path file, COSDictionary entries) throws IOException {
        RandomAccessRead bytes = new RandomAccessReadBufferedFile(file);
        open.add(bytes);
        COSStream stream = new COSStream(null, new RandomAccessReadView(bytes, 0, bytes.length()));
        stream.addAll(entries);
        stream.setLong(COSName.LENGTH, bytes.length());
        return stream;
    }

    private Path newFile() {
        Path file = scratch.next();
        files.add(file);
        return file;
    }
}

package io.filmgate.compose.image;

import io.filmgate.compose.image.FrameBitmap.Tones;
import io.filmgate.compose.image.GreyScale.Voi;
import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.FileSlicesInputStream;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.PageSource;
import io.filmgate.compose.page.TempFiles;
import io.filmgate.compose.page.Window;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Value;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A DICOM image, with a page for each frame. */
public final class DicomImage implements PageSource {
    private final Path original;
    private final PixelModule pixels;
    private final Frames frames;
    private final List<Overlay> overlays;
    private final Optional<Window> asked;
    private final TempFiles scratch;
    private final WarningCollector warnings;
    private final List<Page> pages = new ArrayList<>();
    private DicomFile file;
    private @Nullable FileSlicesInputStream bytes;
    private @Nullable Window range;

    /** The file is of {@link ObjectKind#IMAGE}; {@code asked} replaces its own windows. */
    public DicomImage(DicomFile file, Optional<Window> asked, TempFiles scratch, WarningCollector warnings)
            throws IOException {
        this.file = file;
        this.original = file.path();
        this.pixels = PixelModule.read(file);
        this.frames = new Frames(file, pixels, scratch, warnings);
        this.overlays = Overlay.of(file, pixels);
        this.asked = asked;
        this.scratch = scratch;
        this.warnings = warnings;
        for (int frame = 0; frame < pixels.frames(); frame++) {
            FrameAttributes own = new FrameAttributes(file, frame);
            pages.add(new Page(
                    pixels.columns(),
                    pixels.rows(),
                    own.aspect(),
                    own.spacing(),
                    false,
                    Optional.of(own.identity(pixels.frames()))));
        }
    }

    @Override
    public List<Page> pages() {
        return pages;
    }

    @Override
    public Bitmap render(int frame) throws IOException {
        if (file.deflated()) {
            inflate();
        }
        FileSlicesInputStream whole = bytes == null ? FileSlicesInputStream.whole(file.path()) : bytes;
        bytes = whole;
        Tones tones = tones(frame);
        return new FrameBitmap(frames.open(file, frame), frame, pixels, tones, overlays, whole);
    }

    @Override
    public void close() throws IOException {
        frames.close();
        if (bytes != null) {
            bytes.close();
        }
        if (!file.path().equals(original)) {
            Files.deleteIfExists(file.path());
        }
    }

    private Tones tones(int frame) throws IOException {
        if (!pixels.photometric().isGrey()) {
            return pixels.samples() == 1 ? new Tones(Palette.table(file, pixels), "") : Tones.OF_COLOUR;
        }
        GreyScale scale = scale(frame);
        Optional<Voi> stated = asked.isPresent() ? asked.map(Voi::of) : scale.ownVoi();
        Voi voi = stated.isPresent() ? stated.get() : Voi.of(range());
        return new Tones(scale.table(voi), voi.words());
    }

    /** One range for all frames, so that they can be compared. */
    private Window range() throws IOException {
        if (range == null) {
            PixelRange found = new PixelRange(file.data(), pixels);
            for (int index = 0; index < pixels.frames(); index++) {
                try (Frame frame = frames.open(file, index)) {
                    found.add(frame, scale(index));
                }
            }
            range = found.window();
        }
        return range;
    }

    private GreyScale scale(int frame) throws IOException {
        return new GreyScale(new FrameAttributes(file, frame), pixels, warnings);
    }

    /** Deflated data cannot be entered in the middle, so it is unpacked once, with every offset kept. */
    private void inflate() throws IOException {
        Value.Bulk last = (Value.Bulk) file.data().value(Tag.PIXEL_DATA).orElseThrow();
        Path plain = scratch.next();
        BulkCopy.write(
                file,
                new Value.Bulk(last.vr(), file.dataOffset(), last.offset() + last.length() - file.dataOffset()),
                plain,
                file.dataOffset());
        file = new DicomFile(
                plain, file.name(), file.meta(), file.data(), TransferSyntax.EXPLICIT_LITTLE.uid(), file.dataOffset());
    }
}

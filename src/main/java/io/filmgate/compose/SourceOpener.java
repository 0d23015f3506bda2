package io.filmgate.compose;

import io.filmgate.compose.image.BulkCopy;
import io.filmgate.compose.image.DicomImage;
import io.filmgate.compose.image.FrameAttributes;
import io.filmgate.compose.image.ImageContext;
import io.filmgate.compose.image.ObjectKind;
import io.filmgate.compose.input.FileCompletenessCheck;
import io.filmgate.compose.input.FileKind;
import io.filmgate.compose.input.InputFaults;
import io.filmgate.compose.input.InputFile;
import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.ColourChannel;
import io.filmgate.compose.page.CroppedBitmap;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.InvertedBitmap;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.PageAttributes;
import io.filmgate.compose.page.PageSource;
import io.filmgate.compose.page.TempFiles;
import io.filmgate.compose.page.Window;
import io.filmgate.compose.pdf.Pdf;
import io.filmgate.compose.picture.Picture;
import io.filmgate.compose.plan.Display;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.text.BadInputException;
import io.filmgate.text.WarningCollector;
import java.awt.geom.AffineTransform;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Opens a job's files, one at a time: once to learn their pages, and again to draw them. */
final class SourceOpener implements Closeable {
    private final ImageContext context;
    private final double dpi;
    private final TempFiles scratch;
    private final WarningCollector warnings;
    private @Nullable InputFile openFile;
    private Optional<Window> openWindow = Optional.empty();
    private @Nullable PageSource source;

    SourceOpener(ImageContext context, double dpi) {
        this.context = context;
        this.dpi = dpi;
        this.scratch = context.scratch();
        this.warnings = context.warnings();
    }

    /** For another thread of the same job. */
    SourceOpener another(WarningCollector ownWarnings) {
        return new SourceOpener(context.with(ownWarnings), dpi);
    }

    List<PageRef> items(InputFile file) throws IOException {
        PageSource opened = open(file, Optional.empty());
        return IntStream.range(0, opened.pages().size())
                .mapToObj(at -> new PageRef(file, at, opened.pages().get(at)))
                .toList();
    }

    Bitmap render(PageRef item, ColourChannel channel) throws IOException {
        Display display = item.display();
        Bitmap whole;
        if (item.slab().isPresent()) {
            float[] values =
                    SlabValues.of(item.slab().get(), (slice, into) -> readValues(slice, display.window(), into));
            whole = ((DicomImage) reopen(item)).render(item.index(), values, display.turn());
        } else {
            whole = reopen(item).render(item.index(), channel, display.turn(), scratch);
        }
        Page turned = item.source().turned(display.turn());
        Bitmap shown = CroppedBitmap.of(whole, turned.columns(), turned.rows(), display.shownOf(item.source()));
        return display.inverted() ? new InvertedBitmap(shown) : shown;
    }

    /** For a grey DICOM image. They are in the units that the window, or else the image's own, is meant for. */
    void readValues(PageRef slice, Optional<Window> window, float[] into) throws IOException {
        ((DicomImage) reopen(slice, window)).readValues(slice.index(), into);
    }

    Optional<Window> window(PageRef item) throws IOException {
        return reopen(item) instanceof DicomImage image ? image.window(item.index()) : Optional.empty();
    }

    /** From the stored pixels to the page's, if a presentation state applies. */
    Optional<AffineTransform> stateTransform(PageRef item) throws IOException {
        return reopen(item) instanceof DicomImage image ? image.stateTransform(item.index()) : Optional.empty();
    }

    Optional<PageAttributes> attributes(PageRef item) throws IOException {
        return reopen(item).attributes(item.index());
    }

    /** For a job that has failed: decodes the pages that are left, so that every faulty file is named at once. */
    BadInputException failureWith(List<PageRef> items, InputFaults faults) throws IOException {
        for (PageRef item : items) {
            DecoderErrorTranslator.stopIfInterrupted();
            if (faults.has(item.file())) {
                continue;
            }
            try (Bitmap bitmap = render(item, ColourChannel.luma())) {
                short[] values = new short[item.page().columns()];
                for (int row = 0; row < item.page().rows(); row++) {
                    bitmap.fill(row, values);
                }
            } catch (BadInputException fault) {
                faults.add(item.file(), fault);
            }
        }
        return faults.failure();
    }

    @Override
    public void close() throws IOException {
        PageSource last = source;
        source = null;
        if (last != null) {
            last.close();
        }
    }

    private PageSource reopen(PageRef item) throws IOException {
        return reopen(item, item.display().window());
    }

    /** A file that was replaced meanwhile must not print under the first one's name. */
    private PageSource reopen(PageRef item, Optional<Window> window) throws IOException {
        PageSource opened = open(item.file(), window);
        if (item.index() >= opened.pages().size()
                || !opened.pages().get(item.index()).equals(item.source())) {
            throw HardcopyImage.changed(item.file().name());
        }
        return opened;
    }

    private PageSource open(InputFile file, Optional<Window> window) throws IOException {
        if (source == null || !file.equals(openFile) || !window.equals(openWindow)) {
            close();
            openWindow = window;
            openFile = file;
            source = switch (file.kind()) {
                case DICOM -> dicom(file.readDicom());
                case PDF -> new Pdf(file.path(), file.name(), dpi, Optional.empty(), context.text(), scratch, warnings);
                default -> new Picture(file.path(), file.name(), file.kind().name(), scratch);
            };
        }
        return source;
    }

    private PageSource dicom(DicomFile file) throws IOException {
        if (!file.characterSet().isKnown()) {
            warnings.add(
                    file.name(), "its Specific Character Set is unknown, so names were read as Latin-1; check them");
        }
        return switch (ObjectKind.of(file)) {
            case IMAGE -> new DicomImage(file, context.with(openWindow));
            case PDF ->
                new Pdf(
                        unwrap(file),
                        file.name(),
                        dpi,
                        Optional.of(new FrameAttributes(file, 0).identity(1)),
                        context.text(),
                        scratch,
                        warnings);
            default -> throw HardcopyImage.changed(file.name());
        };
    }

    private Path unwrap(DicomFile file) throws IOException {
        Path pdf = scratch.next();
        if (file.data().value(Tag.ENCAPSULATED_DOCUMENT).orElseThrow() instanceof Value.Bulk large) {
            BulkCopy.write(file, large, pdf, 0);
        } else {
            Files.write(pdf, file.data().bytes(Tag.ENCAPSULATED_DOCUMENT));
        }
        FileCompletenessCheck.check(new InputFile(pdf, file.name(), FileKind.PDF));
        return pdf;
    }
}

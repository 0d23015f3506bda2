package io.filmgate.compose.image;

import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.ColourChannel;
import io.filmgate.compose.page.CroppedBitmap;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.PageAttributes;
import io.filmgate.compose.page.PageSource;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.compose.page.TempFiles;
import io.filmgate.compose.page.TurnedBitmap;
import io.filmgate.compose.page.Window;
import io.filmgate.compose.presentation.AnnotatedBitmap;
import io.filmgate.compose.presentation.DisplayedArea;
import io.filmgate.compose.presentation.PresentationState;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.text.BadInputException;
import io.filmgate.text.WarningCollector;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A DICOM image, with a page for each frame, or for each slice of a mosaic. */
public final class DicomImage implements PageSource {
    private final Path original;
    private final String syntaxUid;
    private final PixelModule pixels;
    private final Frames frames;
    private final ImageContext context;
    private final WarningCollector warnings;
    private final List<Page> pages = new ArrayList<>();
    private final BitSet masked = new BitSet();
    private final Optional<Mosaic> mosaic;
    private DicomFile file;
    private @Nullable Window range;

    /** The file is of {@link ObjectKind#IMAGE}. */
    public DicomImage(DicomFile file, ImageContext context) throws IOException {
        this.file = file;
        this.original = file.path();
        this.syntaxUid = file.syntaxUid();
        this.context = context;
        this.warnings = context.warnings();
        this.pixels = PixelModule.read(file);
        this.frames = new Frames(file, pixels, context.scratch(), warnings);
        // A presentation state's area and annotations are for the grid as a whole.
        this.mosaic = Mosaic.isNamed(file) && state(0).isEmpty() ? Mosaic.of(file, pixels, warnings) : Optional.empty();
        for (int frame = 0; frame < pixels.frames(); frame++) {
            Page stored = storedPage(frame);
            Optional<PresentationState> applied = state(frame);
            masked.set(
                    frame,
                    hasMask(file)
                            || applied.filter(state -> hasMask(state.file())).isPresent());
            pages.add(applied.map(state -> new DisplayedArea(state, stored, PageTransform.NONE, warnings).page())
                    .orElse(stored));
        }
        if (mosaic.isPresent()) {
            Page whole = pages.remove(0);
            for (int tile = 0; tile < mosaic.get().count(); tile++) {
                pages.add(mosaic.get().page(whole, tile));
            }
        }
        if (hasMask(file) && !file.data().text(Tag.RECOMMENDED_VIEWING_MODE).equals("NAT")) {
            warnings.add(
                    file.name(),
                    "its subtraction mask was not applied, so it is printed native; for subtracted films, export the run subtracted");
        }
        if (file.bigEndian() && pixels.bitsAllocated() == 32 && !pixels.floating()) {
            warnings.add(
                    file.name(), "writers disagree on the byte order of 32-bit pixels in big endian; check the film");
        }
    }

    @Override
    public List<Page> pages() {
        return pages;
    }

    @Override
    public Bitmap render(int frame, ColourChannel channel) throws IOException {
        return render(frame, channel, PageTransform.NONE, context.scratch());
    }

    @Override
    public Bitmap render(int page, ColourChannel channel, PageTransform turn, TempFiles scratch) throws IOException {
        inflate();
        return render(page, tones(frameOf(page), channel), channel, turn, scratch);
    }

    /** The page with these modality values in the place of its own. All else is the page's: window, shutter, overlays and state. */
    public Bitmap render(int page, float[] values, PageTransform turn) throws IOException {
        inflate();
        GreyScale scale = scale(frameOf(page));
        GreyScale.Voi voi = voi(scale, frameOf(page));
        Rectangle part = placeOf(page);
        CellTones tones = new CellTones() {
            private int row = -part.y;

            @Override
            public void apply(int[] cells, short[] levels) {
                for (int column = 0; row >= 0 && row < part.height && column < part.width; column++) {
                    levels[part.x + column] = scale.level(voi, values[row * part.width + column]);
                }
                row++;
            }
        };
        return render(page, new FrameBitmap.Tones(tones, voi.words()), ColourChannel.luma(), turn, context.scratch());
    }

    /** The modality values of a grey page as it is stored, row by row. Padding is NaN. */
    public void readValues(int page, float[] into) throws IOException {
        inflate();
        int index = frameOf(page);
        try (Frame frame = frames.open(file, index)) {
            values(index).read(frame, scale(index), placeOf(page), into);
        }
    }

    /** The window that the page is drawn with; for a VOI LUT, the range of its pixels. Empty for a colour image. */
    public Optional<Window> window(int page) throws IOException {
        if (!pixels.photometric().isGrey()) {
            return Optional.empty();
        }
        inflate();
        Optional<Window> own = voi(scale(frameOf(page)), frameOf(page)).window();
        return own.isPresent() ? own : Optional.of(range());
    }

    /** From the stored pixels to the page's, if a presentation state applies. */
    public Optional<AffineTransform> stateTransform(int page) throws IOException {
        Page stored = storedPage(frameOf(page));
        return state(frameOf(page))
                .map(state -> new DisplayedArea(state, stored, PageTransform.NONE, warnings).fromStored());
    }

    private int frameOf(int page) {
        return mosaic.isPresent() ? 0 : page;
    }

    /** In its frame. */
    private Rectangle placeOf(int page) {
        return mosaic.map(grid -> grid.place(page)).orElseGet(() -> new Rectangle(pixels.columns(), pixels.rows()));
    }

    private Bitmap render(
            int page, FrameBitmap.Tones tones, ColourChannel channel, PageTransform turn, TempFiles scratch)
            throws IOException {
        int frame = frameOf(page);
        Optional<PresentationState> state = state(frame);
        FrameAttributes own = new FrameAttributes(file, frame);
        FrameMarks marks = new FrameMarks(own, state, pixels, own.aspect(), warnings);
        Bitmap bitmap = new FrameBitmap(frames.open(file, frame), pixels, tones, marks, channel);
        if (state.isEmpty()) {
            Rectangle part = placeOf(page);
            return TurnedBitmap.of(
                    CroppedBitmap.of(bitmap, pixels.columns(), pixels.rows(), part),
                    part.width,
                    part.height,
                    turn,
                    scratch::next);
        }
        DisplayedArea area = new DisplayedArea(state.get(), storedPage(frame), turn, warnings);
        return AnnotatedBitmap.of(area.apply(bitmap, scratch), state.get(), area, context.text(), warnings);
    }

    @Override
    public Optional<PageAttributes> attributes(int page) {
        int frame = frameOf(page);
        return Optional.of(new FrameLabelAttributes(new FrameAttributes(file, frame), syntaxUid, masked.get(frame)));
    }

    @Override
    public void close() throws IOException {
        frames.close();
        if (!file.path().equals(original)) {
            Files.deleteIfExists(file.path());
        }
    }

    /** Whether the window of any frame shows something. Frames that have none are passed over. */
    boolean showsAnything(WindowCheck check) throws IOException {
        for (int index = 0; index < pixels.frames() && pixels.photometric().isGrey(); index++) {
            if (Palette.firstSupplemental(new FrameAttributes(file, index), pixels)
                    .isPresent()) {
                return true; // Its window may be meant to leave only the colours.
            }
            GreyScale scale = scale(index);
            Optional<GreyScale.Voi> voi = statedVoi(scale);
            if (voi.isPresent()) {
                inflate();
                try (Frame frame = frames.open(file, index)) {
                    if (check.shows(values(index), frame, scale, voi.get())) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** PS3.3 §C.7.6.10. */
    private static boolean hasMask(DicomFile object) {
        return object.data().items(Tag.MASK_SUBTRACTION_SEQUENCE).stream()
                .anyMatch(mask -> !List.of("", "NONE").contains(mask.text(Tag.MASK_OPERATION)));
    }

    private PixelValues values(int frame) {
        return new PixelValues(new FrameAttributes(file, frame), pixels);
    }

    private Page storedPage(int frame) throws BadInputException {
        FrameAttributes own = new FrameAttributes(file, frame);
        return new Page(
                pixels.columns(),
                pixels.rows(),
                own.aspect(),
                own.spacing(),
                false,
                Optional.of(own.identity(pixels.frames())));
    }

    private Optional<PresentationState> state(int frame) throws IOException {
        return context.states().newestFor(file, frame + 1);
    }

    private FrameBitmap.Tones tones(int frame, ColourChannel channel) throws IOException {
        if (!pixels.photometric().isGrey()) {
            state(frame).ifPresent(state -> state.notApplied("LUTs, since its image is in colour", warnings));
            short[] palette = pixels.samples() == 1 ? Palette.table(file, pixels, channel) : new short[0];
            return new FrameBitmap.Tones(CellTones.ofTable(palette, pixels), "");
        }
        GreyScale scale = scale(frame);
        GreyScale.Voi voi = voi(scale, frame);
        return new FrameBitmap.Tones(
                Palette.supplement(scale.tones(voi), new FrameAttributes(file, frame), pixels, channel), voi.words());
    }

    private GreyScale.Voi voi(GreyScale scale, int frame) throws IOException {
        Optional<GreyScale.Voi> stated = statedVoi(scale);
        return stated.isPresent() ? checked(stated.get(), frame) : GreyScale.Voi.of(range());
    }

    private Optional<GreyScale.Voi> statedVoi(GreyScale scale) throws BadInputException {
        return context.window().isPresent() ? context.window().map(GreyScale.Voi::of) : scale.statedVoi();
    }

    /** A window that a person chose is obeyed even if it misses. */
    private GreyScale.Voi checked(GreyScale.Voi stated, int frame) throws IOException {
        Optional<Window> missed = context.series().missedRange(this, file, context);
        if (missed.isEmpty()) {
            return stated;
        }
        String chooser = context.window().isPresent() ? "ticket" : state(frame).isPresent() ? "presentation state" : "";
        warnings.add(
                file.name(),
                chooser.isEmpty()
                        ? "its window misses every pixel of its series, so the pixels' range was used"
                        : "the " + chooser
                                + "'s window misses every pixel of its series, so it prints as one flat tone");
        return chooser.isEmpty() ? GreyScale.Voi.of(missed.get()) : stated;
    }

    /** One range for all frames, so that they can be compared. A flat image keeps its place among the possible values. */
    private Window range() throws IOException {
        if (range == null) {
            DoubleSummaryStatistics found = new DoubleSummaryStatistics();
            for (int index = 0; index < pixels.frames(); index++) {
                try (Frame frame = frames.open(file, index)) {
                    values(index).anyMatch(frame, scale(index), value -> {
                        found.accept(value);
                        return false;
                    });
                }
            }
            range = found.getMax() > found.getMin()
                    ? Window.spanning(found.getMin(), found.getMax())
                    : scale(0).possibleRange();
        }
        return range;
    }

    private GreyScale scale(int frame) throws IOException {
        FrameAttributes own = new FrameAttributes(file, frame);
        Optional<PresentationState> state = state(frame);
        if (state.isPresent()) {
            try {
                GreyScale scale =
                        new GreyScale(own, state.get(), context.window().isPresent(), pixels, warnings);
                statedVoi(scale);
                return scale;
            } catch (BadInputException faulty) {
                state.get().notApplied("LUTs, which are faulty; the image's own were used", warnings);
            }
        }
        return new GreyScale(own, pixels, warnings);
    }

    /** Deflated data cannot be entered in the middle, so it is unpacked once, with every offset kept. */
    private void inflate() throws IOException {
        if (file.deflated()) {
            file = BulkCopy.inflate(
                    file,
                    (Value.Bulk) PixelModule.data(file).orElseThrow(),
                    context.scratch().next());
        }
    }
}

package io.filmgate.compose.pdf;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.Page;
import io.filmgate.support.OutageException;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.WarningCollector;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.MissingImageReaderException;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.font.PDVectorFont;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/** Draws one band of a page within limits. PDFBox leaves out what it cannot draw; here that fails or is reported. */
final class StrictPageDrawer extends PageDrawer {
    private static final int MAX_INSTRUCTIONS = 3_000_000;
    private static final Duration MAX_PROCESSOR_TIME = Duration.ofSeconds(60);

    /** PDFBox leaves out, in silence, what lies deeper than 50. */
    private static final int MAX_FORM_DEPTH = 40;

    private final Rectangle band;
    private final DecoderErrorTranslator guard;
    private final WarningCollector warnings;
    private final TextRenderer fallback;
    private final Jpeg2000Pictures pictures;
    private final Deque<COSStream> openForms = new ArrayDeque<>();
    private final long begun = processorTime();
    private int instructions;
    private boolean drawsWhole;

    StrictPageDrawer(
            PageDrawerParameters parameters,
            Rectangle band,
            DecoderErrorTranslator guard,
            TextRenderer fallback,
            Jpeg2000Pictures pictures,
            WarningCollector warnings)
            throws IOException {
        super(parameters);
        this.band = band;
        this.guard = guard;
        this.warnings = warnings;
        this.fallback = fallback;
        this.pictures = pictures;
    }

    @Override
    protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
        if (instructions++ == 0) {
            clipToBand();
        }
        DecoderErrorTranslator.stopIfInterrupted();
        if (instructions > MAX_INSTRUCTIONS
                || instructions % 64 == 0 && processorTime() - begun > MAX_PROCESSOR_TIME.toNanos()) {
            throw new BadInputException(
                    ProblemCode.TOO_LARGE,
                    guard.name() + ": past the limit of " + MAX_INSTRUCTIONS + " drawing instructions or "
                            + MAX_PROCESSOR_TIME.toSeconds() + " s",
                    "save the page as a picture");
        }
        super.processOperator(operator, operands);
    }

    @Override
    protected void operatorException(Operator operator, List<COSBase> operands, IOException problem)
            throws IOException {
        if (problem instanceof MissingImageReaderException) {
            throw new BadInputException(
                    ProblemCode.UNSUPPORTED_SYNTAX,
                    guard.name() + ": there is no decoder for one of its pictures",
                    "put jbig2-imageio in Filmgate's lib folder and restart, or save the page as a picture");
        }
        if (operator.getName().equals("Do")
                || problem instanceof BadInputException
                || problem instanceof OutageException) {
            throw problem;
        }
        super.operatorException(operator, operands, problem);
        warnings.add(guard.name(), "a faulty drawing instruction was left out; check the film");
    }

    @Override
    public void showForm(PDFormXObject form) throws IOException {
        if (enter(form)) {
            try {
                super.showForm(form);
            } finally {
                openForms.pop();
            }
        }
    }

    @Override
    public void showTransparencyGroup(PDTransparencyGroup form) throws IOException {
        if (enter(form)) {
            try {
                super.showTransparencyGroup(form);
            } finally {
                openForms.pop();
            }
        }
    }

    @Override
    public void drawImage(PDImage stored) throws IOException {
        PDImage image = pictures.decoded(stored, getResources());
        Page.checkSize(guard.name(), image.getWidth(), image.getHeight());
        AffineTransform placed =
                getGraphicsState().getCurrentTransformationMatrix().createAffineTransform();
        drawsWhole = !ImagePart.isWorthIt(image) || placed.getDeterminant() == 0;
        if (drawsWhole) {
            super.drawImage(image);
            return;
        }
        Optional<ImagePart> part = ImagePart.visible(
                image,
                placed,
                getGraphicsState().getCurrentClippingPath().getBounds2D(),
                getSubsampling(image, placed));
        if (part.isPresent()) {
            saveGraphicsState();
            getGraphicsState()
                    .getCurrentTransformationMatrix()
                    .concatenate(part.get().placement());
            super.drawImage(part.get().asImage());
            restoreGraphicsState();
        }
    }

    @Override
    protected int getSubsampling(PDImage image, AffineTransform placed) {
        int enough = super.getSubsampling(image, placed);
        int affordable = ImagePart.stepFor((double) image.getWidth() * image.getHeight());
        if (drawsWhole && affordable > enough) {
            warnings.add(guard.name(), "a large picture with transparency was drawn more coarsely");
            return affordable;
        }
        return enough;
    }

    /** PDFBox fits a substitute's glyphs to their widths, except for the standard fonts, whose twins it expects. */
    @Override
    protected void showFontGlyph(Matrix placed, PDFont font, int code, Vector advance) throws IOException {
        if (!font.isEmbedded() && font instanceof PDVectorFont outlines) {
            String text = font.toUnicode(code);
            boolean doubtful = text == null
                    ? font instanceof PDType0Font
                    : !text.isBlank() && (!outlines.hasGlyph(code) || !BundledFonts.covers(font, text));
            if (doubtful && text != null && fallback.canDraw(text)) {
                showFallbackGlyph(placed, text, advance);
                return;
            }
            if (doubtful) {
                warnings.add(
                        guard.name(),
                        "uses a font that it does not embed, and some glyphs are missing or may be wrong; check the film");
            }
            float own = font.getWidthFromFont(code);
            if (font.isStandard14() && own > 0 && advance.getX() > 0) {
                placed.scale(advance.getX() * 1000 / own, 1);
            }
        }
        super.showFontGlyph(placed, font, code, advance);
    }

    /** From the faces that captions use, narrowed if it would run into the next. */
    private void showFallbackGlyph(Matrix placed, String text, Vector advance) throws IOException {
        RenderingMode mode = getGraphicsState().getTextState().getRenderingMode();
        if (mode.isFill() || mode.isStroke()) {
            AffineTransform transform = placed.createAffineTransform();
            transform.scale(advance.getX() > 0 ? Math.min(1, advance.getX() / fallback.width(text, 1)) : 1, -1);
            getLinePath().reset();
            getLinePath().append(transform.createTransformedShape(fallback.outline(text, 1)), false);
            fillPath(Path2D.WIND_NON_ZERO);
        }
    }

    private boolean enter(PDFormXObject form) {
        if (openForms.contains(form.getCOSObject()) || openForms.size() >= MAX_FORM_DEPTH) {
            warnings.add(
                    guard.name(),
                    "a form object draws itself or is nested too deeply, and that part was left out; check the film");
            return false;
        }
        openForms.push(form.getCOSObject());
        return true;
    }

    /** Transparency groups and pictures then take memory only for what the band shows. */
    private void clipToBand() throws IOException {
        try {
            Rectangle beyond = new Rectangle(band);
            beyond.grow(4, 4);
            getGraphicsState()
                    .intersectClippingPath(new Area(
                            getGraphics().getTransform().createInverse().createTransformedShape(beyond)));
        } catch (NoninvertibleTransformException flat) {
            throw guard.damaged("the page has no size");
        }
    }

    /** Of this thread, so that a busy machine fails no job. */
    private static long processorTime() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }
}

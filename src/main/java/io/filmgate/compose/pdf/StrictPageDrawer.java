package io.filmgate.compose.pdf;

import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.Page;
import io.filmgate.text.BadInputException;
import io.filmgate.text.WarningCollector;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.NoninvertibleTransformException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.filter.MissingImageReaderException;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.font.PDVectorFont;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/** Draws one band of a page within limits. PDFBox leaves out what it cannot draw; here that fails or is reported. */
final class StrictPageDrawer extends PageDrawer {
    private static final int MAX_INSTRUCTIONS = 3_000_000;
    private static final Duration MAX_PROCESSOR_TIME = Duration.ofSeconds(60);

    private final Rectangle band;
    private final DecoderErrorTranslator guard;
    private final WarningCollector warnings;
    private final long begun = processorTime();
    private int instructions;
    private boolean drawsWhole;

    StrictPageDrawer(
            PageDrawerParameters parameters, Rectangle band, DecoderErrorTranslator guard, WarningCollector warnings)
            throws IOException {
        super(parameters);
        this.band = band;
        this.guard = guard;
        this.warnings = warnings;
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
                    "too-large",
                    guard.name() + ": past the limit of " + MAX_INSTRUCTIONS + " drawing instructions or "
                            + MAX_PROCESSOR_TIME.toSeconds() + " s; save the page as a picture");
        }
        super.processOperator(operator, operands);
    }

    @Override
    protected void operatorException(Operator operator, List<COSBase> operands, IOException problem)
            throws IOException {
        if (problem instanceof MissingImageReaderException) {
            boolean jbig2 = String.valueOf(problem.getMessage()).contains("JBIG2");
            throw new BadInputException(
                    "unsupported-syntax",
                    guard.name() + ": there is no decoder for its "
                            + (jbig2
                                    ? "JBIG2 picture; put jbig2-imageio"
                                    : "JPEG 2000 picture; put jai-imageio-core and jai-imageio-jpeg2000")
                            + " in Filmgate's lib folder and restart, or save the page as a picture");
        }
        if (operator.getName().equals("Do")) {
            throw problem;
        }
        super.operatorException(operator, operands, problem);
        warnings.add(guard.name(), "a faulty drawing instruction was left out; check the film");
    }

    @Override
    public void drawImage(PDImage image) throws IOException {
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

package io.filmgate.compose;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Bidi;
import java.text.Normalizer;
import java.util.Objects;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/** Text as outlines in DejaVu Sans. It bypasses Java's font system, which fails on a server without fonts. */
public final class TextRenderer {
    private static final String FONT = "/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf";
    private static final TextRenderer SANS = load();

    private final TrueTypeFont font;
    private final CmapLookup glyphs;

    private TextRenderer(TrueTypeFont font) throws IOException {
        this.font = font;
        this.glyphs = font.getUnicodeCmapLookup();
    }

    /** The text with its baseline starting at the origin and y growing downward; {@code size} is the em in pixels. */
    public static Shape outline(String text, double size) {
        try {
            return SANS.trace(text, size);
        } catch (IOException damagedJar) {
            throw new UncheckedIOException(damagedJar);
        }
    }

    /** How far the text advances, in the unit of {@code size}. */
    public static double width(String text, double size) {
        try {
            double units = 0;
            for (int character : visualOrder(text).codePoints().toArray()) {
                units += SANS.font.getAdvanceWidth(SANS.glyphs.getGlyphId(character));
            }
            return units * size / SANS.font.getUnitsPerEm();
        } catch (IOException damagedJar) {
            throw new UncheckedIOException(damagedJar);
        }
    }

    /** Whether the font has every character. Those it lacks are drawn as boxes. */
    public static boolean canDraw(String text) {
        return visualOrder(text).codePoints().allMatch(character -> SANS.glyphs.getGlyphId(character) != 0);
    }

    private synchronized Shape trace(String text, double size) throws IOException {
        double scale = size / font.getUnitsPerEm();
        Path2D outline = new Path2D.Float();
        double x = 0;
        for (int character : visualOrder(text).codePoints().toArray()) {
            int id = glyphs.getGlyphId(character);
            GlyphData glyph = font.getGlyph().getGlyph(id);
            if (glyph != null) {
                outline.append(glyph.getPath().getPathIterator(new AffineTransform(scale, 0, 0, -scale, x, 0)), false);
            }
            x += scale * font.getAdvanceWidth(id);
        }
        return outline;
    }

    /** Hebrew and Arabic run from right to left. */
    private static String visualOrder(String text) {
        String composed = ArabicForms.joined(
                Normalizer.normalize(text, Normalizer.Form.NFC), form -> SANS.glyphs.getGlyphId(form) != 0);
        Bidi bidi = new Bidi(composed, Bidi.DIRECTION_LEFT_TO_RIGHT);
        String[] runs = new String[bidi.getRunCount()];
        byte[] levels = new byte[runs.length];
        for (int run = 0; run < runs.length; run++) {
            StringBuilder part = new StringBuilder(composed.substring(bidi.getRunStart(run), bidi.getRunLimit(run)));
            levels[run] = (byte) bidi.getRunLevel(run);
            runs[run] = (levels[run] % 2 == 0 ? part : part.reverse()).toString();
        }
        if (runs.length > 1) {
            Bidi.reorderVisually(levels, 0, runs, 0, runs.length);
        }
        return String.join("", runs);
    }

    private static TextRenderer load() {
        try (InputStream in = Objects.requireNonNull(TextRenderer.class.getResourceAsStream(FONT), FONT)) {
            return new TextRenderer(new TTFParser().parse(new RandomAccessReadBuffer(in)));
        } catch (IOException damagedJar) {
            throw new UncheckedIOException(damagedJar);
        }
    }
}

package io.filmgate.compose.font;

import io.filmgate.config.PrintersConfig;
import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.text.BadInputException;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.nio.file.Path;
import java.text.Bidi;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Text as outlines, each character from the first face that has it: DejaVu Sans, the site's, then Noto Sans SC. A face
 * loads on first need. This bypasses Java's font system, which fails on a server without fonts.
 */
public final class TextRenderer {
    /** Indic scripts, Tibetan, Myanmar and Khmer reorder and join their letters, which is not done here. */
    private static final Pattern NEEDS_SHAPING = Pattern.compile("[\\u0900-\\u0DFF\\u0F00-\\u109F\\u1780-\\u17FF]");

    private static final int MOST_WIDTHS = 1024;

    /** Characters below this neither combine nor run from right to left. */
    private static final char FIRST_COMBINING = 0x300;

    /** One character of a text; {@code x} is where it starts, in ems. */
    public record Glyph(FontFace face, int character, double x) {
        /** Its baseline starts at that place, and {@code size} is the em in pixels. */
        public Shape outline(double size, double left) {
            return new AffineTransform(size, 0, 0, size, left, 0).createTransformedShape(face.outline(character));
        }
    }

    /** In ems. A caption is measured several times as it is laid out. */
    private final Map<String, Double> widths = new HashMap<>();

    private final List<Path> siteFonts;
    private final Consumer<String> warning;
    private final Map<Path, Optional<FontFace>> siteFaces = new HashMap<>();
    private final Map<String, FontFace> bundledFaces = new HashMap<>();

    /** Safe for any number of threads. {@code warning} hears of each font file that cannot be used. */
    public TextRenderer(List<Path> siteFonts, Consumer<String> warning) {
        this.siteFonts = siteFonts;
        this.warning = warning;
    }

    public static TextRenderer bundled() {
        return new TextRenderer(List.of(), none -> {});
    }

    /** The files that {@code filmgate.fonts} names. */
    public static List<Path> siteFonts(Settings settings, PrintersConfig config) {
        return Stream.of(settings.text(Setting.FONTS).split("[,;]"))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .map(config::path)
                .toList();
    }

    /** The text with its baseline starting at the origin and y growing downward; {@code size} is the em in pixels. */
    public Shape outline(String text, double size) {
        Path2D outline = new Path2D.Float();
        glyphs(text).forEach(glyph -> outline.append(glyph.outline(size, size * glyph.x()), false));
        return outline;
    }

    /** From left to right. */
    public List<Glyph> glyphs(String text) {
        List<Glyph> glyphs = new ArrayList<>();
        String visual = visualOrder(text);
        double x = 0;
        for (int at = 0; at < visual.length(); at = visual.offsetByCodePoints(at, 1)) {
            int character = visual.codePointAt(at);
            FontFace face = faceOf(character);
            glyphs.add(new Glyph(face, character, x));
            x += face.advance(character);
        }
        return glyphs;
    }

    /** How far the text advances, in the unit of {@code size}. */
    public synchronized double width(String text, double size) {
        if (widths.size() > MOST_WIDTHS) {
            widths.clear();
        }
        return size * widths.computeIfAbsent(text, this::measure);
    }

    /** Whether it will come out right. A character that no face has is drawn as a box. */
    public boolean canDraw(String text) {
        return isAscii(text)
                || !NEEDS_SHAPING.matcher(text).find()
                        && glyphs(text).stream().allMatch(glyph -> glyph.face().has(glyph.character()));
    }

    private double measure(String text) {
        double width = 0;
        for (Glyph glyph : glyphs(text)) {
            width = glyph.x() + glyph.face().advance(glyph.character());
        }
        return width;
    }

    private synchronized FontFace faceOf(int character) {
        if (sans().has(character)) {
            return sans();
        }
        for (Path file : siteFonts) {
            Optional<FontFace> face = siteFaces.computeIfAbsent(file, this::load);
            if (face.isPresent() && face.get().has(character)) {
                return face.get();
            }
        }
        FontFace ideographs = bundledFaces.computeIfAbsent("NotoSansSC-Regular.ttf", FontFace::bundled);
        return ideographs.has(character) ? ideographs : sans();
    }

    private synchronized FontFace sans() {
        return bundledFaces.computeIfAbsent("DejaVuSans.ttf", FontFace::bundled);
    }

    private Optional<FontFace> load(Path file) {
        try {
            return Optional.of(FontFace.read(file));
        } catch (BadInputException unusable) {
            warning.accept(unusable.getMessage());
            return Optional.empty();
        }
    }

    private static boolean isAscii(String text) {
        return text.chars().allMatch(character -> character >= ' ' && character <= '~');
    }

    private static boolean isLatin(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) >= FIRST_COMBINING) {
                return false;
            }
        }
        return true;
    }

    /** Hebrew and Arabic run from right to left. */
    private String visualOrder(String text) {
        if (isLatin(text)) {
            return text;
        }
        String composed = ArabicForms.joined(Normalizer.normalize(text, Normalizer.Form.NFC), sans()::has);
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
}

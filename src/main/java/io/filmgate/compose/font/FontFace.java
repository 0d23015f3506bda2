package io.filmgate.compose.font;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.filmgate.config.Setting;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.OTFParser;
import org.apache.fontbox.ttf.OpenTypeFont;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/** The outlines of one TrueType or OpenType face. Safe for any number of threads. */
public final class FontFace {
    /** Where the build puts the faces that it takes from the font libraries. */
    public static final String RESOURCES = "/io/filmgate/fonts/";

    private static final int MAX_FILE_BYTES = 32 << 20;
    /** A face with ideographs takes 20 MB or more, which a gateway gets back when it has gone unused. */
    private static final Map<String, SoftReference<FontFace>> LOADED = new HashMap<>();

    /** Held, since a logger that nobody holds forgets its level. FontBox warns of tables that we have no use for. */
    private static final Logger LIBRARY_LOG = Logger.getLogger("org.apache.fontbox");

    private interface Source {
        byte[] read() throws IOException;
    }

    private final TrueTypeFont font;
    private final CmapLookup glyphs;
    private final double unit;

    private FontFace(TrueTypeFont font) throws IOException {
        this.font = font;
        this.glyphs = font.getUnicodeCmapLookup();
        this.unit = 1.0 / font.getUnitsPerEm();
    }

    static FontFace bundled(String name) {
        try {
            return cached(name, () -> {
                try (InputStream in =
                        Objects.requireNonNull(FontFace.class.getResourceAsStream(RESOURCES + name), name)) {
                    return in.readAllBytes();
                }
            });
        } catch (IOException damagedJar) {
            throw new UncheckedIOException(damagedJar);
        }
    }

    /** A .ttf or .otf file, or the first face of a .ttc. */
    public static FontFace read(Path file) throws BadInputException {
        String cause;
        try {
            if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
                cause = "is missing or cannot be read";
            } else if (Files.size(file) > MAX_FILE_BYTES) {
                cause = "is past the limit of " + (MAX_FILE_BYTES >> 20) + " MB";
            } else {
                return cached(file + " " + Files.getLastModifiedTime(file), () -> Files.readAllBytes(file));
            }
        } catch (IOException | RuntimeException damaged) {
            cause = "is not a sound TrueType or OpenType font";
        }
        throw new BadInputException(ProblemCode.BAD_CONFIG, Setting.FONTS.key() + ": " + file + " " + cause);
    }

    boolean has(int character) {
        return glyphs.getGlyphId(character) != 0;
    }

    /** In ems. */
    synchronized double advance(int character) {
        try {
            return unit * font.getAdvanceWidth(glyphs.getGlyphId(character));
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    /** In ems, with y growing downward; a box if the face lacks the character. */
    synchronized Shape outline(int character) {
        try {
            return AffineTransform.getScaleInstance(unit, -unit)
                    .createTransformedShape(path(glyphs.getGlyphId(character)));
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    private Shape path(int id) throws IOException {
        if (font instanceof OpenTypeFont open && open.isPostScript()) {
            return open.getCFF().getFont().getType2CharString(id).getPath();
        }
        GlyphData glyph = font.getGlyph().getGlyph(id);
        return glyph == null ? new Path2D.Float() : glyph.getPath();
    }

    private static synchronized FontFace cached(String key, Source source) throws IOException {
        SoftReference<FontFace> kept = LOADED.get(key);
        FontFace face = kept == null ? null : kept.get();
        if (face == null) {
            face = new FontFace(parse(source.read()));
            LOADED.put(key, new SoftReference<>(face));
        }
        return face;
    }

    private static TrueTypeFont parse(byte[] bytes) throws IOException {
        LIBRARY_LOG.setLevel(Level.OFF);
        String tag = new String(bytes, 0, 4, ISO_8859_1);
        if (!tag.equals("ttcf")) {
            return (tag.equals("OTTO") ? new OTFParser() : new TTFParser()).parse(new RandomAccessReadBuffer(bytes));
        }
        // The tables of a collection are placed from the file's start,
        // so the first face's directory can be moved there.
        ByteBuffer file = ByteBuffer.wrap(bytes);
        int first = file.getInt(12);
        System.arraycopy(bytes, first, bytes, 0, 12 + 16 * file.getChar(first + 4));
        if (new String(bytes, 0, 4, ISO_8859_1).equals(tag)) {
            throw new IOException("a collection holds itself");
        }
        return parse(bytes);
    }
}

package io.filmgate.compose.pdf;

import io.filmgate.compose.font.FontFace;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.fontbox.FontBoxFont;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.font.CIDFontMapping;
import org.apache.pdfbox.pdmodel.font.FontMapper;
import org.apache.pdfbox.pdmodel.font.FontMapping;
import org.apache.pdfbox.pdmodel.font.PDCIDSystemInfo;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDFontDescriptor;
import org.jspecify.annotations.Nullable;

/** Stands in for the fonts that a PDF does not embed, so that a page looks the same on every server. */
final class BundledFonts implements FontMapper {
    private static final String HELVETICA = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    private static final String DEJAVU = FontFace.RESOURCES + "DejaVu";

    private static final Map<String, TrueTypeFont> LOADED = new ConcurrentHashMap<>();

    @Override
    public FontMapping<TrueTypeFont> getTrueTypeFont(@Nullable String name, @Nullable PDFontDescriptor descriptor) {
        return new FontMapping<>(like(name), false);
    }

    @Override
    public FontMapping<FontBoxFont> getFontBoxFont(@Nullable String name, @Nullable PDFontDescriptor descriptor) {
        return new FontMapping<>(like(name), false);
    }

    @Override
    public CIDFontMapping getCIDFont(
            @Nullable String name, @Nullable PDFontDescriptor descriptor, @Nullable PDCIDSystemInfo info) {
        return new CIDFontMapping(null, like(name), true);
    }

    /** PDFBox's own test passes any name of the form uniXXXX. */
    static boolean covers(PDFont font, String text) throws IOException {
        CmapLookup glyphs = like(font.getName()).getUnicodeCmapLookup();
        return text.codePoints().allMatch(character -> glyphs.getGlyphId(character) != 0);
    }

    private static TrueTypeFont like(@Nullable String name) {
        return LOADED.computeIfAbsent(resource(String.valueOf(name).toLowerCase(Locale.ROOT)), BundledFonts::load);
    }

    private static String resource(String name) {
        if (name.contains("symbol") || name.contains("dingbats")) {
            return DEJAVU + "Sans.ttf";
        }
        boolean serif = name.contains("times") || name.contains("serif") && !name.contains("sans");
        boolean fixed = name.contains("courier") || name.contains("mono");
        boolean slanted = name.contains("italic") || name.contains("oblique");
        String style = (name.contains("bold") ? "Bold" : "") + (!slanted ? "" : serif ? "Italic" : "Oblique");
        if (!serif && !fixed && style.isEmpty()) {
            return HELVETICA;
        }
        return DEJAVU + (serif ? "SerifCondensed" : fixed ? "SansMono" : "SansCondensed")
                + (style.isEmpty() ? "" : "-" + style) + ".ttf";
    }

    private static TrueTypeFont load(String resource) {
        try (InputStream in = Objects.requireNonNull(BundledFonts.class.getResourceAsStream(resource), resource)) {
            return new TTFParser().parse(new RandomAccessReadBuffer(in));
        } catch (IOException damagedJar) {
            throw new UncheckedIOException(damagedJar);
        }
    }
}

package io.filmgate.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Text in the forms that searches compare: lower case, with no apostrophes, and with accents dropped or spelled out. */
public final class SearchText {
    private static final Pattern MARKS = Pattern.compile("\\p{Mn}+");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s\\p{Z}\\p{Cc}^,]+");
    private static final Pattern APOSTROPHES = Pattern.compile("['`´‘’‛′ʹʻʼʾʿ＇]");
    private static final Pattern DASHES = Pattern.compile("[\\p{Pd}−]");
    private static final Pattern JOINERS = Pattern.compile(APOSTROPHES + "|" + DASHES);

    /** Letters that Unicode does not take apart, and what people type for them. */
    private static final Map<String, String> PLAIN =
            Map.of("ß", "ss", "ø", "o", "ł", "l", "đ", "d", "ı", "i", "æ", "ae", "œ", "oe", "ς", "σ");

    /** How passports, and systems that have only ASCII, write these letters. */
    private static final Map<String, String> SPELLED_OUT =
            Map.of("ä", "ae", "ö", "oe", "ü", "ue", "å", "aa", "ø", "oe");

    /** A word of a query, in each form that it may have been stored in. */
    public record Word(List<String> forms) {
        /** Its first form, which is all that a number has. */
        public String plain() {
            return forms.get(0);
        }

        /** {@code text} comes from {@link #searchable}. */
        public boolean isIn(String text) {
            for (String form : forms) {
                if (text.contains(form)) {
                    return true;
                }
            }
            return false;
        }
    }

    private SearchText() {}

    /** What to look for a {@link Word} in. */
    public static String searchable(String text) {
        String plain = fold(text);
        return isAscii(text)
                ? plain
                : String.join(" ", spellings(text).distinct().toList());
    }

    /** A name may be typed as {@code Family, Given} or {@code Family^Given}. O'Brien also finds O BRIEN. */
    public static List<Word> words(String query) {
        return BETWEEN_WORDS
                .splitAsStream(query)
                .filter(word -> !fold(word).isBlank())
                .map(word -> new Word(Stream.of(word, JOINERS.matcher(word).replaceAll(" "))
                        .flatMap(SearchText::spellings)
                        .filter(form -> !form.isBlank())
                        .distinct()
                        .toList()))
                .toList();
    }

    private static Stream<String> spellings(String text) {
        String composed = Normalizer.normalize(text, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
        return Stream.of(fold(text), fold(replace(composed, SPELLED_OUT)));
    }

    private static String fold(String text) {
        if (isAscii(text)) {
            return text.toLowerCase(Locale.ROOT).replace("'", "").replace("`", "");
        }
        String bare = DASHES.matcher(APOSTROPHES.matcher(text).replaceAll("")).replaceAll("-");
        return replace(
                MARKS.matcher(Normalizer.normalize(bare, Normalizer.Form.NFKD))
                        .replaceAll("")
                        .toLowerCase(Locale.ROOT),
                PLAIN);
    }

    private static String replace(String text, Map<String, String> letters) {
        String replaced = text;
        for (Map.Entry<String, String> letter : letters.entrySet()) {
            replaced = replaced.replace(letter.getKey(), letter.getValue());
        }
        return replaced;
    }

    private static boolean isAscii(String text) {
        return text.chars().allMatch(c -> c < 128);
    }
}

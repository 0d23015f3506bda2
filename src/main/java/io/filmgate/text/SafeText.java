package io.filmgate.text;

/** Makes text from outside fit to show in a terminal, a message or a caption. */
public final class SafeText {
    private SafeText() {}

    /** The text's first {@code most} chars, or one fewer where that would split a surrogate pair. */
    public static String truncate(String text, int most) {
        if (text.length() <= most) {
            return text;
        }
        boolean splits = most > 0 && Character.isSurrogatePair(text.charAt(most - 1), text.charAt(most));
        return text.substring(0, splits ? most - 1 : most);
    }

    /**
     * Replaces what could steer a terminal or reorder a line: control characters and bidirectional overrides. A tab
     * becomes a space. Joiners stay, since Persian and Indic names need them.
     */
    public static String mask(String text, char replacement) {
        char[] masked = text.toCharArray();
        for (int at = 0; at < masked.length; at++) {
            char next = masked[at];
            boolean joiner = next == '\u200C' || next == '\u200D';
            if (Character.isISOControl(next) || Character.getType(next) == Character.FORMAT && !joiner) {
                masked[at] = next == '\t' ? ' ' : replacement;
            }
        }
        return new String(masked);
    }
}

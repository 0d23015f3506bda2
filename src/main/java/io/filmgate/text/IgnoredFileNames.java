package io.filmgate.text;

import java.util.Locale;
import java.util.Set;

/** Names that are never input: drafts, retired commands, hidden files and what desktops leave behind. */
public final class IgnoredFileNames {
    private static final Set<String> NAMES = Set.of(
            "thumbs.db", "ehthumbs.db", "desktop.ini", "__macosx", "$recycle.bin", "@eadir", "icon\r", "lost+found");
    private static final Set<String> ENDINGS = Set.of("tmp", "part", "old", "filepart", "partial", "crdownload", "swp");

    private IgnoredFileNames() {}

    /** Whether a desktop or a file server made it by itself. */
    public static boolean isLitter(String name) {
        return NAMES.contains(name.toLowerCase(Locale.ROOT)) || name.equals(".DS_Store");
    }

    public static boolean is(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        int dot = lower.lastIndexOf('.');
        return lower.startsWith(".")
                || lower.startsWith("~$")
                || lower.endsWith(":zone.identifier")
                || NAMES.contains(lower)
                || dot > 0 && ENDINGS.contains(lower.substring(dot + 1));
    }
}

package io.filmgate.curve.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The two columns that releases 1 and 2 picked from a table. Only the migration of their kept curves reads so. */
record Columns(char separator, int count, int level, int value) {
    private static final List<String> LEVELS = List.of("ddl", "level", "driv", "p-val", "pval", "gray", "grey");
    private static final List<String> VALUES = List.of("od", "optical", "dens", "lum", "cd/m", "value", "reading");

    static @Nullable Columns ofHeader(String line) {
        for (char separator : "\t;|, ".toCharArray()) {
            List<String> names = fields(line.toLowerCase(Locale.ROOT), separator);
            int level = only(names, LEVELS);
            int value = only(names, VALUES);
            if (level >= 0 && value >= 0 && (separator != ' ' || names.size() == 2)) {
                return new Columns(separator, names.size(), level, value);
            }
        }
        return null;
    }

    /** The line's DDL and value, or null if it is no row of this table or the columns are the usual two. */
    @Nullable
    List<String> pick(String line) {
        List<String> fields = fields(line, separator);
        if (areUsual() || fields.size() <= Math.max(level, value) || fields.size() > count) {
            return null;
        }
        String ddl = fields.get(level);
        boolean keywordFirst = LineClassifier.keyword(fields.get(0)) != null;
        boolean ofTable = LineClassifier.keyword(ddl) != null || LineTokenizer.startsLikeNumber(ddl) && !keywordFirst;
        return ofTable ? LineTokenizer.of(ddl + ";\"" + fields.get(value) + "\"") : null;
    }

    boolean areUsual() {
        return count == 2 && level == 0;
    }

    private static List<String> fields(String line, char separator) {
        List<String> fields = new ArrayList<>(LineTokenizer.fields(line, separator, Integer.MAX_VALUE));
        if (separator == ' ') {
            fields.removeAll(List.of(""));
        }
        return fields;
    }

    /** The one name that starts with one of the words, or -1. */
    private static int only(List<String> names, List<String> words) {
        int found = -1;
        for (int column = 0; column < names.size(); column++) {
            for (String word : words) {
                if (names.get(column).startsWith(word)) {
                    if (found >= 0) {
                        return -1;
                    }
                    found = column;
                }
            }
        }
        return found;
    }
}

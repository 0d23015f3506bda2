package io.filmgate.gather;

import io.filmgate.support.FileOperations;
import io.filmgate.support.Sha256;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names of a study's files: what orders images that have no number, then a digest that tells them apart. */
final class InstanceFiles {
    static final String FOLDER = "files";

    /** Leads the name of a file that was taken over from a held job, so that it sorts first. */
    static final String EARLIER = "0-";

    private static final String STATE = ".state";
    private static final Pattern NAME = Pattern.compile("(?s).+-([0-9a-f]{24})(\\.state)?\\.dcm");

    private InstanceFiles() {}

    static String digest(String instanceUid) {
        return Sha256.hex(List.of(instanceUid)).substring(0, 24);
    }

    static String name(String start, String digest, boolean presentationState) {
        return start + "-" + digest + (presentationState ? STATE : "") + ".dcm";
    }

    static boolean isPrintable(String name) {
        return !name.endsWith(STATE + ".dcm");
    }

    /** The file names in a folder, by digest. */
    static Map<String, String> list(Path folder) throws IOException {
        Map<String, String> names = new TreeMap<>();
        for (String name : FileOperations.names(folder)) {
            Matcher parts = NAME.matcher(name);
            if (parts.matches()) {
                names.put(parts.group(1), name);
            }
        }
        return names;
    }
}

package io.filmgate.support;

import java.util.Comparator;
import java.util.List;

/** What is mounted where, from the lines of Linux's {@code /proc/self/mountinfo}. */
final class Mounts {
    /** {@code root} is the folder of the device that shows at {@code point}. */
    private record Mount(String device, String root, String point) {
        /** The folder of the device that shows at that path, which is within this mount. */
        String folderAt(String path) {
            return withSlash(root) + withSlash(path).substring(withSlash(point).length());
        }

        boolean holds(String path) {
            return withSlash(path).startsWith(withSlash(point));
        }
    }

    private final List<Mount> mounts;

    Mounts(List<String> lines) {
        this.mounts = lines.stream()
                .filter(line -> !line.contains(" - autofs "))
                .map(line -> line.split(" ", 6))
                .filter(fields -> fields.length > 5)
                .map(fields -> new Mount(fields[2], unescaped(fields[3]), unescaped(fields[4])))
                .toList();
    }

    boolean has(String point) {
        return mounts.stream().anyMatch(mount -> mount.point.equals(point));
    }

    /** Empty if that is not known. */
    String pointOf(String realPath) {
        return mounts.stream()
                .filter(mount -> mount.holds(realPath) && !isBoundOntoItself(mount))
                .map(Mount::point)
                .max(Comparator.comparingInt(String::length))
                .orElse("");
    }

    /** systemd's {@code ReadWritePaths} makes such mounts, which a command outside the service does not see. */
    private boolean isBoundOntoItself(Mount inner) {
        return mounts.stream()
                .anyMatch(outer -> outer.device.equals(inner.device)
                        && !outer.point.equals(inner.point)
                        && outer.holds(inner.point)
                        && outer.folderAt(inner.point).equals(withSlash(inner.root)));
    }

    private static String withSlash(String path) {
        return path.endsWith("/") ? path : path + "/";
    }

    private static String unescaped(String path) {
        return path.replace("\\040", " ");
    }
}

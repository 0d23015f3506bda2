package io.filmgate.admin.backup;

import io.filmgate.support.AtomicFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.stream.Stream;

/** What a backup leaves out of a home. Everything else is in it, so a new store needs no line here. */
final class LeftOut {
    /** Locks, work in hand, and what the gateway makes again. */
    private static final List<String> TRANSIENT = List.of(
            "data/{lock,curves.lock,audit/lock,access/lock}",
            "data/{drafts,moves,removals,inputs.json,index,listener/incoming}",
            "data/access/{console.url,link-*,.*}",
            // Jobs and studies that are half deleted.
            "{data/queue,data/awaiting-release,data/images,outbox,outbox/done,outbox/failed,outbox/held}/.*",
            "data/{gathered,listener/studies}/ready/.*",
            "**/{.filmgate.lock,.dcmprscu-*.lock}",
            "{lost+found,**/lost+found,.cache}");

    /** Filmgate itself, where the home is its install folder or a checkout. */
    private static final String PROGRAM = "{bin,lib,docs,licenses,systemd,src,target,benchmark,node_modules,.git,.ci}";

    private final Path root;
    private final List<PathMatcher> patterns;

    LeftOut(Path root) {
        this.root = root;
        this.patterns = Stream.concat(
                        TRANSIENT.stream(),
                        Files.exists(root.resolve("bin/filmgate")) ? Stream.of(PROGRAM) : Stream.empty())
                .map(glob -> root.getFileSystem().getPathMatcher("glob:" + glob))
                .toList();
    }

    boolean has(Path path) {
        Path relative = root.relativize(path);
        return AtomicFiles.isDraft(String.valueOf(path.getFileName()))
                || patterns.stream().anyMatch(pattern -> pattern.matches(relative));
    }
}

package io.filmgate.admin.backup;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.filmgate.support.AtomicFiles;
import io.filmgate.support.FileOperations;
import io.filmgate.support.FileStamp;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** All the files of a job or a study, opened while its folder stood still. It takes no lock, so it delays no film. */
final class FolderSnapshot implements Closeable {
    private final List<OpenFile> files = new ArrayList<>();
    private final List<Path> vanished = new ArrayList<>();

    private FolderSnapshot() {}

    /** Empty if the folder moved, or one of its records was replaced, while its files were being opened. */
    static Optional<FolderSnapshot> take(Path folder) throws IOException {
        FolderSnapshot snapshot = new FolderSnapshot();
        boolean whole = false;
        try {
            Map<Path, FileStamp> before = records(folder);
            snapshot.open(folder);
            // A file that was missed and is there again shows that the folder left and came back.
            whole = snapshot.vanished.stream().noneMatch(Files::exists) && before.equals(records(folder));
        } catch (NoSuchFileException moved) {
            // The caller looks for it again.
        } finally {
            if (!whole) {
                snapshot.close();
            }
        }
        return whole ? Optional.of(snapshot) : Optional.empty();
    }

    /** Each folder comes before its files. */
    List<OpenFile> files() {
        return files;
    }

    @Override
    public void close() throws IOException {
        for (OpenFile file : files) {
            file.close();
        }
    }

    private void open(Path folder) throws IOException {
        files.add(OpenFile.folder(folder));
        for (Path child : FileOperations.list(folder)) {
            try {
                BasicFileAttributes kind = Files.readAttributes(child, BasicFileAttributes.class, NOFOLLOW_LINKS);
                if (kind.isDirectory()) {
                    open(child);
                } else if (kind.isRegularFile() && !AtomicFiles.isDraft(FileOperations.name(child))) {
                    files.add(OpenFile.file(child, NOFOLLOW_LINKS));
                }
            } catch (NoSuchFileException gone) {
                vanished.add(child);
            }
        }
    }

    private static Map<Path, FileStamp> records(Path folder) throws IOException {
        Map<Path, FileStamp> stamps = new HashMap<>();
        for (Path file : FileOperations.list(folder)) {
            if (FileOperations.name(file).endsWith(".json")) {
                stamps.put(file, FileStamp.of(file));
            }
        }
        return stamps;
    }
}

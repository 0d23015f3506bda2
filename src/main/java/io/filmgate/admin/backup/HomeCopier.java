package io.filmgate.admin.backup;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.filmgate.config.Home;
import io.filmgate.support.FileOperations;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Puts the files of a home into an archive, each at most once. */
final class HomeCopier {
    /** How the name of a backup begins while it is written. */
    static final String DRAFT = ".filmgate-backup-";

    private static final int MOST_NOTES = 100;
    private static final int MOST_LISTINGS = 5;

    private final Home home;
    private final ArchiveWriter archive;
    private final LeftOut leftOut;
    private final List<Predicate<Path>> passedOver = new ArrayList<>();
    private final Set<Path> followed = new HashSet<>();
    private final Set<String> lossyNames = new HashSet<>();
    private final List<String> notes = new ArrayList<>();

    HomeCopier(Home home, ArchiveWriter archive) {
        this.home = home;
        this.archive = archive;
        this.leftOut = new LeftOut(home.root());
    }

    /** Keeps {@link #copyTree} from what is copied in another way. */
    void passOver(Predicate<Path> paths) {
        passedOver.add(paths);
    }

    void note(String text) {
        if (notes.size() <= MOST_NOTES) {
            notes.add(notes.size() == MOST_NOTES ? "there are more such files" : SafeText.mask(text, '?'));
        }
    }

    List<String> notes() {
        return notes;
    }

    /** Copies a file, or a folder file by file. Later calls pass over it. */
    void copyTree(Path top) throws IOException {
        if (passedOver.stream().noneMatch(paths -> paths.test(top))) {
            copy(top);
            passOver(path -> path.startsWith(top));
        }
    }

    /** Copies a job or a study as it is at one moment. False, with nothing copied, if it did not stand still. */
    boolean copyWhole(Path folder) throws IOException {
        Optional<FolderSnapshot> taken = FolderSnapshot.take(folder);
        if (taken.isPresent()) {
            try (FolderSnapshot snapshot = taken.get()) {
                add(snapshot.files());
            }
        }
        return taken.isPresent();
    }

    /** Opens a file, or a folder and its files, for {@link #add}. */
    void openInto(List<OpenFile> files, Path path) throws IOException {
        if (Files.isDirectory(path)) {
            files.add(OpenFile.folder(path));
            for (Path child : FileOperations.list(path)) {
                openInto(files, child);
            }
        } else if (!leftOut.has(path) && Files.isRegularFile(path)) {
            files.add(OpenFile.file(path));
        }
    }

    void add(List<OpenFile> files) throws IOException {
        for (OpenFile file : files) {
            String name = nameOf(file.path());
            // Names that are not UTF-8 may read alike.
            while (!file.isFolder() && name.contains("\uFFFD") && !lossyNames.add(name)) {
                name += "~";
            }
            if (!archive.add(name, file)) {
                note(name + " was being rewritten, so its copy is incomplete");
            }
        }
    }

    String nameOf(Path path) {
        return home.root()
                .relativize(path)
                .toString()
                .replace(path.getFileSystem().getSeparator(), "/");
    }

    /** False if it has gone. */
    private boolean copy(Path path) throws IOException {
        boolean fromSenders = isFromSenders(path);
        // Senders could point a link at any file that we can read. Elsewhere an administrator has put it.
        LinkOption[] links = fromSenders ? new LinkOption[] {NOFOLLOW_LINKS} : new LinkOption[0];
        try {
            BasicFileAttributes kind = Files.readAttributes(path, BasicFileAttributes.class, links);
            if (kind.isDirectory()) {
                copyFolder(path);
            } else if (!kind.isRegularFile()) {
                note(nameOf(path) + " is a link, a pipe or a device, and is not in the backup");
            } else if (!isBackup(path)) {
                try (OpenFile file = OpenFile.file(path, links)) {
                    add(List.of(file));
                }
            }
        } catch (NoSuchFileException gone) {
            return false;
        } catch (AccessDeniedException unreadable) {
            if (!fromSenders) {
                throw unreadable;
            }
            note(nameOf(path) + " cannot be read, and is not in the backup");
        }
        return true;
    }

    private void copyFolder(Path folder) throws IOException {
        if (!folder.equals(home.root())) {
            if (Files.isSymbolicLink(folder)) {
                Path real = folder.toRealPath();
                if (folder.resolveSibling(".").toRealPath().startsWith(real) || !followed.add(real)) {
                    note(nameOf(folder) + " is a link to a folder that is copied anyway, and is not in the backup");
                    return;
                }
                note(nameOf(folder) + " is a link to " + real + ", and is restored as a plain folder");
            }
            add(List.of(OpenFile.folder(folder)));
        }
        Set<Path> seen = new HashSet<>();
        boolean renamed = true;
        // A file that has gone may only have got another name, as an input does when it is claimed.
        for (int listing = 0; renamed && listing < MOST_LISTINGS; listing++) {
            renamed = false;
            for (Path child : FileOperations.list(folder)) {
                if (passedOver.stream().noneMatch(paths -> paths.test(child))
                        && !leftOut.has(child)
                        && seen.add(child)) {
                    renamed |= !copy(child);
                }
            }
        }
    }

    private boolean isFromSenders(Path path) {
        List<Path> folders = List.of(home.inbox(), home.spool(), home.database());
        return !folders.contains(path)
                && folders.stream()
                        .anyMatch(folder ->
                                path.startsWith(folder) && !home.root().startsWith(folder));
    }

    /** A site that keeps its backups in the home must not find each in the next. */
    private boolean isBackup(Path file) {
        String name = FileOperations.name(file);
        boolean inOwnFolder = file.startsWith(home.data()) || file.startsWith(home.outbox()) || isFromSenders(file);
        return name.startsWith(DRAFT) || (!inOwnFolder || name.endsWith(".zip")) && ArchiveReader.isBackup(file);
    }
}

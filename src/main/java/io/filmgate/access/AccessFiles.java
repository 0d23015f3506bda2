package io.filmgate.access;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.filmgate.support.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;

/** {@code data/access} and {@code data/admin.token}. Unlike the rest of a home, they are closed to the gateway's group. */
record AccessFiles(Path data) {
    Path folder() {
        return data.resolve("access");
    }

    Path makeFolder() throws IOException {
        if (!Files.isDirectory(folder())) {
            Files.createDirectories(data);
            Files.createDirectories(folder(), ownerOnly());
            giveToGateway(folder());
        }
        return folder();
    }

    /** Nobody else can open the file at any moment, and a crash leaves the old content or the new. */
    void write(Path file, String text) throws IOException {
        Path draft = Files.createTempFile(makeFolder(), ".", ".tmp"); // Java makes it for its owner alone.
        try {
            Files.writeString(draft, text);
            AtomicFiles.sync(draft);
            giveToGateway(draft);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            AtomicFiles.sync(file.resolveSibling("."));
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** A command that root runs must not leave a file that the gateway cannot read. */
    void giveToGateway(Path made) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(made, PosixFileAttributeView.class, NOFOLLOW_LINKS);
        if (view != null && view.getOwner().getName().equals("root")) {
            UserPrincipal gateway = Files.getOwner(data);
            view.setOwner(gateway);
        }
    }

    private FileAttribute<?>[] ownerOnly() {
        return data.getFileSystem().supportedFileAttributeViews().contains("posix")
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"))
                }
                : new FileAttribute<?>[0];
    }
}

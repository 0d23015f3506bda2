package io.filmgate.cli.doctor;

import static java.nio.file.attribute.PosixFilePermission.OTHERS_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;

import io.filmgate.config.Home;
import io.filmgate.config.Section;
import io.filmgate.config.Setting;
import io.filmgate.dcmtk.FolderLock;
import io.filmgate.support.FileOperations;
import io.filmgate.text.IgnoredFileNames;
import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Folders, permissions and disks. */
final class FolderChecks {
    private static final String TOPIC = "folders";
    private static final int PATIENCE_SECONDS = 30;
    private static final long LITTLE_SPACE = 1L << 30;
    private static final String NETWORK_DISKS =
            "nfs\\d?|cifs|smb\\w*|9p|afs|ceph|lustre|davfs|webdav|fuse\\.(sshfs|glusterfs|s3fs|rclone|ceph-fuse)";

    private final Home home;
    private final DiagnosticList notes = new DiagnosticList(TOPIC);

    private FolderChecks(Home home) {
        this.home = home;
    }

    /** A share that hangs is a finding too. */
    static List<Diagnostic> of(Home home) {
        String hung = "a folder gave no answer in " + PATIENCE_SECONDS + " s; check the mounts of " + home.root() + ", "
                + home.spool() + " and " + home.database();
        return CompletableFuture.supplyAsync(new FolderChecks(home)::run)
                .completeOnTimeout(
                        List.of(new Diagnostic(Diagnostic.FAULT, TOPIC, hung)), PATIENCE_SECONDS, TimeUnit.SECONDS)
                .join();
    }

    static boolean isNetworkDisk(String type) {
        return type.matches(NETWORK_DISKS);
    }

    private List<Diagnostic> run() {
        HomeFolders.of(home).forEach(this::checkAccess);
        notes.check(this::checkOwnFolders);
        notes.check(this::checkDisks);
        notes.check(this::checkPrivacy);
        notes.check(this::checkClaims);
        notes.check(this::checkMovedFolders);
        notes.ok("spool commands are taken from " + home.spool());
        notes.ok("their images are looked for in " + home.database());
        notes.ok("files to print go into " + home.inbox().resolve("print") + ", and curves into "
                + home.inbox().resolve("curves"));
        notes.ok("the queue is in " + home.data() + ", and finished jobs are in " + home.outbox());
        return notes.findings();
    }

    private void checkAccess(Path folder) {
        Path nearest = existing(folder);
        if (!Files.isDirectory(nearest)) {
            notes.fault(nearest + " must be a folder, and is a file or a broken link");
        } else if (nearest.equals(folder)) {
            boolean writes = !folder.equals(home.database());
            if (!Files.isReadable(folder) || !Files.isExecutable(folder) || writes && !Files.isWritable(folder)) {
                notes.fault(folder + ": " + user() + " must be able to read" + (writes ? " and write" : "") + " here");
            }
        } else if (!Files.isWritable(nearest)) {
            notes.fault(folder + " is missing, and " + user() + " cannot make it in " + nearest);
        } else if (!folder.startsWith(home.root())) {
            notes.fault(folder + " is missing; make it, mount it, or correct its Directory key");
        }
    }

    /** A command run as another user may have left some that the gateway cannot write. */
    private void checkOwnFolders() throws IOException {
        for (Path parent : List.of(home.data(), home.outbox())) {
            for (Path child : Files.isDirectory(parent) && Files.isReadable(parent)
                    ? FileOperations.list(parent)
                    : List.<Path>of()) {
                boolean ours = Files.isDirectory(child) || child.endsWith("lock");
                if (ours && !child.equals(home.database()) && !child.endsWith("samples") && !Files.isWritable(child)) {
                    notes.fault(child + ": " + user() + " must be able to write here");
                }
            }
        }
    }

    private void checkDisks() throws IOException {
        FileStore data = disk(home.data());
        if (isNetworkDisk(data.type())) {
            notes.warn(home.data() + " is on a network disk (" + data.type()
                    + "); the queue relies on locks and on syncing, so keep it on a local one");
        }
        if (!data.equals(disk(home.outbox()))) {
            notes.fault(home.outbox() + " and " + home.data() + " must be on one disk, since jobs move by renaming");
        }
        if (!data.equals(disk(home.database()))) {
            notes.warn(
                    home.database() + " and " + home.data()
                            + " are on different disks, so images are copied into the queue instead of linked, which is slower");
        }
        if (data.getUsableSpace() < LITTLE_SPACE) {
            notes.warn(home.data() + " has only " + (data.getUsableSpace() >> 20) + " MB free");
        }
    }

    private void checkPrivacy() throws IOException {
        if (!permits(home.root(), OTHERS_EXECUTE)) {
            return;
        }
        for (Path folder : List.of(home.data(), home.outbox())) {
            if (permits(folder, OTHERS_READ)) {
                notes.warn(folder + " will hold patient data, and every user can read it; run chmod o-rwx on it");
            }
        }
        Path file = home.root().resolve(Home.SETTINGS_FILE);
        boolean secret = Stream.of(Setting.values())
                .anyMatch(setting -> setting.key().matches(".*(token|password)")
                        && home.settings().isTyped(setting));
        if (secret) {
            checkSecret(file);
        }
        for (Path holder : home.config().filesWithSecrets(home.root().resolve(Home.PRINTERS_FILE))) {
            checkSecret(holder);
        }
    }

    private void checkSecret(Path file) throws IOException {
        if (permits(file.resolveSibling("."), OTHERS_EXECUTE) && permits(file, OTHERS_READ)) {
            notes.warn(file + " holds a secret, and every user can read it; run chmod o-rwx on it");
        }
    }

    /** DCMTK's tools start a relative Directory at their working folder, and Filmgate at its home. */
    private void checkMovedFolders() throws IOException {
        for (Map.Entry<String, Path> folder :
                List.of(Map.entry("PRINT", home.spool()), Map.entry("DATABASE", home.database()))) {
            Section section = home.config().general(folder.getKey());
            boolean relative = section.text("Directory")
                    .filter(typed -> !Path.of(typed).isAbsolute())
                    .isPresent();
            boolean ours = folder.getValue().equals(home.inbox().resolve("spool"))
                    || folder.getValue().equals(home.data().resolve("database"));
            if (relative
                    && !ours
                    && (!Files.isReadable(folder.getValue())
                            || FileOperations.names(folder.getValue()).stream().allMatch(IgnoredFileNames::is))) {
                notes.warn(section.place("Directory") + " is relative, so it means " + folder.getValue()
                        + ", which is new or empty."
                        + " If DCMTK's tools write somewhere else, their jobs will not print; give the full path");
            }
        }
    }

    private void checkClaims() throws IOException {
        if (Files.isDirectory(home.spool()) && Files.isReadable(home.spool())) {
            FolderLock.spoolerClaims(home.spool()).ifPresent(notes::warn);
        }
    }

    private static boolean permits(Path path, PosixFilePermission permission) throws IOException {
        PosixFileAttributeView posix = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        return posix != null
                && Files.exists(path)
                && posix.readAttributes().permissions().contains(permission);
    }

    private static FileStore disk(Path folder) throws IOException {
        Path nearest = existing(folder);
        return Files.exists(nearest) ? Files.getFileStore(nearest) : disk(Objects.requireNonNull(nearest.getParent()));
    }

    private static Path existing(Path path) {
        Path parent = path.getParent();
        return parent == null || Files.exists(path, LinkOption.NOFOLLOW_LINKS) ? path : existing(parent);
    }

    private static String user() {
        return "user " + System.getProperty("user.name");
    }
}

package io.filmgate.hotfolder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.filmgate.calibration.CurveService;
import io.filmgate.config.Home;
import io.filmgate.config.Preset;
import io.filmgate.intake.ContentReader;
import io.filmgate.intake.WorkloadLimits;
import io.filmgate.support.FileNames;
import io.filmgate.support.FileOperations;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/** Which folders each part of the inbox has, and what each takes. */
public final class InboxFolders {
    private final Home home;
    private final ContentReader reader;
    private final PendingImageStore images;
    private final WorkloadLimits limits;
    private final CurveService curves;

    public InboxFolders(Home home, ContentReader reader, PendingImageStore images, WorkloadLimits limits) {
        this.limits = limits;
        this.home = home;
        this.reader = reader;
        this.images = images;
        this.curves = new CurveService(home);
    }

    /** {@code adopt} is offered each folder found in the root, and says whether that is now being watched. */
    public FolderSpec root(InboxKind kind, Predicate<Path> adopt) {
        Path root = rootOf(kind);
        InputHandler handler = kind == InboxKind.SPOOL
                ? new SpoolCommandHandler(home, reader)
                : new InboxRootHandler(handler(kind, ""), entry -> isFolder(kind, entry) && adopt.test(entry));
        return new FolderSpec(root, root.toString(), handler, true);
    }

    /** The folders in the root that must be there: one for each printer, or for each type of device. */
    public List<FolderSpec> expected(InboxKind kind) {
        return known(kind).stream()
                .map(name -> {
                    Path folder = rootOf(kind).resolve(FileNames.safe(name, 255));
                    return new FolderSpec(folder, folder.toString(), handler(kind, name), true);
                })
                .toList();
    }

    /** For a folder that somebody made: a known name in another case, or an unknown one. */
    public FolderSpec stray(InboxKind kind, Path folder, int number) {
        String name = FileOperations.name(folder);
        InputHandler handler = handler(kind, name);
        return new FolderSpec(folder, "stray folder " + number + " in " + rootOf(kind), handler, false);
    }

    /** The folder's name is empty for the root. */
    private InputHandler handler(InboxKind kind, String folder) {
        return kind == InboxKind.CURVES
                ? new CurveFileHandler(curves, address(kind, folder))
                : new PrintFileHandler(
                        reader,
                        images,
                        limits,
                        () -> address(kind, folder),
                        () -> Optional.ofNullable(home.config().presets().get(folder.toUpperCase(Locale.ROOT)))
                                .filter(Preset::gathers)
                                .isPresent());
    }

    /** For a print folder it can change, as printers and presets come and go. */
    private FolderAddress address(InboxKind kind, String folder) {
        Optional<String> known = match(kind, folder);
        String name = known.orElse(folder);
        String fault = folder.isEmpty()
                ? "it was dropped beside the folders, not into one"
                : "its folder " + folder + " is unknown";
        return new FolderAddress(name, kind == InboxKind.CURVES ? "" : name, known.isPresent() ? "" : fault);
    }

    private Path rootOf(InboxKind kind) {
        return switch (kind) {
            case SPOOL -> home.spool();
            case PRINT -> home.inbox().resolve("print");
            case CURVES -> home.inbox().resolve("curves");
        };
    }

    private List<String> known(InboxKind kind) {
        return switch (kind) {
            case SPOOL -> List.of();
            case PRINT -> home.config().destinationNames();
            case CURVES -> CurveService.FOLDERS;
        };
    }

    /** A link counts only under a known name, where an administrator put it. */
    private boolean isFolder(InboxKind kind, Path entry) {
        return Files.isDirectory(entry, NOFOLLOW_LINKS)
                || match(kind, FileOperations.name(entry)).isPresent() && Files.isSymbolicLink(entry);
    }

    private Optional<String> match(InboxKind kind, String name) {
        return known(kind).stream().filter(name::equalsIgnoreCase).findFirst();
    }
}

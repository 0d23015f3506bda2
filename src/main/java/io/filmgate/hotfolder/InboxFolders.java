package io.filmgate.hotfolder;

import io.filmgate.calibration.CurveService;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.hotfolder.HotFolder.Spec;
import io.filmgate.intake.HomeContext;
import io.filmgate.queue.JobOrigin;
import io.filmgate.support.FileNames;
import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Which folders an area has, and what each takes. */
final class InboxFolders {
    private final HomeContext site;
    private final Home home;
    private final InboxKind area;
    private final Path root;
    private final List<String> known;
    private final Function<String, InputHandler> inboxOf;

    InboxFolders(HomeContext site, InboxKind area, PendingImageStore pool) {
        this.site = site;
        this.home = site.home();
        this.area = area;
        this.root = home.inbox().resolve(area == InboxKind.CURVES ? "curves" : "print");
        if (area == InboxKind.CURVES) {
            CurveService desk = new CurveService(home);
            known = CurveService.FOLDERS;
            inboxOf = name -> new CurveFileHandler(desk, name);
        } else {
            known = home.config().printers().stream().map(PrinterProfile::name).toList();
            inboxOf = name -> new PrintFileHandler(site, name, pool);
        }
    }

    /** {@code adopt} is offered each folder found in the area's root, and says whether it is being watched. */
    List<Spec> expected(Predicate<Path> adopt) {
        if (area == InboxKind.SPOOL) {
            return List.of(new Spec(home.spool(), home.spool().toString(), new SpoolCommandHandler(site), true));
        }
        List<Spec> specs = new ArrayList<>();
        for (String name : known) {
            Path folder = root.resolve(FileNames.safe(name, 255));
            specs.add(new Spec(folder, folder.toString(), inboxOf.apply(name), true));
        }
        Predicate<Path> strays = entry -> !(isFolder(entry) && adopt.test(entry));
        specs.add(new Spec(
                root, root.toString(), wrong("", strays, "it was dropped beside the folders, not into one"), true));
        return specs;
    }

    /** For a folder that somebody made: a known name in another case, or an unknown one. */
    Spec found(Path folder, int number) {
        String name = FileOperations.name(folder);
        InputHandler inbox = match(name)
                .map(inboxOf)
                .orElseGet(() -> wrong(name, entry -> true, "its folder " + name + " is unknown"));
        return new Spec(folder, "stray folder " + number + " in " + root, inbox, false);
    }

    /** A link counts only under a known name, where an administrator put it. */
    private boolean isFolder(Path entry) {
        String name = FileOperations.name(entry);
        return Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                || match(name).isPresent() && Files.isSymbolicLink(entry);
    }

    private Optional<String> match(String name) {
        return known.stream().filter(name::equalsIgnoreCase).findFirst();
    }

    private InputHandler wrong(String folder, Predicate<Path> inputs, String cause) {
        if (area == InboxKind.CURVES) {
            return new RejectingHandler(
                    JobOrigin.Kind.CURVE,
                    "",
                    inputs,
                    name -> new BadInputException(
                            "unknown-device", name + ": " + cause + "; use one of " + String.join(", ", known)));
        }
        return new RejectingHandler(
                JobOrigin.Kind.FILE, folder, inputs, name -> home.config().unknownPrinter(name + ": " + cause));
    }
}

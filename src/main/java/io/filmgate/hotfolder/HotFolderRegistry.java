package io.filmgate.hotfolder;

import io.filmgate.intake.HomeContext;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** All the folders that a gateway watches. */
public final class HotFolderRegistry implements Closeable {
    private static final String WAITING_IMAGES = "the waiting images";

    private final HomeContext site;
    private final PendingImageStore pool;
    private final Map<InboxKind, InboxWatcher> areas = new ConcurrentHashMap<>();

    public HotFolderRegistry(HomeContext site) {
        this.site = site;
        this.pool = new PendingImageStore(site);
    }

    /** Gives each settled input of the area to the handler, which passes it to {@link ClaimStrategy}. */
    public synchronized void watch(InboxKind area, Consumer<SettledInput> handler) {
        if (areas.containsKey(area)) {
            throw new IllegalStateException("two routes start from hot-folder:" + word(area));
        }
        InboxWatcher watch = new InboxWatcher(site, new InboxFolders(site, area, pool), handler);
        areas.put(area, watch);
        watch.start();
    }

    public synchronized void unwatch(InboxKind area) throws IOException {
        InboxWatcher watch = areas.remove(area);
        if (watch != null) {
            watch.close();
        }
    }

    /** Whether each folder has been looked at, and is either watched or reported. */
    public boolean wereLookedAt() {
        return folders().allMatch(HotFolder::wasLookedAt);
    }

    /** Whether the commands that were waiting at the start have been taken. */
    public boolean haveCaughtUp() {
        return folders().allMatch(HotFolder::hasCaughtUp);
    }

    /** Whether any input is settling or being taken. */
    public boolean isBusy() {
        return folders().anyMatch(HotFolder::isBusy);
    }

    /** Whether anything that was dropped has become neither a job nor an export. */
    public boolean hasLeftovers() throws IOException {
        return folders().anyMatch(HotFolder::hasInputs) || pool.hasOrphans();
    }

    public boolean hasClaim(String id) {
        return folders().anyMatch(folder -> folder.hasClaim(id));
    }

    /** What is not being watched and cannot say so itself. */
    public List<String> unwatched() {
        List<String> problems = new ArrayList<>();
        Stream.of(InboxKind.values())
                .filter(area -> !areas.containsKey(area))
                .forEach(area -> problems.add("no route is running from hot-folder:" + word(area)));
        folders()
                .filter(folder -> folder.spec().expected() && (folder.isHung() || !folder.wasLookedAt()))
                .forEach(folder -> problems.add(folder.spec().label() + ": it does not answer"));
        return problems;
    }

    /** A {@link PollingThread.PollTask}: gives up on images that wait too long, and reports folders that hang. */
    public Duration chores() {
        folders()
                .filter(HotFolder::isHung)
                .forEach(folder -> site.troubles().report(folder.spec().label(), "it does not answer"));
        try {
            pool.expire();
            site.troubles().clear(WAITING_IMAGES);
        } catch (IOException problem) {
            site.troubles().report(WAITING_IMAGES, ErrorMessages.cause(problem));
        }
        return PollingThread.SECOND;
    }

    @Override
    public void close() throws IOException {
        for (InboxKind area : InboxKind.values()) {
            unwatch(area);
        }
    }

    private Stream<HotFolder> folders() {
        return areas.values().stream().flatMap(area -> area.folders().stream());
    }

    private static String word(InboxKind area) {
        return area.name().toLowerCase(Locale.ROOT);
    }
}

package io.filmgate.jobs.folders;

import io.filmgate.jobs.Site;
import io.filmgate.jobs.Worker;
import io.filmgate.text.Trouble;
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
public final class HotFolders implements Closeable {
    private static final String WAITING_IMAGES = "the waiting images";

    private final Site site;
    private final ImagePool pool;
    private final Map<Area, AreaWatch> areas = new ConcurrentHashMap<>();

    public HotFolders(Site site) {
        this.site = site;
        this.pool = new ImagePool(site);
    }

    /** Gives each settled input of the area to the handler, which passes it to {@link Intake}. */
    public synchronized void watch(Area area, Consumer<Drop> handler) {
        if (areas.containsKey(area)) {
            throw new IllegalStateException("two routes start from hot-folder:" + word(area));
        }
        AreaWatch watch = new AreaWatch(site, new AreaLayout(site, area, pool), handler);
        areas.put(area, watch);
        watch.start();
    }

    public synchronized void unwatch(Area area) throws IOException {
        AreaWatch watch = areas.remove(area);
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
        Stream.of(Area.values())
                .filter(area -> !areas.containsKey(area))
                .forEach(area -> problems.add("no route is running from hot-folder:" + word(area)));
        folders()
                .filter(folder -> folder.spec().expected() && (folder.isHung() || !folder.wasLookedAt()))
                .forEach(folder -> problems.add(folder.spec().label() + ": it does not answer"));
        return problems;
    }

    /** A {@link Worker.Turn}: gives up on images that wait too long, and reports folders that hang. */
    public Duration chores() {
        folders()
                .filter(HotFolder::isHung)
                .forEach(folder -> site.troubles().report(folder.spec().label(), "it does not answer"));
        try {
            pool.expire();
            site.troubles().clear(WAITING_IMAGES);
        } catch (IOException problem) {
            site.troubles().report(WAITING_IMAGES, Trouble.cause(problem));
        }
        return Worker.SECOND;
    }

    @Override
    public void close() throws IOException {
        for (Area area : Area.values()) {
            unwatch(area);
        }
    }

    private Stream<HotFolder> folders() {
        return areas.values().stream().flatMap(area -> area.folders().stream());
    }

    private static String word(Area area) {
        return area.name().toLowerCase(Locale.ROOT);
    }
}

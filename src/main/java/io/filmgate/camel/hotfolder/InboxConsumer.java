package io.filmgate.camel.hotfolder;

import io.filmgate.camel.internal.ProblemsHealthCheck;
import io.filmgate.hotfolder.FolderSpec;
import io.filmgate.hotfolder.InboxKind;
import io.filmgate.hotfolder.WatchedFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.camel.Processor;
import org.apache.camel.support.service.ServiceHelper;

/** A route's consumer. It polls the root of its part of the inbox, and runs a consumer for each folder in there. */
final class InboxConsumer extends HotFolderConsumer {
    private static final int MOST_STRAY_FOLDERS = 100;

    private record Child(FolderSpec spec, HotFolderConsumer consumer) {}

    private final HotFolderEndpoint inbox;
    private final InboxKind kind;
    private final HotFolderComponent component;
    private final List<Child> children = new CopyOnWriteArrayList<>();
    private int strays;

    InboxConsumer(HotFolderEndpoint endpoint, Processor processor, InboxKind kind, HotFolderComponent component) {
        super(
                endpoint,
                processor,
                component.folders(),
                kind.uri(),
                self -> component.folders().layout().root(kind, ((InboxConsumer) self)::adopt));
        this.inbox = endpoint;
        this.kind = kind;
        this.component = component;
        setHealthCheck(new ProblemsHealthCheck(kind.uri(), this::problems));
    }

    @Override
    void stopPolling() {
        super.stopPolling();
        children.forEach(child -> child.consumer().stopPolling());
    }

    @Override
    protected void doStart() throws Exception {
        component.register(kind, this);
        component.folders().layout().expected(kind).forEach(this::startChild);
        super.doStart();
    }

    @Override
    protected void doStop() throws Exception {
        component.unregister(kind, this);
        super.doStop();
        children.forEach(child -> ServiceHelper.stopAndShutdownService(child.consumer()));
        children.clear();
    }

    @Override
    protected void doSuspend() throws Exception {
        super.doSuspend();
        children.forEach(child -> child.consumer().suspend());
    }

    @Override
    protected void doResume() throws Exception {
        super.doResume();
        children.forEach(child -> child.consumer().resume());
    }

    /** Follows the configuration. The folder of a printer or preset that has gone is adopted again as a stray one. */
    @Override
    protected void postPollCheck(int polledMessages) {
        super.postPollCheck(polledMessages);
        List<FolderSpec> expected = component.folders().layout().expected(kind);
        for (Child child : children) {
            if (child.spec().expected()
                    != expected.stream()
                            .anyMatch(spec -> spec.folder().equals(child.spec().folder()))) {
                children.remove(child);
                ServiceHelper.stopAndShutdownService(child.consumer());
            }
        }
        for (FolderSpec spec : expected) {
            if (isSchedulerStarted()
                    && children.stream()
                            .noneMatch(child -> child.spec().folder().equals(spec.folder()))) {
                startChild(spec);
            }
        }
    }

    private List<String> problems() {
        return Stream.concat(Stream.of(this), children.stream().map(Child::consumer))
                .flatMap(consumer -> consumer.problem().stream())
                .toList();
    }

    /** Watches a folder that was found in the root, unless there are too many. Gives whether it is watched. */
    private boolean adopt(Path found) {
        for (Child child : children) {
            if (child.consumer().folder().filter(WatchedFolder::wasRemoved).isPresent()) {
                children.remove(child);
                ServiceHelper.stopAndShutdownService(child.consumer());
            }
        }
        if (!isSchedulerStarted()
                || children.stream().anyMatch(child -> isSameFolder(child.spec().folder(), found))) {
            return true;
        }
        if (children.stream().filter(child -> !child.spec().expected()).count() >= MOST_STRAY_FOLDERS) {
            return false;
        }
        startChild(component.folders().layout().stray(kind, found, ++strays));
        return true;
    }

    private void startChild(FolderSpec spec) {
        HotFolderConsumer consumer =
                new HotFolderConsumer(inbox, getProcessor(), component.folders(), spec.label(), self -> spec);
        consumer.setRoute(getRoute());
        consumer.setRouteId(getRouteId());
        children.add(new Child(spec, consumer));
        ServiceHelper.startService(consumer);
    }

    /** On a file system that ignores case, {@code lab} is {@code LAB}. */
    private static boolean isSameFolder(Path watched, Path found) {
        try {
            return watched.toString().equalsIgnoreCase(found.toString()) && Files.isSameFile(watched, found);
        } catch (IOException notThere) {
            return false;
        }
    }
}

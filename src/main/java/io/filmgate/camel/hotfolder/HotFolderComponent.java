package io.filmgate.camel.hotfolder;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.internal.ExchangeIntake;
import io.filmgate.hotfolder.HotFolderRegistry;
import io.filmgate.hotfolder.InboxKind;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.Submitted;
import io.filmgate.support.OutageException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.FileComponent;
import org.apache.camel.component.file.GenericFileEndpoint;
import org.apache.camel.support.service.ServiceHelper;

/** {@code hot-folder:spool}, {@code print} and {@code curves}: one exchange for each input that has settled. */
public final class HotFolderComponent extends FileComponent {
    public static final String SCHEME = "hot-folder";

    /** The file component's other options move, delete, lock or reorder inputs, which claims and settling must do. */
    private static final List<String> OPTIONS = List.of(
            "include",
            "exclude",
            "includeExt",
            "excludeExt",
            "antInclude",
            "antExclude",
            "antFilterCaseSensitive",
            "fileName",
            "filter",
            "filterFile");

    private final Path home;
    private final Supplier<HotFolderRegistry> folders;
    private final Map<InboxKind, InboxConsumer> running = new ConcurrentHashMap<>();

    /** {@code folders} is asked only when a route starts. */
    public HotFolderComponent(Path home, Supplier<HotFolderRegistry> folders) {
        this.home = home;
        this.folders = folders;
    }

    /** Takes no more inputs, and gives those in progress a moment to finish. What is cut short stays claimed. */
    public void stopWatching() {
        running.values().forEach(InboxConsumer::stopPolling);
        running.values().forEach(ServiceHelper::stopService);
    }

    /** The way of a study that was gathered from a folder's loose files: the route of that folder. */
    public Optional<Submitted> runGathered(IntakeTransaction study) throws IOException {
        InboxConsumer consumer = running.get(InboxKind.PRINT);
        if (consumer == null || consumer.isSuspended()) {
            throw new OutageException("no route is running from " + InboxKind.PRINT.uri());
        }
        Exchange exchange = consumer.getEndpoint().createExchange();
        exchange.getMessage()
                .setHeader(FilmgateHeaders.FOLDER, study.asked().destination().name());
        return ExchangeIntake.process(exchange, study, consumer.getProcessor());
    }

    /** The parts of the inbox that no running route watches. */
    public List<InboxKind> unwatched() {
        return Stream.of(InboxKind.values())
                .filter(kind -> !running.containsKey(kind))
                .toList();
    }

    @Override
    protected GenericFileEndpoint<File> buildFileEndpoint(
            String uri, String remaining, Map<String, Object> parameters) {
        InboxKind kind = Stream.of(InboxKind.values())
                .filter(known -> known.name().equalsIgnoreCase(remaining))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no hot-folder:" + remaining + "; use spool, print or curves"));
        for (String option : parameters.keySet()) {
            if (OPTIONS.stream().noneMatch(option::equalsIgnoreCase)) {
                throw new IllegalArgumentException(kind.uri() + " cannot take the option " + option
                        + ", since it settles, claims and removes its inputs itself; it takes "
                        + String.join(", ", OPTIONS));
            }
        }
        return new HotFolderEndpoint(uri, this, kind, home);
    }

    HotFolderRegistry folders() {
        return folders.get();
    }

    void register(InboxKind kind, InboxConsumer consumer) {
        if (running.putIfAbsent(kind, consumer) != null) {
            throw new IllegalStateException("two routes start from " + kind.uri() + ", and only one may");
        }
    }

    void unregister(InboxKind kind, InboxConsumer consumer) {
        running.remove(kind, consumer);
    }
}

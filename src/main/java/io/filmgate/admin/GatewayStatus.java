package io.filmgate.admin;

import io.filmgate.dispatch.Dispatcher;
import io.filmgate.intake.HomeContext;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.ErrorMessages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * A running gateway, as its console sees it.
 *
 * @param unwatched says which folders are not being watched right now
 */
public record GatewayStatus(HomeContext site, Dispatcher lanes, Supplier<List<String>> unwatched) {
    /** Empty while every folder is being watched and the disk takes writes. It holds no patient data. */
    public List<String> problems() {
        List<String> problems = new ArrayList<>(unwatched.get());
        site.troubles().all().forEach((subject, trouble) -> problems.add(subject + ": " + trouble));
        for (Path folder : List.of(site.home().data(), site.home().outbox())) {
            try {
                Path probe = folder.resolve(".writable");
                AtomicFiles.write(probe, "probe\n");
                Files.deleteIfExists(probe);
            } catch (IOException problem) {
                problems.add(folder + ": cannot be written: " + ErrorMessages.cause(problem));
            }
        }
        return problems;
    }
}

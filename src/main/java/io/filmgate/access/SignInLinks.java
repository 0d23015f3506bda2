package io.filmgate.access;

import io.filmgate.config.Home;
import io.filmgate.support.Actor;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.support.TimeSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** Links that sign a browser in once, as an administrator. Each is a file named by its code's hash, so any command can make one. */
public final class SignInLinks {
    public static final Duration LIFE = Duration.ofMinutes(15);

    private static final int FORMAT = 1;
    private static final String PREFIX = "link-";

    record Stored(int format, String user, long expiresAtSecond) {}

    private final AccessFiles files;
    private final Path addressFile;
    private final TimeSource clock;

    public SignInLinks(Home home) {
        this.files = new AccessFiles(home.data());
        this.addressFile = files.folder().resolve("console.url");
        this.clock = home.clock();
    }

    /** For the gateway, once its console listens. Links from before are void. */
    public void open(String url) throws IOException {
        for (String name : FileOperations.names(files.makeFolder())) {
            if (name.startsWith(PREFIX)) {
                Files.deleteIfExists(files.folder().resolve(name));
            }
        }
        files.write(addressFile, url + "\n");
    }

    /** For the gateway, when it has no console. */
    public void close() throws IOException {
        Files.deleteIfExists(addressFile);
    }

    /** Empty if the last gateway had no console. */
    public Optional<String> make(Actor maker) throws IOException {
        String url;
        try {
            url = Files.readString(addressFile).strip();
        } catch (NoSuchFileException none) {
            return Optional.empty();
        }
        String code = Secrets.newSecret();
        // No account can have this name, so none is taken for the link's maker.
        String user = maker.way() + ":" + maker.user();
        files.write(
                fileOf(code),
                Json.text(new Stored(FORMAT, user, clock.now().plus(LIFE).getEpochSecond())));
        return Optional.of(url + "/sign-in?code=" + code);
    }

    /** Of two callers with one code, only the one that deletes the file gets in. */
    Optional<Identity> use(String code) throws IOException {
        Path file = fileOf(code);
        Optional<Stored> link = Json.readUnlessDamaged(file, Stored.class, FORMAT);
        return link.isPresent()
                        && Files.deleteIfExists(file)
                        && clock.now().getEpochSecond() < link.get().expiresAtSecond()
                ? Optional.of(Identity.admin(link.get().user(), Identity.Proof.LINK))
                : Optional.empty();
    }

    private Path fileOf(String code) {
        return files.folder().resolve(PREFIX + Secrets.hash(code));
    }
}

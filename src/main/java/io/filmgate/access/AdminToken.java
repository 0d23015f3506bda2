package io.filmgate.access;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** The two tokens that need no account: {@code data/admin.token} and the setting {@code filmgate.http.token}. */
public final class AdminToken {
    /** What the audit log calls either. */
    static final String NAME = "admin.token";

    private final AccessFiles files;
    private final Path file;
    private final String configured;

    public AdminToken(Home home) {
        this.files = new AccessFiles(home.data());
        this.file = home.data().resolve(NAME);
        this.configured = home.settings().text(Setting.HTTP_TOKEN).strip();
    }

    /** For a gateway's start. */
    public void makeIfNeeded() throws IOException {
        if (configured.isEmpty() && stored().isEmpty()) {
            files.write(file, Secrets.newSecret() + "\n");
        }
    }

    /** The file is read each time, so deleting it revokes its token at once. */
    boolean hasHash(String hash) throws IOException {
        return isHashOf(hash, configured) || isHashOf(hash, stored());
    }

    private static boolean isHashOf(String hash, String token) {
        return !token.isEmpty() && Secrets.same(hash, Secrets.hash(token));
    }

    private String stored() throws IOException {
        try {
            return Files.readString(file, ISO_8859_1).strip();
        } catch (NoSuchFileException none) {
            return "";
        }
    }
}

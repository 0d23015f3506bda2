package io.filmgate.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The standard streams of a command. */
public record Terminal(InputStream in, PrintStream out, PrintStream err) {
    private static final int FILE_TYPE = 0xF000;
    private static final int CHARACTER_DEVICE = 0x2000;

    public static Terminal system() {
        return new Terminal(System.in, System.out, System.err);
    }

    /** Whether standard error is a screen, and not a file or a pipe. {@link System#console} tells only of the other two. */
    boolean errIsScreen() {
        return err.equals(System.err) && isScreen("/dev/stderr");
    }

    boolean outIsScreen() {
        return out.equals(System.out) && isScreen("/dev/stdout");
    }

    private static boolean isScreen(String stream) {
        try {
            return ((int) Files.getAttribute(Path.of(stream), "unix:mode") & FILE_TYPE) == CHARACTER_DEVICE;
        } catch (IOException | UnsupportedOperationException notUnix) {
            return false;
        }
    }
}

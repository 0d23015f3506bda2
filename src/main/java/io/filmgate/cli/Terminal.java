package io.filmgate.cli;

import java.io.InputStream;
import java.io.PrintStream;

/** The standard streams of a command. */
public record Terminal(InputStream in, PrintStream out, PrintStream err) {
    public static Terminal system() {
        return new Terminal(System.in, System.out, System.err);
    }
}

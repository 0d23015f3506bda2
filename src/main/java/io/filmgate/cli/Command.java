package io.filmgate.cli;

import java.util.List;

/** Something that {@code filmgate NAME} runs. */
public interface Command {
    /** Gives the exit status. */
    int run(List<String> arguments, Terminal terminal);
}

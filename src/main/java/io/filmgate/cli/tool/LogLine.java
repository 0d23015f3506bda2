package io.filmgate.cli.tool;

/** One line on its way to the appenders. */
record LogLine(String logger, Level level, String text) {}

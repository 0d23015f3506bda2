package io.filmgate.cli.dcmtk.tool;

/** One line on its way to the appenders. */
record LogEvent(String logger, Level level, String text) {}

package io.filmgate.film;

/** A line of text that the printer sets on the film. */
public record Annotation(int position, String text) {}

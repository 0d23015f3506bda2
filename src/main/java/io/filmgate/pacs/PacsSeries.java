package io.filmgate.pacs;

import java.util.OptionalInt;

/**
 * A series as a PACS describes it.
 *
 * @param description empty if it has none, and also if the PACS does not keep descriptions
 * @param instances how many objects the PACS has of it; a multi-frame image is one
 */
public record PacsSeries(String uid, OptionalInt number, String modality, String description, int instances) {}

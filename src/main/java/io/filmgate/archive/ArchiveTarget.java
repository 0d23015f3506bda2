package io.filmgate.archive;

import io.filmgate.film.Patient;
import io.filmgate.film.SourceStudy;

/** The study that a film goes into, and its patient. */
record ArchiveTarget(Patient patient, SourceStudy study) {}

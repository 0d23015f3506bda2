package io.filmgate.config;

import java.util.List;
import java.util.Optional;

/**
 * Where a job goes that was sent to a printer's or a preset's name.
 *
 * @param printers at least one, in order of preference
 * @param preset empty if the name is only a printer's
 */
public record Destination(String name, List<PrinterProfile> printers, Optional<Preset> preset) {}

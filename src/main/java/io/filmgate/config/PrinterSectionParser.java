package io.filmgate.config;

import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.text.TextFile;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads a printer's section into a profile. A wrong value becomes one of the profile's problems, and takes its default. */
final class PrinterSectionParser extends SectionParser {
    private static final int MOST_FILMS = 1_000_000;

    PrinterSectionParser(Section section) {
        super(section);
    }

    PrinterProfile parse(Section network, Section tls, Path base) {
        Optional<IppProfile> ipp = IppProfile.read(section, tls, base, problems);
        Set<Flag> flags = flags(ipp.isPresent());
        boolean virtual = flags.contains(Flag.VIRTUAL);
        if (!virtual && ipp.isEmpty()) {
            requireAddress();
        }
        // The profile reads these when they are needed; here they are only checked.
        maxFilms();
        printJobSeconds();
        layoutBoxes();
        checkOutput(flags, ipp.isPresent());
        String called = aeTitle(section, ipp.isPresent() ? "IPP" : "VIRTUAL");
        String callingAeTitle = callingAeTitle(network);
        return new PrinterProfile(
                section.name(),
                virtual
                        ? "127.0.0.1"
                        : ipp.map(paper -> paper.uri().getHost())
                                .or(() -> section.word("Hostname"))
                                .orElse(""),
                ipp.isPresent() ? ipp.get().uri().getPort() : number("Port", 0, virtual ? 0 : 1, 65535),
                protocol(),
                called,
                callingAeTitle,
                maxPdu(16384),
                connectTimeout(),
                responseTimeout(),
                choice("OnUnconfirmed", "HOLD", "REPRINT").equals("REPRINT"),
                flags,
                ipp.map(IppProfile::isSecure).orElse(flags.contains(Flag.TLS) && !virtual)
                        ? Optional.of(tls(tls, base))
                        : Optional.empty(),
                ipp,
                Optional.empty(),
                List.copyOf(problems),
                section);
    }

    private Set<Flag> flags(boolean paper) {
        // We draw the pages of a paper printer ourselves, so it can do all of these.
        Set<Flag> drawn = paper ? Set.of(Flag.IMAGE_SIZE, Flag.DECIMATE_CROP, Flag.TRIM) : Set.of();
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        for (Flag flag : Flag.values()) {
            if (flag(flag.key, flag.byDefault || drawn.contains(flag))) {
                flags.add(flag);
            }
        }
        return Set.copyOf(flags);
    }

    int maxFilms() {
        boolean lifted =
                section.word("MaxFilms").filter("none"::equalsIgnoreCase).isPresent();
        return lifted ? 0 : number("MaxFilms", PrinterProfile.DEFAULT_MAX_FILMS, 1, MOST_FILMS, ", or none");
    }

    int printJobSeconds() {
        return number("PrintJobTimeout", 600, 1, 86400);
    }

    /** The box counts of the layouts that only the printer knows, by their names with no space or backslash. */
    Map<String, Integer> layoutBoxes() {
        Map<String, Integer> counts = new HashMap<>();
        for (String typed : section.list("LayoutBoxes")) {
            String entry = typed.replace(" ", "").toUpperCase(Locale.ROOT);
            if (entry.matches("(SLIDE|SUPERSLIDE|CUSTOM\\d{1,9}):[1-9]\\d{0,2}")) {
                int colon = entry.indexOf(':');
                counts.put(entry.substring(0, colon), Integer.valueOf(entry.substring(colon + 1)));
            } else {
                problems.add(section.place("LayoutBoxes") + " must list layouts with their 1 to 999 image boxes, as in"
                        + " SLIDE:20\\CUSTOM 101:5, not " + TextFile.quote(typed));
            }
        }
        return counts;
    }

    private void checkOutput(Set<Flag> flags, boolean paper) {
        boolean pdf = choice("Output", "PNG", "PDF").equals("PDF");
        if (section.word("Output").isPresent() && !flags.contains(Flag.VIRTUAL)) {
            problems.add(section.place("Output") + " needs Virtual = true");
        }
        if (paper && flags.contains(Flag.VIRTUAL)) {
            problems.add(section.place("Virtual") + " cannot go with IppUri");
        }
        if ((paper || pdf) && flags.contains(Flag.CALIBRATE)) {
            problems.add(section.place("Calibrate") + " is for film, and cannot go with IppUri or Output = pdf");
        }
    }
}

package io.filmgate.config;

import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.text.TextFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads a printer's section into a profile. A wrong value becomes one of the profile's problems, and takes its default. */
final class PrinterSectionParser {
    private static final int MOST_FILMS = 1_000_000;

    private final Section section;
    private final List<String> problems = new ArrayList<>();

    PrinterSectionParser(Section section) {
        this.section = section;
    }

    PrinterProfile parse(Section network, Section tls, Path base) {
        Optional<IppProfile> ipp = IppProfile.read(section, tls, problems);
        Set<Flag> flags = flags(ipp.isPresent());
        boolean virtual = flags.contains(Flag.VIRTUAL);
        for (String key : virtual || ipp.isPresent() ? List.<String>of() : List.of("Hostname", "Port", "AETitle")) {
            if (section.word(key).isEmpty()) {
                problems.add(section.place(key) + " is missing");
            }
        }
        // The profile reads these when they are needed; here they are only checked.
        maxFilms();
        printJobSeconds();
        layoutBoxes();
        checkOutput(flags, ipp.isPresent());
        String called = aeTitle(section, ipp.isPresent() ? "IPP" : "VIRTUAL");
        String callingAeTitle = aeTitle(network, "DCMPSTAT");
        return new PrinterProfile(
                section.name(),
                virtual
                        ? "127.0.0.1"
                        : ipp.map(paper -> paper.uri().getHost())
                                .or(() -> section.word("Hostname"))
                                .orElse(""),
                ipp.isPresent() ? ipp.get().uri().getPort() : number("Port", 0, virtual ? 0 : 1, 65535),
                choice("Protocol", "AF_UNSPEC", "AF_INET", "AF_INET6"),
                called,
                callingAeTitle,
                Math.max(4096, Math.min(1 << 20, number("MaxPDU", 16384, 0, Integer.MAX_VALUE))),
                connectTimeout(number("Timeout", 0, -1, 86400)),
                Duration.ofSeconds(number("ResponseTimeout", 180, 1, 86400)),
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

    /** DCMTK takes a mistyped flag for its default. Here that could mean a wrong tone or an unencrypted link. */
    private Set<Flag> flags(boolean paper) {
        // We draw the pages of a paper printer ourselves, so it can do all of these.
        Set<Flag> drawn = paper ? Set.of(Flag.IMAGE_SIZE, Flag.DECIMATE_CROP, Flag.TRIM) : Set.of();
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        for (Flag flag : Flag.values()) {
            Optional<String> typed = section.word(flag.key);
            if (typed.isPresent() && section.flag(flag.key).isEmpty()) {
                problems.add(section.place(flag.key) + " must be true or false, not " + TextFile.quote(typed.get()));
            }
            if (section.flag(flag.key).orElse(flag.byDefault || drawn.contains(flag))) {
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

    private String aeTitle(Section holder, String byDefault) {
        String title = holder.word("AETitle").orElse(byDefault);
        if (!title.matches("[ -~&&[^\\\\]]{1,16}")) {
            problems.add(holder.place("AETitle") + " must be at most 16 ASCII characters with no backslash, not "
                    + TextFile.quote(title));
        }
        return title;
    }

    private static Duration connectTimeout(int seconds) {
        return Duration.ofSeconds(seconds > 0 ? seconds : 30);
    }

    private TlsProfile tls(Section general, Path base) {
        Path folder = PrintersConfig.resolve(base, general.text("TLSDirectory").orElse("."));
        return new TlsProfile(
                section.text("Certificate").map(file -> PrintersConfig.resolve(folder, file)),
                section.text("PrivateKey").map(file -> PrintersConfig.resolve(folder, file)),
                section.text("PrivateKeyPassword").orElse(""),
                PrintersConfig.resolve(
                        base, general.text("CACertificateDirectory").orElse(".")),
                choice("PeerAuthentication", "REQUIRE", "VERIFY", "IGNORE"),
                section.word("TLSProfile").orElse("BCP195-RFC8996").toUpperCase(Locale.ROOT));
    }

    private int number(String key, int byDefault, int least, int most) {
        return number(key, byDefault, least, most, "");
    }

    private int number(String key, int byDefault, int least, int most, String orElse) {
        Optional<String> typed = section.word(key);
        if (typed.isEmpty()) {
            return byDefault;
        }
        long number = typed.get().matches("[-+]?\\d{1,10}") ? Long.parseLong(typed.get()) : Long.MIN_VALUE;
        if (number < least || number > most) {
            problems.add(section.place(key) + " must be a whole number from " + least + " to " + most + orElse
                    + ", not " + TextFile.quote(typed.get()));
            return byDefault;
        }
        return (int) number;
    }

    /** The first choice is the default. */
    private String choice(String key, String... choices) {
        String typed = section.word(key).orElse(choices[0]).toUpperCase(Locale.ROOT);
        if (List.of(choices).contains(typed)) {
            return typed;
        }
        problems.add(section.place(key) + " must be one of " + String.join(", ", choices) + ", not "
                + TextFile.quote(typed));
        return choices[0];
    }
}

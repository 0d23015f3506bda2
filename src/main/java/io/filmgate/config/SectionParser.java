package io.filmgate.config;

import io.filmgate.text.TextFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads the keys that a printer's section and a PACS's share. A wrong value becomes a problem, and takes its default. */
abstract class SectionParser {
    final Section section;
    final List<String> problems = new ArrayList<>();

    SectionParser(Section section) {
        this.section = section;
    }

    void requireAddress() {
        for (String key : List.of("Hostname", "Port", "AETitle")) {
            if (section.word(key).isEmpty()) {
                problems.add(section.place(key) + " is missing");
            }
        }
    }

    /** DCMTK takes a mistyped flag for its default. Here that could mean a wrong tone or an unencrypted link. */
    boolean flag(String key, boolean byDefault) {
        Optional<String> typed = section.word(key);
        if (typed.isPresent() && section.flag(key).isEmpty()) {
            problems.add(section.place(key) + " must be true or false, not " + TextFile.quote(typed.get()));
        }
        return section.flag(key).orElse(byDefault);
    }

    String protocol() {
        return choice("Protocol", "AF_UNSPEC", "AF_INET", "AF_INET6");
    }

    int maxPdu(int byDefault) {
        return Math.max(4096, Math.min(1 << 20, number("MaxPDU", byDefault, 0, Integer.MAX_VALUE)));
    }

    Duration connectTimeout() {
        int seconds = number("Timeout", 0, -1, 86400);
        return Duration.ofSeconds(seconds > 0 ? seconds : 30);
    }

    Duration responseTimeout() {
        return Duration.ofSeconds(number("ResponseTimeout", 180, 1, 86400));
    }

    String callingAeTitle(Section network) {
        return aeTitle(network, "DCMPSTAT");
    }

    String aeTitle(Section holder, String byDefault) {
        String title = holder.word("AETitle").orElse(byDefault);
        if (!title.matches("[ -~&&[^\\\\]]{1,16}")) {
            problems.add(holder.place("AETitle") + " must be at most 16 ASCII characters with no backslash, not "
                    + TextFile.quote(title));
        }
        return title;
    }

    TlsProfile tls(Section general, Path base) {
        Path folder = PrintersConfig.resolve(base, general.text("TLSDirectory").orElse("."));
        return new TlsProfile(
                section.text("Certificate").map(file -> PrintersConfig.resolve(folder, file)),
                section.text("PrivateKey").map(file -> PrintersConfig.resolve(folder, file)),
                SecretFile.of(section, "PrivateKeyPassword", "", base, problems),
                PrintersConfig.resolve(
                        base, general.text("CACertificateDirectory").orElse(".")),
                choice("PeerAuthentication", "REQUIRE", "VERIFY", "IGNORE"),
                section.word("TLSProfile").orElse("BCP195-RFC8996").toUpperCase(Locale.ROOT));
    }

    int number(String key, int byDefault, int least, int most) {
        return number(key, byDefault, least, most, "");
    }

    int number(String key, int byDefault, int least, int most, String orElse) {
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
    String choice(String key, String... choices) {
        String typed = section.word(key).orElse(choices[0]).toUpperCase(Locale.ROOT);
        if (List.of(choices).contains(typed)) {
            return typed;
        }
        problems.add(section.place(key) + " must be one of " + String.join(", ", choices) + ", not "
                + TextFile.quote(typed));
        return choices[0];
    }
}

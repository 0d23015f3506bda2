package io.filmgate.access.audit;

import io.filmgate.config.Home;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Follows the chain through every file of the log to its head. It changes nothing. */
public final class AuditVerifier {
    private static final int MOST_FAULTS = 50;

    /**
     * @param lastNumber that of the last chained line, and {@code lastMac} its {@code mac}; 0 and empty if there is none
     * @param faults the first few, each with its place
     */
    public record Verdict(long lines, long lastNumber, String lastMac, List<String> faults) {}

    private final AuditKey key;
    private final long after;
    private final List<String> faults = new ArrayList<>();
    private long lines;
    private long number;
    private long highestNumber;
    private String mac = ChainHead.START.mac();

    private AuditVerifier(AuditKey key, long after) {
        this.key = key;
        this.after = after;
    }

    /** Faults up to the line numbered {@code after} are left out, since they are known or their files were archived. */
    public static Verdict verify(Home home, long after) throws IOException {
        AuditSnapshot log = AuditSnapshot.of(new AuditFiles(home.data()));
        AuditVerifier verifier = new AuditVerifier(log.key().orElseGet(AuditKey::generate), after);
        for (AuditSnapshot.Part part : log.parts()) {
            try (BufferedReader reader = part.lines().run()) {
                long row = 0;
                for (String text = reader.readLine(); text != null; text = reader.readLine()) {
                    verifier.check(text, part.name() + ", line " + ++row);
                }
            }
        }
        if (log.key().isPresent()) {
            verifier.checkEnd(log.head());
        } else if (verifier.number > 0) {
            verifier.faults.clear();
            verifier.faults.add("data/audit/key is missing, so no line can be checked");
        }
        return new Verdict(verifier.lines, verifier.number, verifier.number > 0 ? verifier.mac : "", verifier.faults);
    }

    private void check(String text, String place) {
        boolean oldLinesBefore = lines++ > 0 && number == 0;
        ChainedText line = ChainedText.parse(text).orElse(null);
        if (line == null && number == 0) {
            mac = key.lineMac(mac, text);
        } else if (line == null) {
            fault(highestNumber + 1, place + ": not a line as Filmgate writes them");
        } else {
            String numbered = place + " (number " + line.number() + "): ";
            long reached = Math.max(highestNumber + 1, line.number());
            if (line.number() > number + 1) {
                fault(reached, numbered + missing(number + 1, line.number() - 1) + " before it");
            } else if (line.number() <= number) {
                fault(reached, numbered + "it is repeated or out of order");
            } else if (!line.follows(mac, key)) {
                fault(reached, numbered + (oldLinesBefore ? "it or a line before it was changed" : "it was changed"));
            }
            if (line.body().contains("\"action\":\"" + AuditChain.HEAD_LOST + '"')) {
                fault(
                        reached,
                        numbered + "data/audit/head was missing or changed then, so lines before it may be gone");
            }
            number = line.number();
            highestNumber = Math.max(highestNumber, number);
            mac = line.mac();
        }
    }

    /** The log may be ahead of its head, after a crash between the two writes. */
    private void checkEnd(Optional<ChainHead> stored) {
        ChainHead head = stored.orElse(null);
        if (head == null) {
            fault(Long.MAX_VALUE, "data/audit/head is missing or was changed, so lines at the end may be gone");
        } else if (head.number() > number) {
            fault(Long.MAX_VALUE, "data/audit.log: " + missing(number + 1, head.number()) + " at its end");
        } else if (number > 0 && head.number() == number && !head.mac().equals(mac)) {
            fault(Long.MAX_VALUE, "data/audit.log: its last line was changed");
        }
    }

    private void fault(long at, String text) {
        if (at > after && faults.size() < MOST_FAULTS) {
            faults.add(text);
        }
    }

    private static String missing(long first, long last) {
        return first == last ? "number " + first + " is missing" : "numbers " + first + " to " + last + " are missing";
    }
}

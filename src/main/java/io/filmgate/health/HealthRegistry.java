package io.filmgate.health;

import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** What is wrong right now, by subject. Each trouble is logged when it starts, changes and ends. */
public final class HealthRegistry {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");

    private final Map<String, String> current = new ConcurrentHashMap<>();

    /** Neither may hold patient data. */
    public void report(String subject, String trouble) {
        if (!trouble.equals(current.put(subject, trouble))) {
            LOG.log(Level.WARNING, subject + ": " + trouble);
        }
    }

    public void clear(String subject) {
        if (current.remove(subject) != null) {
            LOG.log(Level.INFO, subject + ": working again");
        }
    }

    public List<String> problems() {
        return new TreeMap<>(current)
                .entrySet().stream()
                        .map(problem -> problem.getKey() + ": " + problem.getValue())
                        .toList();
    }
}

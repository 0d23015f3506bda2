package io.filmgate.gather;

import io.filmgate.intake.WaitingInput;
import io.filmgate.support.TimeSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Shows the studies that are being gathered among the waiting inputs. Each becomes a job by itself, which can be cancelled. */
public final class GatheringStudies implements WaitingInput.Source {
    private final Supplier<List<StudyGatherer.Waiting>> studies;
    private final TimeSource clock;
    private Map<String, String> firstSeen = Map.of();

    public GatheringStudies(Supplier<List<StudyGatherer.Waiting>> studies, TimeSource clock) {
        this.studies = studies;
        this.clock = clock;
    }

    @Override
    public List<WaitingInput> waiting() {
        Map<String, String> seen = new HashMap<>();
        List<WaitingInput> inputs = new ArrayList<>();
        for (StudyGatherer.Waiting study : studies.get()) {
            String id = study.key().substring(0, 16);
            String since = firstSeen.getOrDefault(
                    id, clock.now().truncatedTo(ChronoUnit.SECONDS).toString());
            seen.put(id, since);
            inputs.add(new WaitingInput(
                    id,
                    study.target(),
                    study.senders().contains("")
                            ? "gathered-study-" + id.substring(0, 12)
                            : "a study from " + String.join(", ", study.senders()),
                    (study.receiving() ? "it is being received" : "more of it may come") + "; objects so far: "
                            + study.files(),
                    since,
                    false));
        }
        firstSeen = seen;
        return inputs;
    }

    @Override
    public void remove(String id) {
        // None of these is removable.
    }
}

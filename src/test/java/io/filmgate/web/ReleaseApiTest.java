package io.filmgate.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.testing.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleaseApiTest {
    @TempDir
    Path folder;

    @Test
    void aJobIsReleasedOnceHoweverManyAsk() throws Exception {
        try (Console console = new Console(folder, "", "http.open=false")) {
            String[] sender = console.token("mirth", "sender");
            String[] keyed = {sender[0], sender[1], "Idempotency-Key", "K"};
            String[] desk = console.token("anna", "desk");
            assertThat(console.upload("/api/jobs?name=bad&release=on", "no image", sender)
                            .status())
                    .isEqualTo(422);
            Console.Answer kept = console.submit("name=a&release=on", keyed);
            String id = kept.at("/id");
            assertThat(kept.at("/state")).isEqualTo("awaiting-release");
            assertThat(console.submit("name=a&release=on", keyed).at("/id")).isEqualTo(id);
            assertThat(console.get("/metrics").text())
                    .contains("filmgate_jobs{state=\"awaiting-release\"} 1", "filmgate_jobs{state=\"held\"} 0");
            assertThat(console.post("/api/jobs/" + id + "/release", sender).status())
                    .isEqualTo(403);

            Callable<Integer> click =
                    () -> console.post("/api/jobs/" + id + "/release", desk).status();
            ExecutorService desks = Executors.newFixedThreadPool(8);
            List<Integer> statuses = new ArrayList<>();
            for (Future<Integer> answer : desks.invokeAll(Collections.nCopies(8, click))) {
                statuses.add(answer.get());
            }
            desks.shutdown();

            assertThat(statuses).containsOnly(200, 409).containsOnlyOnce(200);
            assertThat(console.site.awaitReceipts("done", 1).get(0).details().releasedBy())
                    .isEqualTo("anna");
            assertThat(console.printer.films()).hasSize(1);
            assertThat(console.auditedBy()).containsOnlyOnce("anna release ok");
        }
    }

    @Test
    void commandsKeepAJobAndReleaseIt() throws Exception {
        try (Console console = new Console(folder, "")) {
            Run print = console.command("", "print", "--printer", "LAB", "--release", "on", Console.IMAGE);
            String id = console.get("/api/jobs?state=awaiting-release").at("/jobs/0/id");
            assertThat(print.out()).contains("filmgate jobs release " + id);
            assertThat(print.status()).isZero();
            assertThat(console.command("", "jobs", "release", id).out()).contains("released");
            console.awaitState(id, "done");
        }
    }
}

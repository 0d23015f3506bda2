package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.support.FileOperations;
import io.filmgate.web.Console.Answer;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnansweredUploadTest {
    @Test
    void anUploadIsHeldIfItRepeatsOneWhoseSenderHungUp(@TempDir Path folder) throws Exception {
        StallingDisk disk = new StallingDisk(folder);
        try (Console console = new Console(folder, disk.operations(), "");
                disk) {
            byte[] image = Files.readAllBytes(Console.IMAGE);
            try (Socket impatient =
                    new Socket("127.0.0.1", URI.create(console.server.url()).getPort())) {
                String head = "POST /api/jobs?name=first HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + image.length
                        + "\r\n\r\n";
                impatient.getOutputStream().write(head.getBytes(UTF_8));
                impatient.getOutputStream().write(image);
                soon().until(() -> FileOperations.names(folder.resolve("data/unanswered"))
                        .toString()
                        .contains(".json"));
            }
            // The repeat comes while the first is still on its way into the queue.
            FutureTask<Answer> repeat = new FutureTask<>(() -> console.submit("name=second"));
            new Thread(repeat).start();
            soon().until(() ->
                    FileOperations.names(folder.resolve("data/drafts")).size() == 2);
            disk.close();

            String first = console.site.awaitReceipts("done", 1).get(0).id();
            assertThat(repeat.get().at("/code")).isEqualTo("possible-duplicate");
            assertThat(repeat.get().at("/cause")).contains(first);
            assertThat(console.printer.films()).hasSize(1);

            // Its sender has had an answer now, so it means what it sends.
            console.job("third", "done");
            console.job("fourth", "done");
            soon().untilAsserted(
                            () -> assertThat(folder.resolve("data/unanswered")).isEmptyDirectory());
        }
    }
}

package io.filmgate.gateway;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.admin.DayRange;
import io.filmgate.admin.JobQueryService;
import io.filmgate.admin.JobQueryService.Codes;
import io.filmgate.admin.JobQueryService.Match;
import io.filmgate.admin.JobQueryService.Query;
import io.filmgate.admin.JobScope;
import io.filmgate.compose.Images;
import io.filmgate.dicom.Tag;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.TestHome;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.h2.mvstore.MVStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Each {@link HomeContext} here stands for a new process, which knows only what is on disk. */
class SearchIndexTest extends GatewayTestBase {
    private static final Codes ANY_CODE = new Codes(List.of(), List.of());

    private Path index;
    private String template;
    private String templateId;

    @BeforeEach
    void makeAReceipt() throws IOException {
        index = home.root.resolve("data/index");
        Path image = Images.write(
                outside.resolve("image"),
                Images.plain(16, 16)
                        .put(Tag.PATIENT_NAME, "Surname^Given")
                        .put(Tag.PATIENT_ID, "IDENT")
                        .put(Tag.ACCESSION_NUMBER, "ACC-7"));
        try (HomeContext context = open()) {
            TestHome.submitHeld(context, "scan.dcm", image, ProblemCode.MIXED_PATIENTS);
            templateId = context.store().ids(JobState.HELD).get(0);
            Path held = context.store().job(JobState.HELD, templateId).path();
            template = Files.readString(held.resolve("receipt.json"));
            FileOperations.REAL.delete(held);
        }
    }

    @Test
    void aLaterProcessGivesTheSameAnswersWithoutReadingTheReceipts() throws IOException {
        Path muller = add(JobState.DONE, 1, "Müller");
        add(JobState.AWAITING_RELEASE, 2, "O'Brien");
        add(JobState.FAILED, 3, "山田");
        add(JobState.HELD, 4, "Miller");
        List<List<String>> answers;
        try (HomeContext first = open()) {
            answers = answers(first.jobs());
            first.jobs().indexTask().flush();
        }
        assertThat(answers.subList(0, 3)).containsExactly(List.of(id(1)), List.of(id(2)), List.of(id(3)));

        FileTime written = Files.getLastModifiedTime(muller);
        Files.writeString(muller, Files.readString(muller).replace("Müller", "Unseen"));
        Files.setLastModifiedTime(muller, written);

        try (HomeContext second = open()) {
            assertThat(answers(second.jobs())).isEqualTo(answers);
        }
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(index)))
                .endsWith("---");
    }

    @Test
    void jobsThatWereAddedRemovedOrEditedByHandAreNoticed() throws IOException {
        add(JobState.DONE, 2, "Removed");
        Path edited = add(JobState.DONE, 3, "Mistaken");
        add(JobState.DONE, 4, "Kept");
        build();

        add(JobState.DONE, 1, "Added");
        FileOperations.REAL.delete(folder(JobState.DONE, 2));
        Files.writeString(edited, Files.readString(edited).replace("Mistaken", "Corrected"));
        Files.setLastModifiedTime(edited, FileTime.fromMillis(1000));

        try (HomeContext context = open()) {
            JobQueryService jobs = context.jobs();
            assertThat(found(jobs, "given")).containsExactly(id(4), id(3), id(1));
            assertThat(found(jobs, "corrected")).containsExactly(id(3));
            assertThat(found(jobs, "mistaken")).isEmpty();
            jobs.indexTask().run();
            assertThat(indexText()).contains("added", "corrected", "kept").doesNotContain("removed", "mistaken");

            FileOperations.REAL.delete(folder(JobState.DONE, 4));
            Path halfCopied = Files.writeString(add(JobState.DONE, 5, "Late"), "{");
            Files.setLastModifiedTime(halfCopied, FileTime.fromMillis(1000));
            assertThat(found(jobs, "given")).containsExactly(id(3), id(1));
            add(JobState.DONE, 5, "Late");
            assertThat(found(jobs, "late")).containsExactly(id(5));
            jobs.indexTask().run();
            assertThat(indexText()).doesNotContain("kept");
        }
    }

    @Test
    void deletingAJobTakesItsPatientOutOfEveryFile() throws IOException {
        add(JobState.HELD, 1, "Deleted");
        add(JobState.HELD, 2, "Kept");
        build();
        Files.copy(index.resolve("held.mv"), index.resolve("done.mv.new")); // As a crash leaves it.
        FileOperations.REAL.delete(folder(JobState.HELD, 1));
        add(JobState.FAILED, 1, "Deleted");
        assertThat(indexText()).contains("deleted");

        try (HomeContext command = open()) {
            command.admin("test").delete(id(1));
            assertThat(indexText()).contains("kept").doesNotContain("deleted", "p1x");
        }
    }

    @Test
    void aProcessThatKnewADeletedJobDoesNotWriteItBack() throws IOException {
        add(JobState.FAILED, 1, "Deleted");
        try (HomeContext context = open()) {
            JobQueryService gateway = new JobQueryService(context.store());
            gateway.indexTask().run();
            context.admin("test").delete(id(1));
            add(JobState.FAILED, 2, "Later");
            gateway.indexTask().run();
        }
        assertThat(indexText()).contains("later").doesNotContain("deleted");
    }

    @Test
    void retentionTakesThePatientOut() throws Exception {
        add(JobState.DONE, 1, "Outdated");
        build();
        assertThat(indexText()).contains("outdated");
        home.clock.advance(Duration.ofDays(8));

        Gateway gateway = home.start();
        TestHome.soon().until(() -> Files.notExists(folder(JobState.DONE, 1)));
        gateway.close();

        assertThat(indexText()).doesNotContain("outdated");
    }

    @Test
    void aDamagedIndexLosesNoJobAndIsMended() throws IOException {
        for (int number = 1; number <= 60; number++) {
            add(JobState.DONE, number, "Name" + number);
        }
        build();
        Path file = index.resolve("done.mv");
        byte[] sound = Files.readAllBytes(file);
        List<byte[]> damaged = new ArrayList<>(List.of(
                new byte[0],
                new byte[sound.length],
                Arrays.copyOf(sound, sound.length / 2),
                new String(sound, ISO_8859_1).replace("name7^", "namex^").getBytes(ISO_8859_1)));
        Random random = new Random(1);
        while (damaged.size() < 30) {
            byte[] flipped = sound.clone();
            random.ints(damaged.size(), 0, sound.length).forEach(at -> flipped[at] ^= (byte) (1 << random.nextInt(8)));
            damaged.add(flipped);
        }
        try (HomeContext context = open()) {
            for (byte[] content : damaged) {
                Files.write(file, content);
                JobQueryService jobs = new JobQueryService(context.store());
                assertThat(found(jobs, "given")).hasSize(60);
                assertThat(found(jobs, "name7")).containsExactly(id(7));
                jobs.indexTask().run();
                assertThat(indexText()).contains("name7^", "name60^").doesNotContain("namex");
            }
        }
    }

    @Test
    void anIndexOfAnotherVersionIsNotBelieved() throws IOException {
        Path receipt = add(JobState.DONE, 1, "Before");
        build();
        FileTime written = Files.getLastModifiedTime(receipt);
        Files.setLastModifiedTime(add(JobState.DONE, 1, "After"), written);
        try (MVStore store = MVStore.open(index.resolve("done.mv").toString())) {
            store.setStoreVersion(store.getStoreVersion() + 1);
        }

        build();

        assertThat(indexText()).contains("after").doesNotContain("before");
    }

    @Test
    void searchesWorkWhereNoIndexCanBeWritten() throws IOException {
        add(JobState.DONE, 1, "Found");
        Files.writeString(index, "not a folder");
        try (HomeContext context = open()) {
            context.jobs().indexTask().run();
            assertThat(found(context.jobs(), "found")).containsExactly(id(1));
        }
    }

    @Test
    void onAFullDiskTheIndexTakesNoSpaceAndStillForgets() throws IOException {
        add(JobState.FAILED, 1, "Deleted");
        add(JobState.FAILED, 2, "Kept");
        build();
        FileOperations full = new FileOperations(() -> {}, folder -> 0);
        try (HomeContext context =
                new HomeContext(home.home(), new HomeLocks(home.home().data()), full)) {
            context.admin("test").delete(id(1));
            context.jobs().indexTask().run();
            assertThat(FileOperations.names(index)).isEmpty();
            assertThat(found(context.jobs(), "given")).containsExactly(id(2));
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void listsAndCountsDoNotWaitForASearch() throws Exception {
        Path pipe = add(JobState.DONE, 1, "Slow");
        add(JobState.DONE, 2, "Newer");
        add(JobState.DONE, 3, "Newest");
        String receipt = Files.readString(pipe);
        Files.delete(pipe);
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        try (HomeContext context = open()) {
            JobQueryService jobs = context.jobs();
            FutureTask<List<String>> search = new FutureTask<>(() -> found(jobs, "newer"));
            new Thread(search).start();
            // Opening a pipe returns once the search has opened it too, and the search then waits for its content.
            try (var writer = Files.newBufferedWriter(pipe)) {
                FutureTask<List<Object>> others = new FutureTask<>(() -> List.of(
                        jobs.counts().get(JobState.DONE),
                        jobs.list(new Query(Set.of(), "", "", "", 1)).next()));
                new Thread(others).start();
                assertThat(others.get(90, TimeUnit.SECONDS)).containsExactly(3, id(3));
                assertThat(search).isNotDone();
                writer.write(receipt);
            }
            assertThat(search.get(90, TimeUnit.SECONDS)).containsExactly(id(2));
        }
    }

    private HomeContext open() throws IOException {
        return HomeContext.open(home.home());
    }

    private void build() throws IOException {
        try (HomeContext context = open()) {
            while (context.jobs().indexTask().run().isZero()) {
                // Each run reads for a second at most.
            }
        }
    }

    /** Gives the receipt's file. */
    private Path add(JobState state, int number, String surname) throws IOException {
        return Files.writeString(
                Files.createDirectories(folder(state, number)).resolve("receipt.json"),
                template.replace(templateId, id(number))
                        .replace("\"held\"", '"' + state.word() + '"')
                        .replace("Surname", surname)
                        .replace("IDENT", "P" + number + "X"));
    }

    private Path folder(JobState state, int number) {
        return home.root
                .resolve(state == JobState.AWAITING_RELEASE ? "data" : "outbox")
                .resolve(state.word())
                .resolve(id(number));
    }

    private static String id(int number) {
        return "20260101-000000-%06d-abcd".formatted(number);
    }

    private String indexText() throws IOException {
        StringBuilder text = new StringBuilder();
        for (Path file : FileOperations.list(index)) {
            text.append(Files.readString(file, ISO_8859_1));
        }
        return text.toString();
    }

    private static List<List<String>> answers(JobQueryService jobs) throws IOException {
        return List.of(
                found(jobs, "mueller"),
                found(jobs, "obrien"),
                found(jobs, "山田"),
                found(jobs, "scan.dcm acc-7"),
                found(jobs, "000000-000004"),
                found(jobs, new Query(Set.of(), "lab", "", DayRange.parse("2020-01", ""), id(4), 9)),
                found(
                        jobs,
                        new Query(
                                Set.of(),
                                "",
                                new Codes(List.of("mixed-patients"), List.of()),
                                "",
                                DayRange.ALL,
                                "",
                                9)),
                found(jobs, new Query(Set.of(), "", ANY_CODE, "p1x", DayRange.ALL, "", 9, Match.IDENTIFIER)),
                found(jobs, new Query(Set.of(), "", ANY_CODE, "ller", DayRange.ALL, "", 9, Match.PATIENT_NAME)),
                found(jobs, new Query(Set.of(), "", "", "", 9).withIdentity("none")),
                found(jobs.within(JobScope.TEST_FILMS), ""),
                found(jobs.within(JobScope.submittedBy("nobody")), ""));
    }

    private static List<String> found(JobQueryService jobs, String words) throws IOException {
        return found(jobs, new Query(Set.of(), "", words, "", 100));
    }

    private static List<String> found(JobQueryService jobs, Query query) throws IOException {
        return jobs.list(query).jobs().stream().map(Receipt::id).toList();
    }
}

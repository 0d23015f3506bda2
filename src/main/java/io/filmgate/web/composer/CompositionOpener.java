package io.filmgate.web.composer;

import io.filmgate.admin.JobAdminService;
import io.filmgate.admin.JobQueryService;
import io.filmgate.compose.JobSources;
import io.filmgate.compose.plan.JobContent;
import io.filmgate.config.Home;
import io.filmgate.intake.InputClassifier;
import io.filmgate.intake.InternalErrors;
import io.filmgate.intake.JobPlanner;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.UploadHandler;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobStore;
import io.filmgate.support.Actor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;

/** Opens an upload or a job for composing, within the limits on work that all intake shares. */
public record CompositionOpener(UploadHandler uploads, JobQueryService jobs, Function<Actor, JobAdminService> adminAs) {
    private interface OriginSource {
        Origin into(JobDraft folder) throws IOException;
    }

    public Composition ofUpload(Path file, JobRequest request) throws IOException {
        return open(folder -> new UploadOrigin(uploads, request, file, folder));
    }

    public Composition ofJob(String id) throws IOException {
        return open(folder ->
                jobs.read(id, job -> new JobOrigin(uploads.submitter().planner().home(), adminAs, job, folder)));
    }

    private Composition open(OriginSource source) throws IOException {
        JobStore store = uploads.submitter().store();
        JobDraft folder = store.draft(store.newId());
        try {
            Origin origin = source.into(folder);
            return InternalErrors.translate(
                    origin.spec().name(),
                    () -> uploads.submitter()
                            .planner()
                            .limits()
                            .run(InputClassifier.classify(origin.inputs()).workload(), () -> read(origin, folder)));
        } catch (IOException | RuntimeException failed) {
            folder.close();
            throw failed;
        }
    }

    private Composition read(Origin origin, JobDraft folder) throws IOException {
        JobPlanner planner = uploads.submitter().planner();
        Home home = planner.home();
        JobSources sources = new JobSources(
                new JobContent.Images(origin.inputs()),
                folder.workFolder(),
                home.config(),
                home.settings(),
                planner.database(),
                planner.rejections());
        try {
            return new Composition(home, folder, origin, sources);
        } catch (IOException | RuntimeException | Error failed) {
            sources.close();
            throw failed;
        }
    }
}

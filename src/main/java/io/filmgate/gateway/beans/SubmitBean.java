package io.filmgate.gateway.beans;

import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.PrintException;
import io.filmgate.camel.RefusedPrintException;
import io.filmgate.camel.RetryablePrintException;
import io.filmgate.camel.internal.JobMessage;
import io.filmgate.intake.HomeContext;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.queue.JobState;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** Queues a message's body, for {@code direct:filmgate-submit}. It returns once the job is on disk. */
final class SubmitBean implements Processor {
    private final JobSubmitter submissions;

    SubmitBean(HomeContext site) {
        this.submissions = new JobSubmitter(site);
    }

    @Override
    public void process(Exchange exchange) throws PrintException {
        JobMessage job = new JobMessage(exchange.getMessage());
        job.clearOutcome();
        try (InputStream content = job.open()) {
            JobSubmitter.Result result = submissions.submit(submissionOf(job), content, Long.MAX_VALUE);
            job.setOutcome(result.receipt());
            job.message().setHeader(FilmgateHeaders.REPEAT, result.repeat());
        } catch (BadInputException bad) {
            job.setState(JobState.FAILED.word(), bad.code(), bad.getMessage());
            throw new RefusedPrintException("the message cannot be queued", bad.code(), bad.getMessage());
        } catch (IOException problem) {
            String reason = "the job was not queued: " + ErrorMessages.cause(problem);
            job.setState(JobMessage.RETRY, JobMessage.DISK_TROUBLE, reason);
            throw new RetryablePrintException(reason, JobMessage.DISK_TROUBLE, reason);
        }
    }

    private static JobSubmitter.Submission submissionOf(JobMessage job) {
        return new JobSubmitter.Submission(
                job.text(FilmgateHeaders.PRINTER),
                job.name(),
                job.options(),
                job.text(FilmgateHeaders.KEY),
                Boolean.parseBoolean(job.text(FilmgateHeaders.REDELIVERED)));
    }
}

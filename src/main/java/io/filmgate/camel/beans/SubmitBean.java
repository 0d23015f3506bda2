package io.filmgate.camel.beans;

import io.filmgate.jobs.Site;
import io.filmgate.jobs.Submissions;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Trouble;
import java.io.IOException;
import java.io.InputStream;
import org.apache.camel.Exchange;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.Message;
import org.apache.camel.Processor;

/** Queues a message's body, for {@code direct:filmgate-submit}. It returns once the job is on disk. */
final class SubmitBean implements Processor {
    private final Submissions submissions;

    SubmitBean(Site site) {
        this.submissions = new Submissions(site);
    }

    @Override
    public void process(Exchange exchange) throws IOException, InvalidPayloadException {
        Message message = exchange.getMessage();
        Submissions.Submission submission = new Submissions.Submission(
                text(message, "FilmgatePrinter", ""),
                text(message, "FilmgateName", text(message, Exchange.FILE_NAME_ONLY, "message")),
                text(message, "FilmgateOptions", ""),
                text(message, "FilmgateKey", ""),
                Boolean.parseBoolean(text(message, "FilmgateRedelivered", "")));
        try (InputStream content = message.getMandatoryBody(InputStream.class)) {
            Submissions.Result result = submissions.submit(submission, content, Long.MAX_VALUE);
            message.setHeader("FilmgateJobId", result.receipt().id());
            message.setHeader("FilmgateState", result.receipt().state());
        } catch (BadInputException refused) {
            throw refused;
        } catch (IOException problem) {
            // Camel logs what it catches, and a path may hold a patient's name.
            throw new IOException("the job was not queued: " + Trouble.cause(problem));
        }
    }

    private static String text(Message message, String header, String byDefault) {
        String value = message.getHeader(header, String.class);
        return value == null ? byDefault : value;
    }
}

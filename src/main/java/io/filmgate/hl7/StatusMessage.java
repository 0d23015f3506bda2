package io.filmgate.hl7;

import io.filmgate.config.Home;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Sha256;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.SafeText;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Tells the sender of an order how its job ended, in the order's own message type, version and character set. */
public final class StatusMessage {
    private static final int LONGEST_REASON = 199;

    private StatusMessage() {}

    /** Empty unless the job is an HL7 order. A receipt always gives the same message, so a receiver can tell a repeat by MSH-10. */
    public static Optional<byte[]> of(Receipt job, Home home) throws BadInputException {
        Map<String, String> order = job.details().order();
        String version = OrderField.VERSION.in(order);
        if (version.isEmpty()) {
            return Optional.empty();
        }
        boolean imaging = OrderField.MESSAGE_TYPE.in(order).equals("OMI");
        String type = imaging ? "OMI" : "ORM";
        String trigger = imaging ? "O23" : "O01";
        String id = Sha256.hex(List.of(job.id(), job.state(), job.finishedAt()));
        String[] placer = {OrderField.PLACER_NUMBER.in(order), OrderField.PLACER_NAMESPACE.in(order)};
        String[] name = Arrays.stream(
                        Arrays.copyOf(OrderField.PATIENT_NAME.in(order).split("\\^", -1), 5))
                .map(part -> Objects.requireNonNullElse(part, ""))
                .toArray(String[]::new);
        Hl7Writer message = new Hl7Writer(
                        Instant.parse(job.finishedAt()), id.substring(0, Acknowledgement.CONTROL_ID_LENGTH))
                .set(3, OrderField.RECEIVING_APPLICATION.in(order))
                .set(4, OrderField.RECEIVING_FACILITY.in(order))
                .set(5, OrderField.SENDING_APPLICATION.in(order))
                .set(6, OrderField.SENDING_FACILITY.in(order))
                .set(9, type, trigger, Hl7Writer.isFrom25(version) ? type + "_" + trigger : "")
                .set(11, order.getOrDefault(OrderField.PROCESSING_ID.header, "P"))
                .set(12, version)
                .segment("PID")
                .set(1, "1")
                .set(3, OrderField.PATIENT_ID.in(order), "", "", OrderField.ISSUER.in(order))
                .set(5, name[0], name[1], name[2], name[4], name[3])
                .segment("ORC")
                .set(1, "SC")
                .set(2, placer)
                .set(3, OrderField.FILLER_NUMBER.in(order))
                .set(5, status(job))
                .set(16, job.code(), SafeText.truncate(job.cause(), LONGEST_REASON))
                .segment("OBR")
                .set(1, "1")
                .set(2, placer)
                .set(3, OrderField.FILLER_NUMBER.in(order))
                .set(4, OrderField.PROCEDURE_CODE.in(order), OrderField.PROCEDURE.in(order))
                .set(18, OrderField.ACCESSION.in(order));
        if (imaging) {
            message.segment("IPC").set(1, OrderField.ACCESSION.in(order));
        }
        return Optional.of(message.encode(Hl7Charset.of(
                List.of(OrderField.CHARSET.in(order).split("~", -1)),
                OrderReader.of(home).defaultCharset())));
    }

    /** HL7 table 0038. */
    private static String status(Receipt job) {
        if (job.is(JobState.FAILED)) {
            return job.has(ProblemCode.CANCELLED) || job.has(ProblemCode.EXPIRED) ? "CA" : "ER";
        }
        return job.is(JobState.DONE) ? "CM" : "HD";
    }
}

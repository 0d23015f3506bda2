package io.filmgate.hl7;

import io.filmgate.access.audit.AuditEvent;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.config.Home;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.Submitted;
import io.filmgate.orders.OrderRequest;
import io.filmgate.orders.OrderService;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Places, changes and cancels the orders of HL7 messages. Each of those is harmless to repeat, and so is a whole message or file. */
public final class Hl7Intake {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");
    private static final int MOST_CAUSES = 10;

    private final Home home;
    private final OrderService orders;
    private final AuditLog audit;

    public Hl7Intake(Home home, OrderService orders, AuditLog audit) {
        this.home = home;
        this.orders = orders;
        this.audit = audit;
    }

    /** Gives the acknowledgement, which is AA only once every order of the message is on disk. */
    public byte[] answer(byte[] bytes, String address) {
        Hl7Message message = headerOf(bytes);
        try {
            OrderReader reader = OrderReader.of(home);
            message = Hl7Message.decode(bytes, reader.defaultCharset());
            apply(reader.read(message), addressed(message, sender(message, address)));
            return new Acknowledgement(message).accept(home.clock().now());
        } catch (BadInputException bad) {
            return refuse(message, address, Hl7Error.of(bad), bad.problem());
        } catch (IOException outage) {
            String cause = "the order could not be stored (" + ErrorMessages.cause(outage) + ")";
            return refuse(
                    message,
                    address,
                    Hl7Error.NOT_TAKEN,
                    new Problem(ProblemCode.DISK_TROUBLE, cause, "send it again"));
        } catch (RuntimeException bug) {
            PollingThread.logBug(bug);
            return refuse(
                    message,
                    address,
                    Hl7Error.NOT_TAKEN,
                    new Problem(ProblemCode.NOT_QUEUED, "Filmgate has a fault; see its log"));
        }
    }

    /** Gives the AR for a message that is not read at all. */
    public byte[] reject(byte[] bytes, String address, Problem why) {
        return refuse(headerOf(bytes), address, Hl7Error.NOT_TAKEN, why);
    }

    /** Whether MSH-3 passes. It is empty in a message that has no readable MSH. */
    public static boolean isFrom(byte[] bytes, Predicate<String> allowed) {
        return allowed.test(sender(headerOf(bytes), "").user());
    }

    /** Takes every sound message of a dropped file, for the folder's printer. Then it throws the faults of the others. */
    public void take(Path file, JobRequest folder) throws IOException {
        OrderReader reader = OrderReader.of(home);
        List<Problem> faults = new ArrayList<>();
        List<Hl7File.Entry> entries = Hl7File.read(file, folder.name());
        for (Hl7File.Entry entry : entries) {
            try {
                apply(reader.read(entry.message(reader.defaultCharset())), folder);
            } catch (BadInputException bad) {
                faults.add(entry.place(bad.problem()));
            }
        }
        if (!faults.isEmpty()) {
            int taken = entries.size() - faults.size();
            throw new BadInputException(
                    ProblemCode.BAD_HL7,
                    folder.name() + ": " + summary(faults)
                            + (taken == 0 ? "" : " (" + taken + " of its " + entries.size() + " messages were taken)"),
                    "mend the file and drop it again, which repeats no order");
        }
    }

    /** The jobs that a file's messages ask for, to try rules on. Each is for its MSH-5, unless the request names a printer. */
    public List<OrderRequest> read(Path file, JobRequest request) throws IOException {
        OrderReader reader = OrderReader.of(home);
        List<OrderRequest> requests = new ArrayList<>();
        for (Hl7File.Entry entry : Hl7File.read(file, request.name())) {
            try {
                Hl7Message message = entry.message(reader.defaultCharset());
                JobRequest source = request.printer().isEmpty() ? addressed(message, request.submitter()) : request;
                for (Hl7Order order : reader.read(message)) {
                    for (int index = 0; index < order.studies().size(); index++) {
                        requests.add(request(order, index, source));
                    }
                }
            } catch (BadInputException bad) {
                throw new BadInputException(entry.place(bad.problem()).prefixed(request.name() + ": "));
            }
        }
        return requests;
    }

    private static JobRequest addressed(Hl7Message message, Actor sender) throws BadInputException {
        return new JobRequest(message.get("MSH-5"), "", "", "", false).by(sender);
    }

    /** One order's refusal does not keep the others from being tried. */
    private void apply(List<Hl7Order> all, JobRequest request) throws IOException {
        List<Problem> faults = new ArrayList<>();
        Hl7Error first = Hl7Error.REFUSED;
        for (Hl7Order order : all) {
            try {
                apply(order, request);
            } catch (BadInputException bad) {
                if (bad.code() != ProblemCode.DISCARDED) {
                    first = faults.isEmpty() ? Hl7Error.of(bad) : first;
                    faults.add(bad.problem().prefixed("order " + order.placer().number() + ": "));
                }
            }
        }
        if (!faults.isEmpty()) {
            throw new Hl7Error.Refusal(first, new Problem(faults.get(0).code(), summary(faults)));
        }
    }

    private void apply(Hl7Order order, JobRequest request) throws IOException {
        int index = 0;
        while (index < order.studies().size()) {
            OrderRequest asked = request(order, index, request);
            boolean changes = order.control() == Hl7Order.Control.XO
                    && (index == 0 || orders.find(asked.placer()).isPresent());
            requireTaken(changes ? orders.change(asked) : orders.place(asked));
            index++;
        }
        // A cancellation has no studies, and a change may have fewer than before.
        while (order.control() != Hl7Order.Control.NW
                && (index == 0 || orders.find(order.placer(index)).isPresent())) {
            orders.cancel(order.placer(index++), request.submitter());
        }
    }

    private static OrderRequest request(Hl7Order order, int index, JobRequest source) {
        Hl7Order.Study study = order.studies().get(index);
        String options = study.options().text() + "\n" + source.options();
        return new OrderRequest(
                new JobRequest(source.printer(), source.preset(), "", options, "", false, source.submitter()),
                order.placer(index),
                study.headers());
    }

    private static void requireTaken(Submitted job) throws BadInputException {
        Receipt receipt = job.receipt();
        if (!job.repeat() && receipt.is(JobState.FAILED)) {
            throw new BadInputException(
                    ProblemCode.ofWord(receipt.code()).orElse(ProblemCode.REJECTED), receipt.cause(), receipt.remedy());
        }
    }

    /** The cause may quote the message, so only the sender gets it. */
    private byte[] refuse(Hl7Message message, String address, Hl7Error error, Problem why) {
        LOG.log(
                Level.WARNING,
                "HL7 message from " + address + ": answered " + error.acknowledgement + ", "
                        + why.code().word() + " (error " + error.number + ")");
        audit.recordQuickly(
                AuditEvent.of(sender(message, address), "hl7-message", "").refused(why.code()));
        return new Acknowledgement(message).refuse(home.clock().now(), error, why.message());
    }

    private static String summary(List<Problem> faults) {
        return faults.stream().limit(MOST_CAUSES).map(Problem::message).collect(Collectors.joining(". "))
                + (faults.size() > MOST_CAUSES ? ". " + (faults.size() - MOST_CAUSES) + " more were refused" : "");
    }

    private static Hl7Message headerOf(byte[] bytes) {
        try {
            return Hl7Message.header(bytes);
        } catch (Hl7Error.Refusal unreadable) {
            return Hl7Message.NONE;
        }
    }

    private static Actor sender(Hl7Message message, String address) {
        try {
            String application = SafeText.mask(message.get("MSH-3"), '?');
            return new Actor(Actor.HL7, SafeText.truncate(application, 227), address);
        } catch (Hl7Error.Refusal unreadable) {
            return new Actor(Actor.HL7, "", address);
        }
    }
}

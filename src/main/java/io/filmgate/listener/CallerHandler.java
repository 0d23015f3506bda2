package io.filmgate.listener;

import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.AssociationServer;
import io.filmgate.dicom.net.Caller;
import io.filmgate.dicom.net.Negotiation;
import io.filmgate.dicom.net.Pdu;
import io.filmgate.gather.Sender;
import io.filmgate.gather.StudyGatherer;
import io.filmgate.listener.ListenerCounters.Refused;
import io.filmgate.pacs.MoveDestination;
import io.filmgate.scp.ListenerContextPolicy;
import io.filmgate.scp.ScpSession;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLException;

/** Admits or rejects each caller, and gives those that it admits to the print and storage SCPs. */
record CallerHandler(
        Home home,
        ListenerSettings settings,
        PrintForwarder.Shared printing,
        StudyGatherer gatherer,
        MoveDestination moves,
        Runnable afterAssociation)
        implements AssociationServer.Handler {
    private static final System.Logger LOG = System.getLogger("io.filmgate.listener");
    private static final int MOST_CLASSES_NAMED = 3;

    @Override
    public void serve(Negotiation negotiation, Pdu.Request request, Caller caller) throws IOException {
        if (!settings.port().allows(caller)) {
            counters().refuse(caller, Refused.CALLER, "it is not in " + Setting.DICOM_ALLOW.key());
            negotiation.reject(Pdu.Reject.UNKNOWN_CALLING_AE_TITLE);
            return;
        }
        if (isOurOwnCall(request, caller)) {
            rejectLoop(negotiation, caller);
            return;
        }
        if (MoveDestination.isCalled(home.config(), request.calledAeTitle())) {
            try (Association association =
                    negotiation.accept(request, new ListenerContextPolicy(request, false), ScpSession.MAX_PDU)) {
                counters().take(ListenerCounters.Taken.ASSOCIATION, 1);
                moves.serve(
                        association,
                        printing.incoming(),
                        caller,
                        refusal -> counters().refuse(caller, Refused.REQUEST, refusal));
            }
            return;
        }
        CalledTarget target;
        try {
            target = CalledTarget.of(home.config(), request.calledAeTitle());
        } catch (BadInputException unusable) {
            counters().refuse(caller, Refused.CALLED_AE, unusable.getMessage());
            negotiation.reject(Pdu.Reject.UNKNOWN_CALLED_AE_TITLE);
            return;
        }
        if (loops(target)) {
            rejectLoop(negotiation, caller);
        } else {
            accept(negotiation, request, caller, target);
        }
    }

    @Override
    public void onOverLimit(Caller caller, String cause) {
        counters().refuse(caller, Refused.BUSY, cause);
    }

    @Override
    public void onFailure(Caller caller, IOException problem) {
        String cause = Caller.printable(ErrorMessages.cause(problem));
        if (problem instanceof SSLException) {
            counters().refuse(caller, Refused.TLS, cause);
        } else if (problem instanceof ProtocolException) {
            counters().refuse(caller, Refused.PROTOCOL, cause);
        } else if (problem instanceof SocketTimeoutException) {
            counters().refuse(caller, Refused.IDLE, "it was silent, or did not read, for too long");
        } else {
            // Monitors connect and hang up without a word.
            LOG.log(
                    caller.aeTitle().isEmpty() ? Level.DEBUG : Level.INFO,
                    "DICOM listener: " + caller + " ended without release: " + cause);
        }
    }

    private void accept(Negotiation negotiation, Pdu.Request request, Caller caller, CalledTarget target)
            throws IOException {
        ListenerContextPolicy policy = new ListenerContextPolicy(request, target.annotates());
        Sender sender = new Sender(caller.aeTitle(), caller.address().getHostAddress());
        try (Association association = negotiation.accept(request, policy, ScpSession.MAX_PDU);
                PrintForwarder printer = new PrintForwarder(printing, caller, target);
                StudyReceiver studies =
                        new StudyReceiver(gatherer.begin(target.name(), sender), policy.isForStoring(), counters())) {
            counters().take(ListenerCounters.Taken.ASSOCIATION, 1);
            noteRefusedClasses(request, caller, policy, association);
            new ScpSession(
                            association,
                            printing.incoming(),
                            printer,
                            Optional.of(studies),
                            refusal -> counters().refuse(caller, Refused.REQUEST, refusal))
                    .untilReleased();
        } finally {
            afterAssociation.run();
        }
    }

    /** Unused proposals are normal, so only those that stop the sender from doing anything with a class are told. */
    private void noteRefusedClasses(
            Pdu.Request request, Caller caller, ListenerContextPolicy policy, Association association) {
        List<String> classes = request.proposals().stream()
                .map(Pdu.Proposal::abstractSyntax)
                .distinct()
                .toList();
        List<String> refused = classes.stream()
                .filter(sopClass -> association.context(sopClass).isEmpty())
                .toList();
        List<String> undecodable = refused.stream().filter(policy::supports).toList();
        if (!undecodable.isEmpty()) {
            counters()
                    .refuse(
                            caller,
                            Refused.CONTEXT,
                            "no transfer syntax that can be printed was proposed for " + named(undecodable));
        } else if (refused.size() == classes.size()) {
            counters().refuse(caller, Refused.CONTEXT, "no class that it proposed is supported: " + named(refused));
        }
        List<String> passedOver = request.proposals().stream()
                .filter(proposal ->
                        policy.supports(proposal.abstractSyntax()) && !refused.contains(proposal.abstractSyntax()))
                .filter(proposal -> policy.chooseSyntax(proposal).isEmpty())
                .flatMap(proposal -> proposal.transferSyntaxes().stream())
                .distinct()
                .toList();
        if (!passedOver.isEmpty()) {
            LOG.log(
                    Level.INFO,
                    "DICOM listener: " + caller + " must convert any image that it has in " + named(passedOver)
                            + ", since that transfer syntax was not accepted");
        }
    }

    private static String named(List<String> classes) {
        List<String> first = classes.stream()
                .limit(MOST_CLASSES_NAMED)
                .map(uid -> Caller.printable(SafeText.truncate(uid, 64)))
                .toList();
        return String.join(", ", first) + (classes.size() > first.size() ? " and others" : "");
    }

    private void rejectLoop(Negotiation negotiation, Caller caller) throws IOException {
        counters().refuse(caller, Refused.LOOP, "the printer's section points at this listener");
        negotiation.reject(Pdu.Reject.NO_REASON);
    }

    private boolean loops(CalledTarget target) {
        return target.printers().stream()
                .allMatch(printer -> settings.loop(printer).isPresent());
    }

    /** A lane whose printer is this listener calls with its section's AE titles. */
    private boolean isOurOwnCall(Pdu.Request request, Caller caller) {
        return home.config().printers().stream()
                .anyMatch(printer -> printer.calledAeTitle().strip().equals(request.calledAeTitle())
                        && printer.callingAeTitle().strip().equals(caller.aeTitle())
                        && settings.loop(printer).isPresent()
                        && ListenerSettings.isOfThisMachine(caller.address()));
    }

    private ListenerCounters counters() {
        return printing.counters();
    }
}

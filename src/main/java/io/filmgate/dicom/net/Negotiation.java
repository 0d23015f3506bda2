package io.filmgate.dicom.net;

import io.filmgate.dicom.TransferSyntax;
import java.io.IOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Opens an association on a link (PS3.8 §7.1). The caller closes the link if this fails. */
public final class Negotiation {
    public static final int MAX_CONTEXTS = 128;
    private static final int CLASS_NOT_SUPPORTED = 3;
    private static final int SYNTAXES_NOT_SUPPORTED = 4;

    /** Decides which proposals are accepted. */
    public interface ContextPolicy {
        boolean supports(String abstractSyntax);

        /** One of the transfer syntaxes that it offers, or empty if none will do. */
        Optional<String> chooseSyntax(Pdu.Proposal proposal);

        /** Whether we send objects of that class to a requester that offers to be its SCP. */
        default boolean sends(String abstractSyntax) {
            return false;
        }
    }

    /** Accepts these classes, each in the first of {@code syntaxes} that is offered. */
    public record FixedPolicy(Collection<String> classes, List<TransferSyntax> syntaxes) implements ContextPolicy {
        @Override
        public boolean supports(String abstractSyntax) {
            return classes.contains(abstractSyntax);
        }

        @Override
        public Optional<String> chooseSyntax(Pdu.Proposal proposal) {
            return syntaxes.stream()
                    .map(TransferSyntax::uid)
                    .filter(proposal.transferSyntaxes()::contains)
                    .findFirst();
        }
    }

    private final Connection link;
    private final PduStream pdus;
    private final Duration timeout;

    /** The association's reads and writes keep this timeout. */
    public Negotiation(Connection link, Duration timeout) {
        this.link = link;
        this.pdus = new PduStream(link);
        this.timeout = timeout;
    }

    /** Proposes each class with the same syntaxes. */
    public static List<Pdu.Proposal> proposals(List<String> classes, List<TransferSyntax> syntaxes) {
        List<String> uids = new ArrayList<>();
        for (TransferSyntax syntax : syntaxes) {
            uids.add(syntax.uid());
        }
        List<Pdu.Proposal> proposals = new ArrayList<>();
        for (String sopClass : classes) {
            proposals.add(new Pdu.Proposal(2 * proposals.size() + 1, sopClass, uids));
        }
        return proposals;
    }

    /** The requesting side. Throws {@link RejectedException} if the peer says no. */
    public Association request(Pdu.Request request) throws IOException {
        pdus.write(request, timeout);
        Pdu answer = read(timeout);
        if (answer instanceof Pdu.Reject reject) {
            throw new RejectedException(reject);
        }
        if (!(answer instanceof Pdu.Accept accept)) {
            throw PduStream.unexpected(answer);
        }
        List<Pdu.Choice> usable = new ArrayList<>();
        for (Pdu.Choice choice : accept.choices()) {
            if (TransferSyntax.of(choice.transferSyntax()).isPresent() || wasProposed(choice, request)) {
                usable.add(choice);
            }
        }
        return open(request, usable, accept.maxPdu());
    }

    /** The accepting side starts here, and goes on to {@link #accept} or {@link #reject}. */
    public Pdu.Request awaitRequest(Duration patience) throws IOException {
        Pdu pdu = read(patience);
        if (pdu instanceof Pdu.Request request) {
            return request;
        }
        throw PduStream.unexpected(pdu);
    }

    /** Accepts the proposals for these classes, each in the first of {@code syntaxes} that it offers. */
    public Association accept(
            Pdu.Request request, Collection<String> classes, List<TransferSyntax> syntaxes, int maxPdu)
            throws IOException {
        return accept(request, new FixedPolicy(classes, syntaxes), maxPdu);
    }

    public Association accept(Pdu.Request request, ContextPolicy policy, int maxPdu) throws IOException {
        List<Pdu.Choice> choices = new ArrayList<>();
        for (Pdu.Proposal proposal : request.proposals()) {
            Optional<String> syntax = policy.chooseSyntax(proposal);
            int result = syntax.isPresent() ? 0 : SYNTAXES_NOT_SUPPORTED;
            choices.add(new Pdu.Choice(
                    proposal.id(),
                    policy.supports(proposal.abstractSyntax()) ? result : CLASS_NOT_SUPPORTED,
                    syntax.orElse(TransferSyntax.IMPLICIT_LITTLE.uid())));
        }
        if (choices.size() > MAX_CONTEXTS) {
            throw new ProtocolException("a request is past the limit of " + MAX_CONTEXTS + " presentation contexts");
        }
        List<String> roles = request.scpRoles().stream()
                .filter(policy::sends)
                .distinct()
                .limit(MAX_CONTEXTS)
                .toList();
        pdus.write(new Pdu.Accept(request.calledAeTitle(), request.callingAeTitle(), choices, maxPdu, roles), timeout);
        return open(request, choices, request.maxPdu());
    }

    public void reject(Pdu.Reject reason) throws IOException {
        pdus.write(reason, timeout);
    }

    private static boolean wasProposed(Pdu.Choice choice, Pdu.Request request) {
        for (Pdu.Proposal proposal : request.proposals()) {
            if (proposal.id() == choice.id() && proposal.transferSyntaxes().contains(choice.transferSyntax())) {
                return true;
            }
        }
        return false;
    }

    private Pdu read(Duration patience) throws IOException {
        return pdus.read(System.nanoTime() + patience.toNanos());
    }

    private Association open(Pdu.Request request, List<Pdu.Choice> choices, long peerMaxPdu) throws IOException {
        Pdu.Proposal[] byId = new Pdu.Proposal[256];
        for (Pdu.Proposal proposal : request.proposals()) {
            byId[proposal.id()] = proposal;
        }
        List<PresentationContext> contexts = new ArrayList<>();
        for (Pdu.Choice choice : choices) {
            Pdu.Proposal proposal = byId[choice.id()];
            if (proposal != null && choice.result() == 0) {
                contexts.add(new PresentationContext(choice.id(), proposal.abstractSyntax(), choice.transferSyntax()));
            }
        }
        return new Association(link, pdus, new MessageWriter(link, peerMaxPdu, timeout.toNanos()), contexts, timeout);
    }
}

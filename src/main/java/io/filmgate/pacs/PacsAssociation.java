package io.filmgate.pacs;

import io.filmgate.config.PacsProfile;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.Connection;
import io.filmgate.dicom.net.DimseClient;
import io.filmgate.dicom.net.DimseListener;
import io.filmgate.dicom.net.Negotiation;
import io.filmgate.dicom.net.Pdu;
import io.filmgate.dicom.net.RejectedException;
import io.filmgate.dicom.net.TcpConnection;
import io.filmgate.dicom.net.Tls;
import io.filmgate.pacs.StorageClasses.Offer;
import io.filmgate.scp.StorageService;
import io.filmgate.support.ErrorMessages;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** The association that a client has open. It is kept while requests need the same presentation contexts. */
final class PacsAssociation {
    /** What is done on an association. */
    interface Exchange<T> {
        T run(Association association, DimseClient client) throws IOException;
    }

    /** {@code files} takes what a C-GET sends. */
    private record Purpose(
            List<Offer> ours,
            List<Offer> received,
            @Nullable RetrievedFiles files) {}

    private record Open(Purpose purpose, Association association, DimseClient client) {}

    private final PacsProfile pacs;
    private @Nullable Open open;
    private volatile @Nullable Connection socket;
    private volatile boolean cancelled;

    PacsAssociation(PacsProfile pacs) {
        this.pacs = pacs;
    }

    <T> T use(List<Offer> ours, Exchange<T> exchange) throws PacsException {
        return use(ours, List.of(), null, exchange);
    }

    /** We are the SCU of {@code ours}, and the SCP of {@code received}. */
    <T> T use(List<Offer> ours, List<Offer> received, @Nullable RetrievedFiles files, Exchange<T> exchange)
            throws PacsException {
        Purpose purpose = new Purpose(ours, received, files);
        try {
            if (open == null || !open.purpose().equals(purpose)) {
                close();
                open = associate(purpose);
            }
            return exchange.run(open.association(), open.client());
        } catch (IOException problem) {
            close();
            throw describe(problem);
        }
    }

    void cancel() {
        cancelled = true;
        closeSocket();
    }

    void close() {
        try {
            if (open != null) {
                open.client().close();
            }
        } catch (IOException notReleased) {
            // Every request has had its answer, or has failed by itself.
        } finally {
            open = null;
            closeSocket();
        }
    }

    private void closeSocket() {
        Connection link = socket;
        if (link != null) {
            link.close();
        }
    }

    private Open associate(Purpose purpose) throws IOException {
        List<Pdu.Proposal> proposals = new ArrayList<>();
        for (List<Offer> offers : List.of(purpose.ours(), purpose.received())) {
            offers.forEach(offer ->
                    proposals.add(new Pdu.Proposal(2 * proposals.size() + 1, offer.sopClass(), offer.syntaxes())));
        }
        Association association = new Negotiation(connect(), pacs.responseTimeout())
                .request(new Pdu.Request(
                        pacs.calledAeTitle(),
                        pacs.callingAeTitle(),
                        proposals,
                        pacs.maxPdu(),
                        purpose.received().stream()
                                .map(Offer::sopClass)
                                .distinct()
                                .toList()));
        RetrievedFiles files = purpose.files();
        return new Open(purpose, association, new DimseClient(association, DimseListener.NONE, request -> {
            if (files == null || !request.context().isAccepted()) {
                throw new ProtocolException("it made a request out of turn");
            }
            new StorageService(association, files.incoming(), files).answer(request);
        }));
    }

    private Connection connect() throws IOException {
        Optional<Tls> tls =
                pacs.tls().isPresent() ? Optional.of(pacs.tls().get().load()) : Optional.empty();
        Connection link;
        try {
            link = TcpConnection.connect(pacs.host(), pacs.port(), pacs.protocol(), pacs.connectTimeout());
        } catch (IOException problem) {
            throw PacsException.unavailable(
                    pacs,
                    "cannot connect to " + pacs.address() + ": " + ErrorMessages.cause(problem),
                    "check that it is running, and its Hostname and Port");
        }
        socket = link;
        if (cancelled) {
            throw PacsException.cancelled(pacs);
        }
        return tls.isPresent() ? tls.get().connect(link, pacs.connectTimeout()) : link;
    }

    private PacsException describe(IOException problem) {
        String cause = ErrorMessages.cause(problem);
        String titles = "its AETitle (" + pacs.calledAeTitle() + "), and that it knows ours, the AETitle of [NETWORK] ("
                + pacs.callingAeTitle() + ")";
        if (cancelled) {
            return PacsException.cancelled(pacs);
        } else if (problem instanceof PacsException described) {
            return described;
        } else if (problem instanceof RejectedException rejected) {
            return rejected.permanent()
                    ? PacsException.refused(pacs, "it rejected the connection: " + cause, "check " + titles)
                    : PacsException.unavailable(pacs, "it rejected the connection for now: " + cause, "");
        } else if (problem instanceof SSLException tls) {
            return PacsException.tlsFailed(pacs, tls);
        } else if (problem instanceof SocketTimeoutException) {
            return PacsException.silent(pacs);
        } else if (problem instanceof ProtocolException) {
            return PacsException.refused(
                    pacs,
                    pacs.address() + " gave an answer that makes no sense: " + cause,
                    "check Hostname, Port and UseTLS");
        }
        return PacsException.unavailable(
                pacs, "the connection broke off: " + cause, "if this lasts, check UseTLS, " + titles);
    }
}

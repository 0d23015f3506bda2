package io.filmgate.pacs;

import io.filmgate.config.PacsProfile;

/** Makes the clients of one process, which share the destination of their C-MOVEs with the listener. */
public final class PacsClients {
    private final MoveDestination moves = new MoveDestination();

    /** The client connects when it is first used. */
    public PacsClient open(PacsProfile pacs) {
        PacsProtocol dimse = new DimseProtocol(pacs, moves);
        PacsProtocol asking =
                pacs.web().isPresent() ? new DicomWebProtocol(pacs, pacs.web().get()) : dimse;
        return new PacsClient(pacs, asking, pacs.host().isEmpty() ? asking : dimse);
    }

    public MoveDestination moves() {
        return moves;
    }
}

package io.filmgate.dicom.net;

import java.util.Optional;

/** The DIMSE services that we use (PS3.7 §E.1). */
public enum DimseCommand {
    C_STORE(0x0001),
    C_GET(0x0010),
    C_FIND(0x0020),
    C_MOVE(0x0021),
    C_ECHO(0x0030),
    C_CANCEL(0x0FFF),
    N_EVENT_REPORT(0x0100),
    N_GET(0x0110),
    N_SET(0x0120),
    N_ACTION(0x0130),
    N_CREATE(0x0140),
    N_DELETE(0x0150);

    private final int field;

    DimseCommand(int field) {
        this.field = field;
    }

    static Optional<DimseCommand> of(int field) {
        for (DimseCommand operation : values()) {
            if (operation.field == field) {
                return Optional.of(operation);
            }
        }
        return Optional.empty();
    }

    int field() {
        return field;
    }

    /** The others call their object "requested". */
    boolean namesAffectedObject() {
        return hasPriority() || this == C_ECHO || this == N_EVENT_REPORT || this == N_CREATE;
    }

    boolean hasPriority() {
        return this == C_STORE || this == C_GET || this == C_FIND || this == C_MOVE;
    }

    @Override
    public String toString() {
        return name().replace('_', '-');
    }
}

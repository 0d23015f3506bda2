package io.filmgate.hl7;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The original-mode ACK for a message. Whatever of its MSH cannot be read is left out. */
record Acknowledgement(Hl7Message to) {
    static final int CONTROL_ID_LENGTH = 20;

    byte[] accept(Instant now) {
        return start(now, "AA").encode(to.charset());
    }

    byte[] refuse(Instant now, Hl7Error error, String cause) {
        Hl7Writer ack = start(now, error.acknowledgement).set(3, cause).segment("ERR");
        String[] condition = {String.valueOf(error.number), error.text, "HL70357"};
        if (Hl7Writer.isFrom25(version())) {
            ack.set(3, condition).set(4, "E").set(8, cause);
        } else {
            ack.setSubcomponents(1, 4, condition);
        }
        return ack.encode(to.charset());
    }

    private Hl7Writer start(Instant now, String code) {
        String id = UUID.randomUUID().toString().replace("-", "").substring(0, CONTROL_ID_LENGTH);
        return new Hl7Writer(now, id)
                .set(3, designator(5))
                .set(4, designator(6))
                .set(5, designator(3))
                .set(6, designator(4))
                .set(9, "ACK", field("MSH-9.2").orElse(""), Hl7Writer.isFrom25(version()) ? "ACK" : "")
                .set(11, field("MSH-11").orElse("P"))
                .set(12, version())
                .segment("MSA")
                .set(1, code)
                .set(2, field("MSH-10").orElse(""));
    }

    private String version() {
        return field("MSH-12").orElse("2.3.1");
    }

    private String[] designator(int field) {
        return List.of(".1", ".2", ".3").stream()
                .map(component -> field("MSH-" + field + component).orElse(""))
                .toArray(String[]::new);
    }

    private Optional<String> field(String place) {
        try {
            return Optional.of(to.get(place)).filter(value -> !value.isEmpty());
        } catch (Hl7Error.Refusal unreadable) {
            return Optional.empty();
        }
    }
}

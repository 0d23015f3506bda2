package io.filmgate.hl7;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What an order's message says, as headers for the rules. They stay in the job's receipts, from which its statuses are made. */
enum OrderField {
    SENDING_APPLICATION("SendingApplication", "MSH-3"),
    SENDING_FACILITY("SendingFacility", "MSH-4"),
    RECEIVING_APPLICATION("ReceivingApplication", "MSH-5"),
    RECEIVING_FACILITY("ReceivingFacility", "MSH-6"),
    MESSAGE_TYPE("MessageType", "MSH-9"),
    PROCESSING_ID("ProcessingId", "MSH-11"),
    VERSION("Version", "MSH-12"),
    SEX("Sex", "PID-8"),
    PATIENT_CLASS("PatientClass", "PV1-2"),
    WARD("Ward", "PV1-3"),
    PLACER_NUMBER("PlacerNumber", "ORC-2", "OBR-2"),
    PLACER_NAMESPACE("PlacerNamespace", "ORC-2.2", "OBR-2.2"),
    FILLER_NUMBER("FillerNumber", "ORC-3", "OBR-3"),
    PROVIDER("Provider", "ORC-12", "OBR-16"),
    PRIORITY("Priority", "TQ1-9", "ORC-7.6", "OBR-27.6", "OBR-5"),
    PROCEDURE_CODE("ProcedureCode", "OBR-4"),
    PROCEDURE("Procedure", "OBR-4.2"),
    MODALITY("Modality", "IPC-5", "OBR-24"),
    STUDY_UID("StudyUid", "IPC-3", "ZDS-1"),
    // OrderReader works these out.
    CHARSET("Charset"),
    PATIENT_ID("PatientId"),
    ISSUER("Issuer"),
    PATIENT_NAME("PatientName"),
    ACCESSION("Accession");

    static final String PREFIX = "FilmgateOrder";

    final String header;
    final List<FieldPath> places;

    OrderField(String name, String... places) {
        this.header = PREFIX + name;
        this.places = Stream.of(places).map(FieldPath::of).toList();
    }

    String in(Map<String, String> headers) {
        return headers.getOrDefault(header, "");
    }
}

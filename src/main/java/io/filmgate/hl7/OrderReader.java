package io.filmgate.hl7;

import io.filmgate.compose.plan.Placer;
import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import io.filmgate.text.BadInputException;
import io.filmgate.text.SafeText;
import io.filmgate.text.TextFile;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the orders in a message, where this site's settings say that their fields lie.
 *
 * @param issuer picks among a patient's IDs; empty for the first
 * @param extraFields the site's own fields for its rules
 * @param processingIds the letters that MSH-11 may have. An empty field counts as P
 */
record OrderReader(
        List<FieldPath> accession,
        String issuer,
        List<FieldPath> extraFields,
        Charset defaultCharset,
        List<String> processingIds) {
    static final int MOST_SEGMENTS = 2000;
    static final int MOST_STUDIES = 100;

    private static final List<String> VERSIONS = List.of("2.3", "2.3.1", "2.4", "2.5", "2.5.1");

    /** The groups that have the same one make one order. */
    private record Subject(Hl7Order.Control control, Placer placer) {}

    static OrderReader of(Home home) throws BadInputException {
        String charset = home.settings().text(Setting.HL7_CHARSET);
        return new OrderReader(
                places(home, Setting.HL7_ACCESSION),
                home.settings().text(Setting.HL7_ISSUER),
                places(home, Setting.HL7_FIELDS),
                Hl7Charset.named(charset)
                        .orElseThrow(() -> Setting.HL7_CHARSET.refusal(
                                "has " + TextFile.quote(charset), "name a character set, such as UTF-8 or 8859/1")),
                processingIds(home));
    }

    /** All of them, or it throws: a message with one bad order changes nothing. */
    List<Hl7Order> read(Hl7Message message) throws BadInputException {
        checkStructure(message);
        Map<Subject, Map<String, Hl7Order.Study>> orders = new LinkedHashMap<>();
        for (Hl7Message group : message.groups("ORC")) {
            Hl7Order.Control control = control(group);
            Map<String, Hl7Order.Study> studies =
                    orders.computeIfAbsent(new Subject(control, placer(group)), any -> new LinkedHashMap<>());
            if (control != Hl7Order.Control.CA) {
                List<Hl7Message> steps = group.groups(group.all("IPC").isEmpty() ? "OBR" : "IPC");
                for (Hl7Message step : steps.isEmpty() ? List.of(group) : steps) {
                    add(step, group, studies);
                }
            }
        }
        return orders.entrySet().stream()
                .map(order -> new Hl7Order(
                        order.getKey().control(),
                        order.getKey().placer(),
                        List.copyOf(order.getValue().values())))
                .toList();
    }

    private void checkStructure(Hl7Message message) throws BadInputException {
        String type = message.get("MSH-9") + " " + message.get("MSH-9.2");
        if (!List.of("ORM O01", "ORM ", "OMI O23").contains(type)) {
            throw Hl7Error.MESSAGE_TYPE.refusal(
                    "MSH-9 is " + TextFile.quote(type.strip()), "send only ORM O01 and OMI O23");
        }
        if (!VERSIONS.contains(message.get("MSH-12"))) {
            throw Hl7Error.VERSION.refusal(
                    "MSH-12 is " + TextFile.quote(message.get("MSH-12")), "send a version from 2.3 to 2.5.1");
        }
        String processing = message.get(OrderField.PROCESSING_ID.places);
        if (processingIds.stream().noneMatch((processing.isEmpty() ? "P" : processing)::equalsIgnoreCase)) {
            throw Hl7Error.PROCESSING_ID.refusal(
                    "MSH-11 is " + TextFile.quote(processing) + ", which prints no film here",
                    "send " + String.join(" or ", processingIds) + ", or set " + Setting.HL7_PROCESSING_IDS.key());
        }
        for (String once : List.of("MSH", "PID")) {
            if (message.all(once).size() > 1) {
                throw Hl7Error.SEGMENT.refusal(
                        "the message has several " + once + " segments", "send one patient's orders in each message");
            }
        }
        if (message.all("ORC").isEmpty()) {
            throw Hl7Error.SEGMENT.refusal("the message has no ORC segment", "");
        }
        if (message.segments().size() > MOST_SEGMENTS
                || Stream.of("ORC", "OBR", "IPC")
                        .anyMatch(name -> message.all(name).size() > MOST_STUDIES)) {
            throw Hl7Error.SEGMENT.refusal(
                    "the message has more than " + MOST_STUDIES + " orders or " + MOST_SEGMENTS + " segments", "");
        }
    }

    private static Hl7Order.Control control(Hl7Message group) throws BadInputException {
        String typed = group.get("ORC-1");
        return Stream.of(Hl7Order.Control.values())
                .filter(control -> control.name().equalsIgnoreCase(typed))
                .findFirst()
                .orElseThrow(() ->
                        Hl7Error.TABLE_VALUE.refusal("ORC-1 is " + TextFile.quote(typed), "send only NW, XO and CA"));
    }

    /** A RIS that is itself the filler may give only its own number. */
    private static Placer placer(Hl7Message group) throws BadInputException {
        String number = group.get(OrderField.PLACER_NUMBER.places);
        String namespace = number.isEmpty() ? "\nfiller" : group.get(OrderField.PLACER_NAMESPACE.places);
        number = number.isEmpty() ? group.get(OrderField.FILLER_NUMBER.places) : number;
        if (number.isEmpty()) {
            throw Hl7Error.MISSING_FIELD.refusal("ORC-2 has no placer number, and ORC-3 no filler number", "");
        }
        return new Placer(String.join("\n", "HL7", group.get("MSH-3"), group.get("MSH-4"), namespace), number);
    }

    private void add(Hl7Message step, Hl7Message order, Map<String, Hl7Order.Study> studies) throws BadInputException {
        String number = step.get(accession);
        // A modality that was not given the RIS's UID makes its own, so the accession number comes first.
        String uid = number.isEmpty() ? step.get(OrderField.STUDY_UID.places) : "";
        if (number.isEmpty() && uid.isEmpty()) {
            throw Hl7Error.MISSING_FIELD.refusal(
                    "the order has no accession number in "
                            + accession.stream().map(FieldPath::toString).collect(Collectors.joining(" or ")),
                    "if it lies elsewhere, set " + Setting.HL7_ACCESSION.key());
        }
        String key = number.isEmpty() ? "\n" + uid : number;
        if (!studies.containsKey(key)) {
            studies.put(key, study(step, order, number, uid));
        }
    }

    private Hl7Order.Study study(Hl7Message step, Hl7Message order, String number, String uid)
            throws BadInputException {
        Map<String, String> headers = new HashMap<>();
        for (OrderField field : OrderField.values()) {
            headers.put(field.header, step.get(field.places));
        }
        for (FieldPath extra : extraFields) {
            // A site's own segment usually ends the order, whichever of its steps it is about.
            Hl7Message holder = step.all(extra.segment()).isEmpty() ? order : step;
            headers.put(OrderField.PREFIX + extra.toString().replaceAll("[-.]", "_"), holder.get(List.of(extra)));
        }
        headers.put(OrderField.CHARSET.header, String.join("~", step.charset().declared()));
        headers.put(OrderField.ACCESSION.header, number);
        headers.put(OrderField.PATIENT_NAME.header, name(step));
        addPatientId(step, headers);
        headers.values().removeIf(String::isEmpty);

        Map<String, String> options = new TreeMap<>(Map.of(
                OptionTable.ACCESSION.keyword(), number,
                OptionTable.STUDY_UID.keyword(), uid,
                OptionTable.PATIENT_ID.keyword(), OrderField.PATIENT_ID.in(headers),
                OptionTable.ISSUER.keyword(), OrderField.ISSUER.in(headers),
                OptionTable.PATIENT_NAME.keyword(), OrderField.PATIENT_NAME.in(headers),
                OptionTable.BIRTH_DATE.keyword(), birthDate(step.get("PID-7")),
                OptionTable.PRIORITY.keyword(), OrderField.PRIORITY.in(headers).matches("S|A|STAT") ? "HIGH" : ""));
        options.values().removeIf(String::isEmpty);
        return new Hl7Order.Study(JobOptions.of(options, "").checked(), headers);
    }

    /** Without an ID, nothing could show that the images are this patient's. */
    private void addPatientId(Hl7Message step, Map<String, String> headers) throws BadInputException {
        for (Hl7Segment patient : step.all("PID")) {
            for (int repetition = 0, count = patient.repetitions(3); repetition < count; repetition++) {
                String id = patient.get(FieldPath.of("PID-3.1"), repetition);
                String given = patient.get(FieldPath.of("PID-3.4"), repetition);
                if (!id.isEmpty() && (issuer.isEmpty() || issuer.equalsIgnoreCase(given))) {
                    headers.put(OrderField.PATIENT_ID.header, id);
                    headers.put(OrderField.ISSUER.header, given);
                    return;
                }
            }
        }
        throw Hl7Error.MISSING_FIELD.refusal(
                "PID-3 has no patient ID" + (issuer.isEmpty() ? "" : " that " + issuer + " issued"), "");
    }

    /** DICOM has the prefix before the suffix, and HL7 after it. */
    private static String name(Hl7Message step) throws BadInputException {
        List<String> parts = new ArrayList<>();
        for (String place : List.of("PID-5.1", "PID-5.2", "PID-5.3", "PID-5.5", "PID-5.4")) {
            parts.add(step.get(place).replaceAll("[\\^=]", " "));
        }
        return String.join("^", parts).replaceFirst("\\^+$", "");
    }

    /** Empty unless it is a whole date: a year alone is common, and no reason to refuse a film. */
    private static String birthDate(String time) {
        try {
            String day = SafeText.truncate(time, 8);
            return LocalDate.parse(day, DateTimeFormatter.BASIC_ISO_DATE).format(DateTimeFormatter.BASIC_ISO_DATE);
        } catch (DateTimeParseException partial) {
            return "";
        }
    }

    private static List<String> processingIds(Home home) throws BadInputException {
        String typed = home.settings().text(Setting.HL7_PROCESSING_IDS);
        if (!typed.matches("(?i)[PTD]([,;\\s]+[PTD])*")) {
            throw Setting.HL7_PROCESSING_IDS.refusal("has " + TextFile.quote(typed), "list P, T or D, as in P, T");
        }
        return List.of(typed.split("[,;\\s]+", -1));
    }

    private static List<FieldPath> places(Home home, Setting setting) throws BadInputException {
        List<FieldPath> places = new ArrayList<>();
        for (String typed : home.settings().text(setting).split("[,;]|\\s(?=\\p{Alpha})", -1)) {
            if (!typed.isBlank()) {
                places.add(FieldPath.parse(typed)
                        .orElseThrow(() -> setting.refusal(
                                "has " + TextFile.quote(typed.strip()), "name fields as in OBR-18, OBR-3.1")));
            }
        }
        return places;
    }
}

package io.filmgate.access.audit;

import io.filmgate.queue.JobId;
import io.filmgate.text.ProblemCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.openehealth.ipf.commons.audit.codes.ActiveParticipantRoleIdCode;
import org.openehealth.ipf.commons.audit.codes.AuditSourceType;
import org.openehealth.ipf.commons.audit.codes.EventActionCode;
import org.openehealth.ipf.commons.audit.codes.EventIdCode;
import org.openehealth.ipf.commons.audit.codes.EventOutcomeIndicator;
import org.openehealth.ipf.commons.audit.codes.EventTypeCode;
import org.openehealth.ipf.commons.audit.codes.MediaTypeCode;
import org.openehealth.ipf.commons.audit.codes.ParticipantObjectIdTypeCode;
import org.openehealth.ipf.commons.audit.codes.ParticipantObjectTypeCode;
import org.openehealth.ipf.commons.audit.codes.ParticipantObjectTypeCodeRole;
import org.openehealth.ipf.commons.audit.event.CustomAuditMessageBuilder;
import org.openehealth.ipf.commons.audit.marshal.dicom.Current;
import org.openehealth.ipf.commons.audit.model.TypeValuePairType;
import org.openehealth.ipf.commons.audit.types.ActiveParticipantRoleId;
import org.openehealth.ipf.commons.audit.types.EventId;
import org.openehealth.ipf.commons.audit.types.EventType;
import org.openehealth.ipf.commons.audit.types.ParticipantObjectIdType;

/**
 * Makes a DICOM audit message (PS3.15 A.5) of a line.
 *
 * @param source the Audit Source ID
 * @param printsOnPaper is asked with a printer's name
 */
record DicomAuditMessages(String source, Predicate<String> printsOnPaper) {
    /** DICOM leaves schemes that start with 99 to private use. */
    private static final String OWN_CODES = "99FILMGATE";

    private static final String APPLICATION = "filmgate";

    private record Kind(
            EventId id, EventActionCode action, @Nullable EventType type) {}

    private static final Kind EXPORT = new Kind(EventIdCode.Export, EventActionCode.Read, null);
    private static final Kind IMPORT = new Kind(EventIdCode.Import, EventActionCode.Create, null);
    private static final Kind CONFIGURATION = alert(EventTypeCode.SoftwareConfiguration);
    private static final Kind ACCOUNT = alert(EventTypeCode.UserSecurityAttributesChanged);
    private static final Map<String, Kind> KINDS = Map.ofEntries(
            Map.entry("submit", IMPORT),
            Map.entry("print", EXPORT),
            Map.entry("download", EXPORT),
            Map.entry("view", new Kind(EventIdCode.PatientRecord, EventActionCode.Read, null)),
            Map.entry("audit", new Kind(EventIdCode.AuditLogUsed, EventActionCode.Read, null)),
            Map.entry(
                    "sign-in", new Kind(EventIdCode.UserAuthentication, EventActionCode.Execute, EventTypeCode.Login)),
            Map.entry(
                    "sign-out",
                    new Kind(EventIdCode.UserAuthentication, EventActionCode.Execute, EventTypeCode.Logout)),
            Map.entry("add-user", ACCOUNT),
            Map.entry("remove-user", ACCOUNT),
            Map.entry("set-password", ACCOUNT),
            Map.entry("add-token", ACCOUNT),
            Map.entry("remove-token", ACCOUNT),
            Map.entry("set-role", alert(EventTypeCode.SecurityRolesChanged)),
            Map.entry("change-config", CONFIGURATION),
            Map.entry("save-preset", CONFIGURATION),
            Map.entry("upload-curve", CONFIGURATION),
            Map.entry("confirm-curve", CONFIGURATION),
            Map.entry("use-calibration", CONFIGURATION));

    String xml(AuditLine line, List<String> patientIds) {
        Kind kind = kindOf(line, patientIds.size());
        CustomAuditMessageBuilder message = new CustomAuditMessageBuilder(
                line.code().isEmpty() ? EventOutcomeIndicator.Success : EventOutcomeIndicator.SeriousFailure,
                (line.code() + " " + line.detail()).strip(),
                kind.action(),
                kind.id(),
                kind.type());
        message.getMessage().getEventIdentification().setEventDateTime(line.time());
        message.getMessage()
                .getEventIdentification()
                .getEventTypeCode()
                .add(EventType.of(line.action(), OWN_CODES, line.action()));
        message.setAuditSource(source, null, AuditSourceType.ApplicationServerProcess);
        addParticipants(message, line, kind);
        patientIds.forEach(id -> message.addPatientParticipantObject(id, null, List.of(), null));
        addSubject(message, line, kind);
        return Current.toString(message.getMessage(), false);
    }

    /** What the standard has no fitting message for gets a private event ID. Those about films need a patient. */
    private static Kind kindOf(AuditLine line, int patients) {
        Kind kind = KINDS.get(line.action());
        if (line.code().equals(ProblemCode.FORBIDDEN.word())) {
            return alert(EventTypeCode.UseOfRestrictedFunction);
        }
        boolean fits = kind != null
                && (kind.id() == EventIdCode.PatientRecord
                        ? patients == 1
                        : patients > 0 || !(kind.equals(EXPORT) || kind.equals(IMPORT)));
        return kind != null && fits
                ? kind
                : new Kind(EventId.of(line.action(), OWN_CODES, line.action()), EventActionCode.Execute, null);
    }

    private void addParticipants(CustomAuditMessageBuilder message, AuditLine line, Kind kind) {
        String user = line.user().isEmpty() ? "unknown" : line.user();
        boolean overNetwork = line.actor().matches("\\S+ (\\d+(\\.\\d+){3}|\\S*:\\S*:\\S*)");
        String address = overNetwork ? line.actor().substring(line.actor().indexOf(' ') + 1) : source;
        List<ActiveParticipantRoleId> sending = List.of(ActiveParticipantRoleIdCode.Source);
        boolean moves = kind.equals(EXPORT) || kind.equals(IMPORT);
        message.addActiveParticipant(user, line.actor(), null, true, moves ? sending : List.of(), address);
        message.addActiveParticipant(
                APPLICATION,
                null,
                null,
                false,
                List.of(
                        !moves
                                ? ActiveParticipantRoleIdCode.Application
                                : kind.equals(EXPORT)
                                        ? ActiveParticipantRoleIdCode.Source
                                        : ActiveParticipantRoleIdCode.Destination),
                source);
        if (moves) {
            boolean printed = line.action().equals("print");
            MediaTypeCode sheet = printsOnPaper.test(line.printer()) ? MediaTypeCode.PaperDocument : MediaTypeCode.Film;
            message.addActiveParticipant(
                    printed ? line.printer() : line.actor(),
                    null,
                    null,
                    false,
                    List.of(
                            kind.equals(EXPORT)
                                    ? ActiveParticipantRoleIdCode.DestinationMedia
                                    : ActiveParticipantRoleIdCode.SourceMedia),
                    null,
                    null,
                    null,
                    printed ? sheet : MediaTypeCode.URI);
        }
    }

    private void addSubject(CustomAuditMessageBuilder message, AuditLine line, Kind kind) {
        boolean job = JobId.isValid(line.subject());
        boolean log = kind.id() == EventIdCode.AuditLogUsed;
        String subject =
                log ? "file://" + source + "/data/audit.log" : line.subject().isEmpty() ? APPLICATION : line.subject();
        List<TypeValuePairType> details =
                new ArrayList<>(List.of(new TypeValuePairType("Line", Long.toString(line.number()))));
        if (kind.id() == EventIdCode.SecurityAlert) {
            details.add(new TypeValuePairType("Alert Description", (line.action() + " " + line.detail()).strip()));
        }
        if (!line.printer().isEmpty()) {
            details.add(new TypeValuePairType("Printer", line.printer()));
        }
        message.addParticipantObjectIdentification(
                job ? ParticipantObjectIdType.of("job", OWN_CODES, "Job ID") : ParticipantObjectIdTypeCode.URI,
                log ? "Security Audit Log" : subject,
                null,
                details,
                subject,
                ParticipantObjectTypeCode.System,
                job ? ParticipantObjectTypeCodeRole.Job : ParticipantObjectTypeCodeRole.SecurityResource,
                null,
                null);
    }

    private static Kind alert(EventType type) {
        return new Kind(EventIdCode.SecurityAlert, EventActionCode.Execute, type);
    }
}

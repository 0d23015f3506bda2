package io.filmgate.config;

import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;

/** The keys of {@code etc/filmgate.properties}. */
public enum Setting {
    FORMAT("format", Kind.NUMBER, "1"),
    SETTLE("settle", Kind.DURATION, "1s"),
    LONG_SETTLE("long-settle", Kind.DURATION, "10s"),
    INCOMPLETE_AFTER("incomplete-after", Kind.DURATION, "5m"),
    KEEP("keep", Kind.DURATION, "7d"),
    RELEASE_KEEP("release.keep", Kind.DURATION, "30d"),
    FAILOVER("failover", Kind.DURATION, "60s"),
    ALERT_AFTER("alert-after", Kind.DURATION, "2m"),
    ALERT_FREE_MB("alert-free-mb", Kind.NUMBER, "1024"),
    STANDBY("standby", Kind.FLAG, "false"),
    CURVES_CRON("curves.cron", Kind.TEXT, "0 30 4 * * ?"),
    PDF_DPI("pdf.dpi", Kind.NUMBER, "300"),
    FONTS("fonts", Kind.TEXT, ""),
    OCR("ocr", Kind.FLAG, "true"),
    OCR_COMMAND("ocr.command", Kind.TEXT, "tesseract"),
    OCR_LANGUAGES("ocr.languages", Kind.TEXT, "eng"),
    OCR_TIMEOUT("ocr.timeout", Kind.DURATION, "2m"),
    CALIBRATION_MAX_AGE("calibration.max-age", Kind.DURATION, "90d"),
    VERIFY_CRON("calibration.verify-cron", Kind.TEXT, ""),
    DENSITY_TOLERANCE("calibration.density-tolerance", Kind.NUMBER, "0.03"),
    CONTRAST_TOLERANCE("calibration.contrast-tolerance", Kind.NUMBER, "0.10"),
    QC_CONSTANCY_CRON("qc.constancy-cron", Kind.TEXT, ""),
    QC_CONSTANCY_PRINTERS("qc.constancy-printers", Kind.TEXT, ""),
    QC_CONSTANCY_EVERY("qc.constancy-every", Kind.DURATION, "1d"),
    QC_UNIFORMITY_EVERY("qc.uniformity-every", Kind.DURATION, "365d"),
    QC_BASE_FOG_LIMIT("qc.base-fog-limit", Kind.NUMBER, "0.03"),
    QC_MID_DENSITY_LIMIT("qc.mid-density-limit", Kind.NUMBER, "0.15"),
    QC_DIFFERENCE_LIMIT("qc.density-difference-limit", Kind.NUMBER, "0.15"),
    QC_MAX_DENSITY_LIMIT("qc.max-density-limit", Kind.NUMBER, "0.25"),
    QC_DRIFT("qc.drift-percent", Kind.NUMBER, "20"),
    QC_FILM_UNIFORMITY("qc.film-uniformity-percent", Kind.NUMBER, "10"),
    QC_MONITOR_UNIFORMITY("qc.monitor-uniformity-percent", Kind.NUMBER, "30"),
    DICOM_PORT("dicom.port", Kind.TEXT, ""),
    DICOM_HOST("dicom.host", Kind.TEXT, "127.0.0.1"),
    DICOM_ALLOW("dicom.allow", Kind.TEXT, ""),
    DICOM_QUIET("dicom.quiet", Kind.DURATION, "10s"),
    DICOM_IDLE("dicom.idle", Kind.DURATION, "3m"),
    DICOM_MAX_ASSOCIATIONS("dicom.max-associations", Kind.NUMBER, "32"),
    DICOM_MAX_OBJECT_MB("dicom.max-object-mb", Kind.NUMBER, "2048"),
    DICOM_MIN_FREE_MB("dicom.min-free-mb", Kind.NUMBER, "64"),
    DICOM_TLS_CERTIFICATE("dicom.tls.certificate", Kind.TEXT, ""),
    DICOM_TLS_KEY("dicom.tls.key", Kind.TEXT, ""),
    DICOM_TLS_KEY_PASSWORD("dicom.tls.key-password", Kind.TEXT, ""),
    DICOM_TLS_CLIENTS("dicom.tls.clients", Kind.TEXT, ""),
    ORDERS_POLL("orders.poll", Kind.DURATION, "30s"),
    ORDERS_QUIET("orders.quiet", Kind.DURATION, "2m"),
    ORDERS_WAIT("orders.wait", Kind.DURATION, "24h"),
    HL7_PORT("hl7.port", Kind.TEXT, ""),
    HL7_HOST("hl7.host", Kind.TEXT, "127.0.0.1"),
    HL7_ALLOW("hl7.allow", Kind.TEXT, ""),
    HL7_IDLE("hl7.idle", Kind.DURATION, "10m"),
    HL7_MAX_CONNECTIONS("hl7.max-connections", Kind.NUMBER, "16"),
    HL7_MAX_MESSAGE_KB("hl7.max-message-kb", Kind.NUMBER, "1024"),
    HL7_TLS_CERTIFICATE("hl7.tls.certificate", Kind.TEXT, ""),
    HL7_TLS_KEY("hl7.tls.key", Kind.TEXT, ""),
    HL7_TLS_KEY_PASSWORD("hl7.tls.key-password", Kind.TEXT, ""),
    HL7_TLS_CLIENTS("hl7.tls.clients", Kind.TEXT, ""),
    HL7_ACCESSION("hl7.accession", Kind.TEXT, "IPC-1, OBR-18"),
    HL7_ISSUER("hl7.issuer", Kind.TEXT, ""),
    HL7_FIELDS("hl7.fields", Kind.TEXT, ""),
    HL7_CHARSET("hl7.charset", Kind.TEXT, "UTF-8"),
    HL7_PROCESSING_IDS("hl7.processing-ids", Kind.TEXT, "P"),
    HL7_STATUS("hl7.status", Kind.TEXT, ""),
    HL7_STATUS_TRUSTED("hl7.status-trusted", Kind.TEXT, ""),
    AUDIT_REPOSITORY("audit.repository", Kind.TEXT, ""),
    AUDIT_TLS_TRUSTED("audit.tls.trusted", Kind.TEXT, ""),
    AUDIT_TLS_CERTIFICATE("audit.tls.certificate", Kind.TEXT, ""),
    AUDIT_TLS_KEY("audit.tls.key", Kind.TEXT, ""),
    AUDIT_TLS_KEY_PASSWORD("audit.tls.key-password", Kind.TEXT, ""),
    HTTP_HOST("http.host", Kind.TEXT, "127.0.0.1"),
    HTTP_PORT("http.port", Kind.NUMBER, "8104"),
    HTTP_TOKEN("http.token", Kind.TEXT, ""),
    HTTP_OPEN("http.open", Kind.FLAG, "false"),
    HTTP_SESSION_IDLE("http.session-idle", Kind.DURATION, "30m"),
    HTTP_PROXY_ADDRESSES("http.proxy.addresses", Kind.TEXT, ""),
    HTTP_PROXY_USER_HEADER("http.proxy.user-header", Kind.TEXT, ""),
    HTTP_PROXY_SIGN_OUT_URL("http.proxy.sign-out-url", Kind.TEXT, ""),
    LDAP_URL("ldap.url", Kind.TEXT, ""),
    LDAP_CERTIFICATES("ldap.certificates", Kind.TEXT, ""),
    LDAP_BIND_DN("ldap.bind-dn", Kind.TEXT, ""),
    LDAP_BIND_PASSWORD("ldap.bind-password", Kind.TEXT, ""),
    LDAP_BASE("ldap.base", Kind.TEXT, ""),
    LDAP_USER_FILTER("ldap.user-filter", Kind.TEXT, "(|(uid={0})(sAMAccountName={0})(userPrincipalName={0}))"),
    LDAP_ROLE_SENDER("ldap.role.sender", Kind.TEXT, ""),
    LDAP_ROLE_DESK("ldap.role.desk", Kind.TEXT, ""),
    LDAP_ROLE_OPERATOR("ldap.role.operator", Kind.TEXT, ""),
    LDAP_ROLE_PHYSICIST("ldap.role.physicist", Kind.TEXT, ""),
    LDAP_ROLE_ADMIN("ldap.role.admin", Kind.TEXT, ""),
    HTTP_NAMES("http.names", Kind.TEXT, ""),
    HTTP_KEY_STORE("http.keystore", Kind.TEXT, ""),
    HTTP_KEY_STORE_PASSWORD("http.keystore-password", Kind.TEXT, ""),
    HTTP_MAX_UPLOAD_MB("http.max-upload-mb", Kind.NUMBER, "512");

    enum Kind {
        TEXT,
        NUMBER,
        DURATION,
        FLAG
    }

    private final String key;
    final Kind kind;
    final String byDefault;

    Setting(String key, Kind kind, String byDefault) {
        this.key = "filmgate." + key;
        this.kind = kind;
        this.byDefault = byDefault;
    }

    public String key() {
        return key;
    }

    /** For a value that cannot be used. The cause follows the key. */
    public BadInputException refusal(String cause, String remedy) {
        return new BadInputException(ProblemCode.BAD_CONFIG, key + " " + cause, remedy);
    }
}

package io.filmgate.cli.doctor;

import io.filmgate.access.CredentialChecker;
import io.filmgate.access.audit.SyslogRepository;
import io.filmgate.admin.OverdueJobs;
import io.filmgate.compose.ComposeConfigValidator;
import io.filmgate.compose.codec.NativeDecoders;
import io.filmgate.compose.font.FontFace;
import io.filmgate.compose.font.TextRenderer;
import io.filmgate.compose.label.CaptionTemplate;
import io.filmgate.config.CaptionFile;
import io.filmgate.config.Home;
import io.filmgate.config.Preset;
import io.filmgate.config.PrintersConfig;
import io.filmgate.config.Section;
import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.gateway.RouteValidator;
import io.filmgate.identify.Tesseract;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.Problem;
import io.filmgate.text.SafeText;
import io.filmgate.web.ConsoleServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import org.quartz.CronExpression;

/** Looks at everything that a gateway would need, and goes on past a fault wherever it can. */
public final class Doctor {
    private Doctor() {}

    public static List<Diagnostic> examine(Path folder, List<String> overrides) {
        Path root = folder.toAbsolutePath().normalize();
        DiagnosticList settingNotes = new DiagnosticList("settings");
        Settings settings = settings(root, overrides, settingNotes);
        List<Diagnostic> findings = new ArrayList<>(settingNotes.orElse("every setting is understood"));
        Path file = root.resolve(Home.PRINTERS_FILE);
        Home home;
        try {
            home = Home.of(root, PrintersConfig.read(file, root), settings);
        } catch (IOException problem) {
            String remedy = Files.notExists(file) ? "; name a home with --home, or make one with filmgate init" : "";
            findings.add(new Diagnostic(Diagnostic.FAULT, "configuration", ErrorMessages.withPath(problem) + remedy));
            return findings;
        }
        findings.addAll(configuration(home));
        findings.addAll(console(home));
        findings.addAll(ListenerChecks.of(home));
        findings.addAll(Hl7Checks.of(home));
        findings.addAll(audit(home));
        findings.addAll(routes(home));
        findings.addAll(decoders());
        findings.addAll(fonts(home));
        findings.addAll(ocr(home));
        findings.addAll(FolderChecks.of(home));
        findings.addAll(overdueJobs(home));
        findings.addAll(PrinterChecks.of(home));
        findings.addAll(PacsChecks.of(home));
        return findings;
    }

    private static Settings settings(Path root, List<String> overrides, DiagnosticList notes) {
        try {
            Settings settings = Settings.read(root.resolve(Home.SETTINGS_FILE), overrides);
            settings.ignored().forEach(warning -> ignored(warning, notes));
            for (Setting schedule : List.of(Setting.CURVES_CRON, Setting.VERIFY_CRON, Setting.QC_CONSTANCY_CRON)) {
                if (schedule == Setting.CURVES_CRON || !settings.text(schedule).isEmpty()) {
                    checkCron(schedule, settings.text(schedule), notes);
                }
            }
            return settings;
        } catch (IOException problem) {
            notes.fault(ErrorMessages.withPath(problem) + "; the checks below use the default settings");
            return Settings.defaults();
        }
    }

    private static void checkCron(Setting schedule, String cron, DiagnosticList notes) {
        String what = schedule.key() + " = " + cron;
        try {
            if (new CronExpression(cron).getNextValidTimeAfter(new Date()) == null) {
                notes.fault(what + " never comes");
            }
        } catch (ParseException wrong) {
            notes.fault(what + " is no Quartz expression (" + wrong.getMessage()
                    + "); write second, minute, hour, day, month and weekday, such as 0 30 4 * * ?");
        }
    }

    private static List<Diagnostic> ocr(Home home) {
        DiagnosticList notes = new DiagnosticList("reading films");
        if (!home.settings().flag(Setting.OCR)) {
            return notes.orElse("off");
        }
        new Tesseract(home.settings())
                .problem()
                .ifPresent(problem -> notes.warn(problem
                        + ", so films that name no patient cannot be read; install Debian's tesseract-ocr, or set "
                        + Setting.OCR.key() + " = false"));
        return notes.orElse("Tesseract works");
    }

    private static List<Diagnostic> audit(Home home) {
        DiagnosticList notes = new DiagnosticList("audit");
        notes.check(() -> SyslogRepository.of(home));
        String repository = home.settings().text(Setting.AUDIT_REPOSITORY);
        return notes.orElse("kept in data/audit.log" + (repository.isEmpty() ? "" : ", and sent to " + repository));
    }

    private static List<Diagnostic> configuration(Home home) {
        DiagnosticList notes = new DiagnosticList("configuration");
        PrintersConfig config = home.config();
        config.ignored().forEach(warning -> ignored(warning, notes));
        if (config.printers().isEmpty()) {
            notes.fault(config.unknownPrinter("nothing can be printed").getMessage());
        }
        ComposeConfigValidator validator = new ComposeConfigValidator();
        for (Preset preset : config.presets().values()) {
            // The shipped presets lose their printer when a site takes VIRTUAL out.
            if (preset.printers().equals(List.of("VIRTUAL"))
                    && config.find("VIRTUAL").isEmpty()) {
                notes.warn("the preset " + preset.name()
                        + " is for VIRTUAL, which is gone; name one of your printers in it, or remove it");
            } else {
                notes.check(() -> validator.check(preset, config));
            }
        }
        config.captions().values().forEach(caption -> notes.check(() -> validator.check(caption)));
        Section print = config.general("PRINT");
        if (print.text("Spooler").isPresent()) {
            notes.warn(
                    print.place("Spooler")
                            + " is set, so dcmpsprt starts a spooler that competes with the gateway for commands; remove the key");
        }
        for (String lut : config.lutNames()) {
            if (config.lutFile(lut).filter(Files::isReadable).isEmpty()) {
                notes.warn("the Filename of LUT [" + lut + "] is missing or cannot be read, so plut " + lut + " fails");
            }
        }
        return notes.orElse(home.root().resolve(Home.PRINTERS_FILE) + ": every key is understood");
    }

    /** A key that is nearly ours was meant to have an effect, and has none. */
    private static void ignored(Problem warning, DiagnosticList notes) {
        if (warning.remedy().isEmpty()) {
            notes.warn(warning.message());
        } else {
            notes.fault(warning.message());
        }
    }

    private static List<Diagnostic> console(Home home) {
        DiagnosticList notes = new DiagnosticList("console");
        notes.check(() -> {
            ConsoleServer.check(home).forEach(notes::warn);
            try (CredentialChecker users = new CredentialChecker(home)) {
                users.faults().forEach(notes::fault);
            }
        });
        Settings settings = home.settings();
        return notes.orElse(
                "set to " + settings.text(Setting.HTTP_HOST) + ", port " + settings.text(Setting.HTTP_PORT));
    }

    private static List<Diagnostic> overdueJobs(Home home) {
        DiagnosticList notes = new DiagnosticList("jobs");
        try {
            OverdueJobs old = OverdueJobs.in(home);
            if (old.any()) {
                notes.warn(
                        old.failed() + " failed and " + old.held() + " held jobs are older than " + Setting.KEEP.key()
                                + " (" + home.settings().text(Setting.KEEP)
                                + "), and keep their patient data until someone settles or deletes"
                                + " them; see filmgate jobs --state failed --state held --to "
                                + LocalDate.ofInstant(Instant.parse(old.before()), ZoneId.systemDefault()));
            }
        } catch (IOException unreadable) {
            // The folder checks report an outbox that cannot be read.
        }
        return notes.findings();
    }

    private static List<Diagnostic> fonts(Home home) {
        DiagnosticList notes = new DiagnosticList("fonts");
        for (Path file : TextRenderer.siteFonts(home.settings(), home.config())) {
            notes.check(() -> {
                FontFace.read(file);
                notes.ok(file + " loads");
            });
        }
        TextRenderer text = new TextRenderer(TextRenderer.siteFonts(home.settings(), home.config()), toldAbove -> {});
        for (CaptionFile caption : home.config().captions().values()) {
            try {
                if (!text.canDraw(SafeText.mask(CaptionTemplate.parse(caption).fixedText(), ' '))) {
                    notes.warn(caption.path()
                            + ": the fonts lack glyphs of some of its text; add a font with filmgate.fonts");
                }
            } catch (IOException faulty) {
                // The check of the configuration names it.
            }
        }
        return notes.findings();
    }

    private static List<Diagnostic> decoders() {
        DiagnosticList notes = new DiagnosticList("decoders");
        notes.check(() -> NativeDecoders.SHARED
                .problem()
                .ifPresent(problem -> notes.warn("JPEG 2000, JPEG-LS and 12-bit JPEG will be refused: " + problem)));
        return notes.orElse("FFmpeg loads, for JPEG 2000, JPEG-LS and deep JPEG");
    }

    private static List<Diagnostic> routes(Home home) {
        DiagnosticList notes = new DiagnosticList("routes");
        notes.check(() -> {
            RouteValidator.Findings found = RouteValidator.check(home);
            found.faults().forEach(notes::fault);
            found.warnings().forEach(notes::warn);
        });
        return notes.orElse("they load, and their endpoints and beans exist");
    }
}

package io.filmgate.web;

import io.filmgate.access.Permission;
import java.util.ArrayList;
import java.util.List;

/** The console's pages, scripts and styles. Only those that are listed here are served. */
final class ConsoleFiles {
    /** A page, which is in the navigation of those who have the permission. Its heading needs only {@code navigation.js}. */
    record Page(String path, String file, String label, Permission permission) {}

    static final List<Page> PAGES = List.of(
            new Page("/", "index.html", "Jobs", Permission.SIGNED_IN),
            new Page("/desk.html", "desk.html", "Desk", Permission.REPRINT),
            new Page("/pacs.html", "pacs.html", "PACS", Permission.SEE_JOBS),
            new Page("/composer.html", "composer.html", "Composer", Permission.COMPOSE),
            new Page("/identify.html", "identify.html", "Unidentified", Permission.REPRINT),
            new Page("/calibration.html", "calibration.html", "Calibration", Permission.CALIBRATE),
            new Page("/qc.html", "qc.html", "Quality control", Permission.CALIBRATE),
            new Page("/usage.html", "usage.html", "Usage", Permission.SEE_PRINTERS),
            new Page("/printers.html", "printers.html", "Printers", Permission.ADMINISTER),
            new Page("/audit.html", "audit.html", "Audit", Permission.ADMINISTER),
            new Page("/users.html", "users.html", "Users", Permission.ADMINISTER));

    private static final List<String> NAMES = List.of(
            "lib/lit-html/lit-html.js",
            "lib/lit-html/directive.js",
            "lib/lit-html/directive-helpers.js",
            "lib/lit-html/directives/live.js",
            "lib/lit-html/directives/repeat.js",
            "lib/lit-html/directives/style-map.js",
            "console.css",
            "icon.svg",
            "console.js",
            "page.js",
            "printers.js",
            "printer-setup.js",
            "jobs.js",
            "job.js",
            "attention.js",
            "audit.js",
            "composer.css",
            "composer-adjust.js",
            "composer-arrange.js",
            "composer-bar.js",
            "composer-controls.js",
            "composer-drag.js",
            "composer-editor.js",
            "composer-film.js",
            "composer-model.js",
            "composer-pictures.js",
            "composer-selection.js",
            "composer-series.js",
            "composer-session.js",
            "composer-tools.js",
            "composer.js",
            "configuration.js",
            "desk.css",
            "desk.js",
            "desk-keys.js",
            "desk-model.js",
            "desk-text.js",
            "desk-view.js",
            "film-viewer.js",
            "hold-still.js",
            "identify.js",
            "inputs.js",
            "job-actions.js",
            "job-text.js",
            "messages.js",
            "move-queue.js",
            "time-zone.js",
            "toast-place.js",
            "upload.js",
            "upload-dialog.js",
            "upload-text.js",
            "pacs.css",
            "pacs.js",
            "pacs-api.js",
            "study-dialog.js",
            "usage.js",
            "view.js",
            "search-history.js",
            "session.js",
            "navigation.js",
            "form-dialog.js",
            "users.js",
            "reports.js",
            "refused-readings.js",
            "calibration.css",
            "calibration.js",
            "calibration-steps.js",
            "qc.css",
            "qc.js",
            "qc-actions.js",
            "qc-chart.js",
            "qc-device.js",
            "qc-form.js",
            "qc-model.js",
            "qc-overview.js",
            "qc-record.js",
            "readings-form.js",
            "readings-plot.js",
            "readings-questions.js",
            "readings-saved.js",
            "readings-upload.js");

    private ConsoleFiles() {}

    static List<ApiOperation> operations() {
        List<ApiOperation> operations = new ArrayList<>();
        PAGES.forEach(page -> operations.add(serve(page.path(), page.file(), page.permission())));
        NAMES.forEach(name -> operations.add(serve("/" + name, name, Permission.SIGNED_IN)));
        operations.add(serve("/api/openapi.yaml", "openapi.yaml", Permission.SIGNED_IN));
        return operations;
    }

    private static ApiOperation serve(String path, String name, Permission permission) {
        return new ApiOperation("GET", path, permission, request -> ApiResponse.resource(200, name));
    }
}

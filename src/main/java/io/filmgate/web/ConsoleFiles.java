package io.filmgate.web;

import io.filmgate.access.Permission;
import java.util.List;
import java.util.stream.Stream;

/** The console's pages, scripts and styles. Only those that are listed here are served. */
final class ConsoleFiles {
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
            "jobs.js",
            "job.js",
            "attention.js",
            "audit.html",
            "audit.js",
            "configuration.js",
            "film-viewer.js",
            "hold-still.js",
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
            "usage.html",
            "usage.js",
            "view.js",
            "zip.js",
            "reports.js",
            "refused-readings.js",
            "calibration.html",
            "calibration.css",
            "calibration.js",
            "calibration-steps.js",
            "qc.html",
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
            "readings-upload.js");

    private ConsoleFiles() {}

    static List<ApiOperation> operations() {
        return Stream.concat(
                        Stream.of(serve("/", "index.html"), serve("/api/openapi.yaml", "openapi.yaml")),
                        NAMES.stream().map(name -> serve("/" + name, name)))
                .toList();
    }

    private static ApiOperation serve(String path, String name) {
        return new ApiOperation("GET", path, Permission.SIGNED_IN, request -> ApiResponse.resource(200, name));
    }
}

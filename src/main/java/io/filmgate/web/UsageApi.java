package io.filmgate.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.access.Permission;
import io.filmgate.admin.DayRange;
import io.filmgate.admin.UsageReport;
import io.filmgate.queue.UsageLog;
import java.io.IOException;
import java.util.List;

/** {@code /api/usage}. */
record UsageApi(UsageLog log) {
    /** Excel reads a file without it in the machine's own code page. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    List<ApiOperation> operations() {
        return List.of(
                new ApiOperation(
                        "GET",
                        "/api/usage",
                        Permission.SEE_PRINTERS,
                        request -> ApiResponse.json(200, report(request))),
                new ApiOperation(
                        "GET",
                        "/api/usage.csv",
                        Permission.SEE_PRINTERS,
                        request -> ApiResponse.of(
                                        200,
                                        "text/csv; charset=utf-8",
                                        (BYTE_ORDER_MARK + report(request).csv()).getBytes(UTF_8))
                                .with("Content-Disposition", "attachment; filename=\"filmgate-usage.csv\"")));
    }

    private UsageReport report(ApiRequest request) throws IOException {
        request.allowOnly("from", "to", "by", "printer");
        return UsageReport.of(
                log,
                DayRange.parse(request.parameter("from"), request.parameter("to")),
                request.parameter("by").isEmpty() ? "month" : request.parameter("by"),
                request.parameter("printer"));
    }
}

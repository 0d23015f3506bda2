package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.admin.DayRange;
import io.filmgate.admin.UsageReport;
import io.filmgate.queue.UsageLog;
import java.io.IOException;
import java.util.List;

/** {@code /api/usage}. */
record UsageApi(UsageLog log) {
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
                        request -> ApiResponse.csv(report(request).csv()).attachment("filmgate-usage.csv")));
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

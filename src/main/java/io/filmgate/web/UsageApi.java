package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.admin.DayRange;
import io.filmgate.admin.UsageReport;
import io.filmgate.queue.UsageLog;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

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
                        request -> ApiResponse.csv(report(request, "saved").csv(request.flag("saved")))
                                .attachment("filmgate-usage.csv")));
    }

    private UsageReport report(ApiRequest request, String... more) throws IOException {
        request.allowOnly(Stream.concat(Stream.of("from", "to", "by", "printer"), Stream.of(more))
                .toArray(String[]::new));
        return UsageReport.of(
                log,
                DayRange.parse(request.parameter("from"), request.parameter("to")),
                request.parameter("by", "month"),
                request.parameter("printer"));
    }
}

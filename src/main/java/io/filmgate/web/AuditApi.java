package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.access.audit.AuditSearch;
import io.filmgate.access.audit.AuditVerifier;
import io.filmgate.admin.DayRange;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** {@code /api/audit}. */
record AuditApi(AuditSearch search) {
    List<ApiOperation> operations() {
        return List.of(
                new ApiOperation("GET", "/api/audit", Permission.ADMINISTER, this::find),
                new ApiOperation("GET", "/api/audit/verification", Permission.ADMINISTER, this::verify));
    }

    private ApiResponse find(ApiRequest request) throws IOException {
        request.allowOnly("patient", "user", "action", "job", "from", "to", "zone", "before", "limit");
        String before = request.parameter("before");
        if (!before.matches("(-?\\d{1,18})?")) {
            throw HttpError.badRequest("before must be the next of an earlier page");
        }
        DayRange days = DayRange.parse(request.parameter("from"), request.parameter("to"), request.parameter("zone"));
        AuditSearch.Query query = new AuditSearch.Query(
                request.parameter("patient"),
                request.parameter("user"),
                request.parameter("action"),
                request.parameter("job"),
                days::contains,
                before.isEmpty() ? Optional.empty() : Optional.of(Long.parseLong(before)),
                request.number("limit", 100, 1, 1000));
        return ApiResponse.json(200, search.find(query, request.actor()));
    }

    private ApiResponse verify(ApiRequest request) throws IOException {
        request.allowOnly("after");
        return ApiResponse.json(200, AuditVerifier.verify(search.home(), request.number("after", 0, 0, 999_999_999)));
    }
}

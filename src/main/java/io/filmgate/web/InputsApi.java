package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.admin.WaitingInputService;
import java.util.List;

/** {@code /api/inputs}. */
record InputsApi(WaitingInputService inputs, AuditLog audit) {
    List<ApiOperation> operations() {
        return List.of(
                new ApiOperation("GET", "/api/inputs", Permission.SEE_JOBS, request -> {
                    request.allowOnly();
                    return ApiResponse.json(200, inputs.list());
                }),
                new ApiOperation("POST", "/api/inputs/{id}/remove", Permission.OPERATE, request -> {
                    request.allowOnly();
                    return ApiResponse.json(200, inputs.remove(request.path().get(2), request.actor(), audit));
                }));
    }
}

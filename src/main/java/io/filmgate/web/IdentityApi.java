package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.identify.IdentityService;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Says whose a job's films are. The values come as a form in the body, so that no URL holds them. */
record IdentityApi(IdentityService identities) {
    private static final String REPLACES = "replaces";

    List<ApiOperation> operations() {
        return List.of(
                new ApiOperation("POST", "/api/jobs/{id}/identify", Permission.REPRINT, this::identify),
                new ApiOperation("POST", "/api/jobs/{id}/unidentify", Permission.REPRINT, this::clear));
    }

    private ApiResponse identify(ApiRequest request) throws IOException {
        request.allowOnly();
        Map<String, String> form =
                new HashMap<>(request.form(Stream.concat(IdentityService.KEYWORDS.stream(), Stream.of(REPLACES))
                        .toArray(String[]::new)));
        String replaces = Objects.requireNonNullElse(form.remove(REPLACES), "");
        form.values().removeIf(String::isBlank);
        return ApiResponse.json(200, identities.identify(request.path().get(2), form, replaces, request.actor()));
    }

    private ApiResponse clear(ApiRequest request) throws IOException {
        request.allowOnly();
        String replaces = request.form(REPLACES).getOrDefault(REPLACES, "");
        return ApiResponse.json(200, identities.clear(request.path().get(2), replaces, request.actor()));
    }
}

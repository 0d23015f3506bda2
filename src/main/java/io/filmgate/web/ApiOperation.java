package io.filmgate.web;

import io.filmgate.access.Permission;
import java.io.IOException;

/** One operation, with its path as OpenAPI and Javalin write it, and the permission that a caller needs. */
record ApiOperation(String method, String template, Permission permission, Handler handler) {
    interface Handler {
        ApiResponse answer(ApiRequest request) throws IOException;
    }
}

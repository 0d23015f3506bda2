package io.filmgate.web;

import io.filmgate.access.Permission;
import java.io.IOException;

/** One operation, with its path as OpenAPI and Javalin write it, and the permission that a caller needs. */
record ApiOperation(String method, String template, Permission permission, Handler handler) {
    interface Handler {
        ApiResponse answer(ApiRequest request) throws IOException;
    }

    /** What the audit log calls it when it is refused. */
    String action() {
        String last = template.substring(template.lastIndexOf('/') + 1);
        if (method.equals("GET")) {
            return last.equals("audit") ? last : last.endsWith(".pdf") ? "download" : "view";
        }
        return switch (template.replaceFirst("^/api/", "")) {
            case "jobs", "orders", "uploads" -> "submit";
            case "curves/{type}" -> "upload-curve";
            case "printers" -> "add-printer";
            case "printers/{name}/calibrate" -> "set-calibrate";
            case "users" -> "add-user";
            case "tokens" -> "add-token";
            default -> last;
        };
    }
}

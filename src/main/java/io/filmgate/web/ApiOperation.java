package io.filmgate.web;

import io.filmgate.access.Permission;
import java.io.IOException;

/** One operation, with its path as OpenAPI and Javalin write it, and the permission that a caller needs. */
record ApiOperation(String method, String template, Permission permission, Handler handler) {
    interface Handler {
        ApiResponse answer(ApiRequest request) throws IOException;
    }

    /** What the audit log calls it when it is refused: the word that it has when it is done. */
    String action() {
        String last = template.substring(template.lastIndexOf('/') + 1);
        if (method.equals("GET")) {
            return last.equals("audit") ? last : last.endsWith(".pdf") ? "download" : "view";
        }
        return switch (template.replaceFirst("^/api/", "")) {
            case "jobs", "orders", "uploads", "printers/{name}/wedge", "printers/{name}/pattern" -> "submit";
            case "curves/{type}", "curves/printer/saved" -> "upload-curve";
            case "printers" -> "add-printer";
            case "printers/{name}/calibrate" -> "set-calibrate";
            case "printers/{name}/calibration/use" -> "use-calibration";
            case "printers/{name}/wedges/{id}/close" -> "close-wedge";
            case "qc/{type}/{name}/checks" -> "qc-entry";
            case "qc/{type}/{name}/checks/{id}/strike-out" -> "qc-strike-out";
            case "qc/{type}/{name}/retire" -> "retire-device";
            case "inputs/{id}/remove" -> "remove-input";
            case "jobs/{id}/unidentify" -> "identify";
            case "studies/{uid}/upload" -> "fetch";
            case "users/{name}/role", "tokens/{name}/role" -> "set-role";
            case "users/{name}/password", "me/password" -> "set-password";
            case "users/{name}/remove" -> "remove-user";
            case "tokens/{name}/remove" -> "remove-token";
            case "users" -> "add-user";
            case "tokens" -> "add-token";
            default -> last;
        };
    }
}

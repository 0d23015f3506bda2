package io.filmgate.web;

import io.filmgate.access.Account;
import io.filmgate.access.AccountService;
import io.filmgate.access.Permission;
import io.filmgate.access.Role;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code /api/users} and {@code /api/tokens}. Values come as a form in the body, so that no password is in an address. */
record AccountsApi(AccountService accounts) {
    record NewToken(String name, String token) {}

    private interface Change {
        void apply(ApiRequest request, String name) throws IOException;
    }

    List<ApiOperation> operations() {
        List<ApiOperation> operations = new ArrayList<>(List.of(
                new ApiOperation("POST", "/api/users", Permission.ADMINISTER, this::addUser),
                new ApiOperation("POST", "/api/tokens", Permission.ADMINISTER, this::addToken),
                change(
                        Account.Kind.USER,
                        "password",
                        (request, name) -> accounts.setPassword(
                                request.actor(), name, request.form("password").getOrDefault("password", "")))));
        for (Account.Kind kind : Account.Kind.values()) {
            operations.add(new ApiOperation("GET", pathOf(kind), Permission.ADMINISTER, request -> list(200, kind)));
            operations.add(change(
                    kind,
                    "role",
                    (request, name) -> accounts.setRoles(
                            request.actor(),
                            kind,
                            name,
                            Role.parse(request.form("role").getOrDefault("role", "")))));
            operations.add(change(kind, "remove", (request, name) -> accounts.remove(request.actor(), kind, name)));
        }
        return operations;
    }

    private ApiResponse addUser(ApiRequest request) throws IOException {
        request.allowOnly();
        Map<String, String> form = request.form("name", "role", "password");
        accounts.addUser(
                request.actor(),
                form.getOrDefault("name", ""),
                Role.parse(form.getOrDefault("role", "")),
                Optional.ofNullable(form.get("password")));
        return list(201, Account.Kind.USER);
    }

    private ApiResponse addToken(ApiRequest request) throws IOException {
        request.allowOnly();
        Map<String, String> form = request.form("name", "role");
        String name = form.getOrDefault("name", "");
        String token = accounts.addToken(request.actor(), name, Role.parse(form.getOrDefault("role", "")));
        return ApiResponse.json(201, new NewToken(Account.normalName(name), token));
    }

    private ApiOperation change(Account.Kind kind, String word, Change change) {
        return new ApiOperation("POST", pathOf(kind) + "/{name}/" + word, Permission.ADMINISTER, request -> {
            request.allowOnly();
            change.apply(request, request.path().get(2));
            return list(200, kind);
        });
    }

    private ApiResponse list(int status, Account.Kind kind) throws IOException {
        return ApiResponse.json(status, Map.of("accounts", accounts.list(kind)));
    }

    private static String pathOf(Account.Kind kind) {
        return "/api/" + kind.word() + "s";
    }
}

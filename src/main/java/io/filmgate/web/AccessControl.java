package io.filmgate.web;

import io.filmgate.access.Identity;
import io.filmgate.access.Permission;
import io.filmgate.access.Role;
import io.filmgate.access.audit.AuditEvent;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.admin.JobQueryService;
import io.filmgate.admin.JobScope;
import io.filmgate.queue.JobId;
import io.filmgate.queue.Receipt;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Decides whether a caller may have an operation, and audits each refusal. No handler runs without passing here. */
record AccessControl(JobQueryService jobs, AuditLog audit) {
    private static final String ONE_JOB = "/api/jobs/{id}";

    /** The jobs that exist, as far as that caller can tell. */
    static JobScope visibleTo(Identity caller) {
        return caller.may(Permission.SEE_JOBS) ? JobScope.ALL : ownedBy(caller);
    }

    /** A handler may refuse too, with {@link #forbidden}, for what only the request's values tell. */
    ApiResponse answer(ApiOperation operation, ApiRequest request, ApiOperation.Handler handler) throws IOException {
        try {
            check(operation, request);
            return handler.answer(request);
        } catch (HttpError refused) {
            if (refused.code() == ProblemCode.FORBIDDEN) {
                audit.record(refusal(operation, request).refused(ProblemCode.FORBIDDEN));
            }
            throw refused;
        }
    }

    private void check(ApiOperation operation, ApiRequest request) throws IOException {
        Identity caller = request.caller();
        if (!caller.may(operation.permission())) {
            throw forbidden("this", operation.permission());
        }
        if (!operation.template().startsWith(ONE_JOB)) {
            return;
        }
        if (!caller.may(Permission.SEE_JOBS)) {
            try {
                jobs.within(ownedBy(caller)).show(request.path().get(2));
            } catch (BadInputException notTheirs) {
                audit.record(refusal(operation, request).refused(notTheirs.code()));
                throw notTheirs;
            }
        } else if (operation.permission() == Permission.CANCEL_OWN_JOBS && !caller.may(Permission.OPERATE)) {
            Receipt job = jobs.show(request.path().get(2));
            if (!ownedBy(caller).admits(job)) {
                throw forbidden("this", Permission.OPERATE);
            }
        }
    }

    static HttpError forbidden(String what, Permission needed) {
        List<Role> roles =
                Stream.of(Role.values()).filter(role -> role.grants(needed)).toList();
        return new HttpError(
                403,
                ProblemCode.FORBIDDEN,
                what + " needs the role " + String.join(" or ", Role.words(roles)),
                "ask someone who has it");
    }

    /** Whoever cannot submit a patient's job has none, whatever an earlier role of theirs submitted. */
    private static JobScope ownedBy(Identity caller) {
        return caller.may(Permission.CALIBRATE) && !caller.may(Permission.SUBMIT)
                ? JobScope.TEST_FILMS
                : JobScope.submittedBy(caller.name());
    }

    private AuditEvent refusal(ApiOperation operation, ApiRequest request) {
        String template = operation.template();
        if (template.startsWith(ONE_JOB) && JobId.isValid(request.path().get(2))) {
            try {
                return AuditEvent.of(
                        request.actor(),
                        operation.action(),
                        jobs.show(request.path().get(2)));
            } catch (IOException gone) {
                return AuditEvent.of(
                        request.actor(), operation.action(), request.path().get(2));
            }
        }
        boolean named = template.matches("/api/(printers|users|tokens)/\\{.*");
        return AuditEvent.of(
                request.actor(), operation.action(), named ? request.path().get(2) : template);
    }
}

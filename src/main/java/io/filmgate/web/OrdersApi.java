package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.compose.plan.Placer;
import io.filmgate.config.Home;
import io.filmgate.intake.DirectUploads;
import io.filmgate.intake.JobRequest;
import io.filmgate.orders.OrderRequest;
import io.filmgate.orders.OrderService;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** {@code /api/orders}. An order is a job, so everything else about it is under {@code /api/jobs}. */
record OrdersApi(Home home, OrderService orders, DirectUploads uploads) {
    List<ApiOperation> operations() {
        return List.of(new ApiOperation("POST", "/api/orders", Permission.SUBMIT, this::place));
    }

    private ApiResponse place(ApiRequest request) throws IOException {
        if (request.query().containsKey("name")) {
            throw HttpError.badRequest("an order has no name", "for the patient's, give patientname");
        }
        JobRequest job = JobParameters.read(request, home.config(), "", JobParameters.key(request));
        if (request.parameter("accession").isEmpty()
                && request.parameter("studyuid").isEmpty()) {
            throw HttpError.badRequest("the order names no study", "give it an accession or a studyuid");
        }

        if (!request.parameter("pacs").isEmpty()) {
            home.config().pacs(request.parameter("pacs"));
        }
        return JobsApi.answer(
                request, uploads.submitOrder(job, orders.begin(new OrderRequest(job, Placer.NONE, Map.of()))));
    }
}

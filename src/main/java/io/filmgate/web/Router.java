package io.filmgate.web;

import com.sun.net.httpserver.HttpExchange;
import io.filmgate.jobs.Service;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Trouble;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Takes every request past the guards to its handler, and turns every failure into an answer. */
final class Router {
    private static final System.Logger LOG = System.getLogger(Router.class.getName());
    private static final List<String> PAGE_FILES = List.of(
            "console.css",
            "icon.svg",
            "console.js",
            "page.js",
            "printers.js",
            "jobs.js",
            "job.js",
            "forms.js",
            "reports.js");

    private final Visitors visitors;
    private final SignIn signIn;
    private final List<Route> routes = new ArrayList<>();

    Router(Service service, WebSettings settings, Totals totals, int port) {
        this.visitors = new Visitors(settings.names(), settings.loopback());
        this.signIn = new SignIn(service.site().home(), settings, port);
        PrinterBoard board = new PrinterBoard(service);
        Health health = new Health(service, board, signIn);
        routes.add(new Route("GET", "/", request -> Reply.resource(200, "index.html")));
        PAGE_FILES.forEach(name -> routes.add(new Route("GET", "/" + name, request -> Reply.resource(200, name))));
        routes.add(new Route("POST", "/sign-in", signIn::signIn));
        routes.add(new Route("POST", "/sign-out", signIn::signOut));
        routes.add(new Route("GET", "/health", health::answer));
        routes.add(new Route("GET", "/metrics", request -> new Metrics(service, board, totals, health).scrape()));
        routes.add(new Route("GET", "/api/openapi.yaml", request -> Reply.resource(200, "openapi.yaml")));
        routes.addAll(new JobsApi(service, settings.maxUploadBytes()).routes());
        routes.addAll(new PrintersApi(service, board).routes());
        routes.addAll(new CurvesApi(service.site().home(), settings.maxUploadBytes()).routes());
    }

    List<Route> routes() {
        return routes;
    }

    Reply answer(HttpExchange exchange) {
        try {
            Request request = Request.of(exchange);
            visitors.check(request.method(), request::header);
            boolean open = request.is("GET", "health") || request.is("POST", "sign-in");
            return open || signIn.admits(request) ? dispatch(request) : signIn.challenge(request);
        } catch (BadInputException bad) {
            return Reply.problem(HttpError.statusOf(bad), bad.code(), bad.getMessage());
        } catch (IOException | UncheckedIOException trouble) {
            return Reply.problem(503, "unavailable", Trouble.cause(trouble) + "; try again later")
                    .with("Retry-After", "5");
        } catch (RuntimeException bug) {
            // Its message may quote a patient's data; where it happened does not.
            LOG.log(
                    System.Logger.Level.ERROR,
                    "a console request failed: " + Trouble.cause(bug) + " at "
                            + List.of(bug.getStackTrace()).stream().limit(5).toList());
            return Reply.problem(500, "internal", "Filmgate could not handle the request; see its log");
        }
    }

    private Reply dispatch(Request request) throws IOException {
        List<Route> found =
                routes.stream().filter(route -> route.matches(request.path())).toList();
        for (Route route : found) {
            if (route.method().equals(request.method())) {
                return route.handler().answer(request);
            }
        }
        if (found.isEmpty()) {
            throw HttpError.notFound("there is nothing here; /api/openapi.yaml describes the API");
        }
        String allowed = found.stream().map(Route::method).collect(Collectors.joining(", "));
        return Reply.problem(405, "wrong-method", "this takes " + allowed).with("Allow", allowed);
    }
}

package io.filmgate.web;

import io.filmgate.access.AdminToken;
import io.filmgate.access.CredentialChecker;
import io.filmgate.access.SignInLinks;
import io.filmgate.config.Home;
import io.filmgate.gateway.Gateway;
import io.filmgate.text.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.InetAddress;
import java.util.List;

/** Serves the console and its API. */
public final class ConsoleServer implements Closeable {
    private final WebSettings settings;
    private final HttpServer server;
    private final ApiDispatcher api;

    private ConsoleServer(WebSettings settings, HttpServer server, ApiDispatcher api) {
        this.settings = settings;
        this.server = server;
        this.api = api;
    }

    /** Refuses settings that no console may start with, and gives the warnings that a start logs. It opens no port. */
    public static List<String> check(Home home) throws BadInputException {
        new CredentialChecker(home).close();
        return WebSettings.of(home).warnings();
    }

    /** A busy port is a {@link java.net.BindException}. */
    public static ConsoleServer start(Gateway gateway) throws IOException {
        WebSettings settings = WebSettings.of(gateway.context().home());
        JobCounters totals = new JobCounters(gateway.context().home());
        gateway.context().events().onFinished(totals::add);
        ApiDispatcher api = new ApiDispatcher(gateway, settings, totals);
        SignInLinks links = new SignInLinks(gateway.context().home());
        links.close();
        new AdminToken(gateway.context().home()).makeIfNeeded();
        ConsoleServer console = new ConsoleServer(settings, new HttpServer(settings, api::addTo), api);
        try {
            links.open(settings.siteName().map(console::urlAt).orElse(console.url()));
        } catch (IOException unwritable) {
            console.close();
            throw unwritable;
        }
        settings.warnings()
                .forEach(warning ->
                        System.getLogger(ConsoleServer.class.getName()).log(Level.WARNING, warning));
        return console;
    }

    /** With no slash at the end. */
    public String url() {
        InetAddress address = settings.address().getAddress();
        return urlAt(address.isAnyLocalAddress() ? "127.0.0.1" : address.getHostAddress());
    }

    private String urlAt(String host) {
        return (settings.tls().isPresent() ? "https://" : "http://") + (host.contains(":") ? "[" + host + "]" : host)
                + ":" + server.port();
    }

    @Override
    public void close() {
        server.close();
        api.close();
    }
}

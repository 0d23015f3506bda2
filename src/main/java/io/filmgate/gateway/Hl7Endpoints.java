package io.filmgate.gateway;

import io.filmgate.camel.hl7.Hl7MllpComponent;
import io.filmgate.camel.hl7.OrderConsumer;
import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.health.HealthRegistry;
import io.filmgate.hl7.Hl7Intake;
import io.filmgate.hl7.Hl7Settings;
import io.filmgate.queue.HomeLocks;
import io.filmgate.text.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;

/** Gives a gateway's Camel context the {@code hl7-mllp} endpoints. With HL7 off it loads neither camel-mllp nor HAPI. */
final class Hl7Endpoints implements Closeable {
    private final List<OrderConsumer> consumers = new CopyOnWriteArrayList<>();
    private final boolean listens;

    Hl7Endpoints(CamelContext camel, Home home, Hl7Intake intake, HomeLocks locks, HealthRegistry health)
            throws BadInputException {
        listens = !home.settings().text(Setting.HL7_PORT).isEmpty();
        if (areOn(home)) {
            Hl7Settings settings = Hl7Settings.of(home);
            Hl7MllpComponent.addTo(camel, settings, (endpoint, route) -> {
                OrderConsumer consumer = new OrderConsumer(
                        endpoint,
                        route,
                        new OrderConsumer.Parts(settings.listener().orElseThrow(), intake, locks, health));
                consumers.add(consumer);
                return consumer;
            });
        }
    }

    static boolean areOn(Home home) {
        return Stream.of(Setting.HL7_PORT, Setting.HL7_STATUS)
                .anyMatch(key -> !home.settings().text(key).isEmpty());
    }

    void open() {
        for (OrderConsumer consumer : consumers) {
            consumer.open();
        }
    }

    /** Empty if it is off, or busy. */
    Optional<Integer> port() {
        return consumers.isEmpty()
                ? Optional.empty()
                : Optional.of(consumers.get(0).getLocalPort()).filter(port -> port >= 0);
    }

    List<String> problems() {
        return listens && consumers.isEmpty()
                ? List.of("no route is running from " + Hl7MllpComponent.ORDERS)
                : List.of();
    }

    @Override
    public void close() throws IOException {
        for (OrderConsumer consumer : consumers) {
            consumer.closePort();
        }
    }
}

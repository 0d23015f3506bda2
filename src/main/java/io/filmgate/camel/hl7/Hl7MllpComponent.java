package io.filmgate.camel.hl7;

import io.filmgate.dicom.net.Tls;
import io.filmgate.hl7.Hl7Settings;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.net.ssl.SSLContext;
import org.apache.camel.CamelContext;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Processor;
import org.apache.camel.component.mllp.MllpComponent;
import org.apache.camel.component.mllp.MllpConfiguration;
import org.apache.camel.component.mllp.MllpEndpoint;
import org.apache.camel.support.jsse.SSLContextParameters;
import org.jspecify.annotations.Nullable;

/** camel-mllp as the {@code filmgate.hl7} settings have it: {@code hl7-mllp:orders} listens, and {@code hl7-mllp:status} sends. */
public final class Hl7MllpComponent extends MllpComponent {
    public static final String SCHEME = "hl7-mllp";
    public static final String ORDERS = SCHEME + ":orders";

    /** It logs stray bytes and partial messages even with {@code logPhi} off. Only a logger that is held keeps its level. */
    private static final Logger MLLP_LOG = Logger.getLogger("org.apache.camel.component.mllp");

    private final Hl7Settings settings;
    private final BiFunction<MllpEndpoint, Processor, OrderConsumer> consumers;

    /** Unlike a constructor call, this does not make its caller load camel-mllp. */
    public static void addTo(
            CamelContext camel, Hl7Settings settings, BiFunction<MllpEndpoint, Processor, OrderConsumer> consumers) {
        camel.addComponent(SCHEME, new Hl7MllpComponent(settings, consumers));
    }

    private Hl7MllpComponent(Hl7Settings settings, BiFunction<MllpEndpoint, Processor, OrderConsumer> consumers) {
        this.settings = settings;
        this.consumers = consumers;
        MLLP_LOG.setLevel(Level.OFF);
        setLogPhi(false);
    }

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) {
        MllpEndpoint endpoint;
        if (remaining.equals("orders") && settings.listener().isPresent()) {
            endpoint = orders(uri);
        } else if (remaining.equals("status") && settings.receiver().isPresent()) {
            endpoint = status(uri, settings.receiver().get());
        } else {
            throw new IllegalArgumentException(SCHEME + ":orders needs filmgate.hl7.port, " + SCHEME
                    + ":status needs filmgate.hl7.status, and there is no other");
        }
        endpoint.setCharsetName("ISO-8859-1"); // A step that takes the body as text then keeps every byte.
        return endpoint;
    }

    private MllpEndpoint orders(String uri) {
        MllpConfiguration options = new MllpConfiguration();
        options.setStringPayload(false);
        options.setAutoAck(false);
        options.setHl7Headers(false);
        options.setBridgeErrorHandler(false);
        return new MllpEndpoint(uri, this, options) {
            @Override
            public Consumer createConsumer(Processor route) {
                return consumers.apply(this, route);
            }
        };
    }

    private MllpEndpoint status(String uri, Hl7Settings.Receiver receiver) {
        MllpConfiguration options = new MllpConfiguration();
        options.setConnectTimeout((int) Hl7Settings.Receiver.PATIENCE.toMillis());
        options.setReceiveTimeout((int) Hl7Settings.Receiver.PATIENCE.toMillis());
        options.setMaxBufferSize(1 << 20);
        receiver.tls().ifPresent(tls -> options.setSslContextParameters(parametersOf(tls)));
        MllpEndpoint endpoint = new MllpEndpoint(uri, this, options);
        endpoint.setHostname(receiver.host());
        endpoint.setPort(receiver.port());
        return endpoint;
    }

    private static SSLContextParameters parametersOf(Tls tls) {
        return new SSLContextParameters() {
            @Override
            public SSLContext createSSLContext(@Nullable CamelContext camel) {
                return tls.context();
            }
        };
    }
}

package io.filmgate.camel.listener;

import org.apache.camel.Consumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultEndpoint;

/** The start of the listener's route. */
final class DicomListenerEndpoint extends DefaultEndpoint {
    private final DicomListenerComponent component;

    DicomListenerEndpoint(String uri, DicomListenerComponent component) {
        super(uri, component);
        this.component = component;
    }

    @Override
    public Producer createProducer() {
        throw new UnsupportedOperationException(DicomListenerComponent.SCHEME + ": can only start a route");
    }

    @Override
    public Consumer createConsumer(Processor processor) throws Exception {
        Consumer consumer = new DicomListenerConsumer(this, processor, component);
        configureConsumer(consumer);
        return consumer;
    }
}

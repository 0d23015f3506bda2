package io.filmgate.gateway.beans;

import io.filmgate.camel.FilmgateHeaders;
import java.util.Set;
import org.apache.camel.AsyncCallback;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.NamedNode;
import org.apache.camel.Processor;
import org.apache.camel.model.ToDefinition;
import org.apache.camel.spi.InterceptStrategy;
import org.apache.camel.support.processor.DelegateAsyncProcessor;
import org.jspecify.annotations.Nullable;

/** Lets a preview run the site's rules without their side effects: it passes over each step that reaches another endpoint,
 * or remembers messages. */
final class PreviewInterceptor implements InterceptStrategy {
    private static final Set<String> PASSED_OVER = Set.of(
            "to",
            "toD",
            "wireTap",
            "recipientList",
            "routingSlip",
            "dynamicRouter",
            "enrich",
            "pollEnrich",
            "poll",
            "kamelet",
            "idempotentConsumer",
            "aggregate",
            "resequence");

    @Override
    public Processor wrapProcessorInInterceptors(
            CamelContext camel, NamedNode step, Processor target, @Nullable Processor next) {
        if (!PASSED_OVER.contains(step.getShortName())
                || step instanceof ToDefinition to && to.getEndpointUri().matches("(direct|bean|log):.*")) {
            return target;
        }
        return new DelegateAsyncProcessor(target) {
            @Override
            public boolean process(Exchange exchange, AsyncCallback callback) {
                if (exchange.getProperty(FilmgateHeaders.PREVIEW) == null) {
                    return super.process(exchange, callback);
                }
                callback.done(true);
                return true;
            }
        };
    }
}

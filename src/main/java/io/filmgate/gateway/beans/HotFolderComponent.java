package io.filmgate.gateway.beans;

import io.filmgate.hotfolder.HotFolderRegistry;
import io.filmgate.hotfolder.InboxKind;
import io.filmgate.hotfolder.SettledInput;
import java.util.Locale;
import java.util.Map;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.support.DefaultEndpoint;

/**
 * {@code hot-folder:spool}, {@code print} and {@code curves}: one exchange for each input that has settled. The file
 * component cannot do this: it delivers no folders, passes over names that are not UTF-8 in silence, and waits for
 * one file at a time.
 */
final class HotFolderComponent extends DefaultComponent {
    private final HotFolderRegistry folders;

    HotFolderComponent(HotFolderRegistry folders) {
        this.folders = folders;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) {
        InboxKind area = InboxKind.valueOf(remaining.toUpperCase(Locale.ROOT));
        return new DefaultEndpoint(uri, this) {
            @Override
            public Producer createProducer() {
                throw new UnsupportedOperationException(
                        "a hot folder only starts routes; send to direct:filmgate-submit");
            }

            @Override
            public Consumer createConsumer(Processor processor) {
                return new AreaConsumer(this, processor, area);
            }
        };
    }

    private final class AreaConsumer extends DefaultConsumer {
        private final InboxKind area;

        AreaConsumer(Endpoint endpoint, Processor processor, InboxKind area) {
            super(endpoint, processor);
            this.area = area;
        }

        @Override
        protected void doStart() throws Exception {
            super.doStart();
            folders.watch(area, this::send);
        }

        @Override
        protected void doStop() throws Exception {
            folders.unwatch(area);
            super.doStop();
        }

        private void send(SettledInput drop) {
            Exchange exchange = getEndpoint().createExchange();
            exchange.getIn().setBody(drop);
            try {
                getProcessor().process(exchange);
            } catch (Exception failed) {
                getExceptionHandler().handleException("the route failed for the " + drop, failed);
            }
        }
    }
}

package io.filmgate.camel;

import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;
import org.apache.camel.support.DefaultComponent;
import org.jspecify.annotations.Nullable;

/** Prints on DICOM film printers. Camel finds it by its scheme, {@code dicom-print}. */
@Component("dicom-print")
public final class DicomPrintComponent extends DefaultComponent {
    @Metadata(description = "The config option of endpoints that name neither config nor home.")
    private @Nullable String config;

    @Metadata(description = "The home option of endpoints that name neither config nor home.")
    private @Nullable String home;

    @Override
    protected Endpoint createEndpoint(String uri, String printer, Map<String, Object> parameters) throws Exception {
        DicomPrintEndpoint endpoint = new DicomPrintEndpoint(uri, this, printer);
        setProperties(endpoint, parameters);
        if (endpoint.getConfig() == null && endpoint.getHome() == null) {
            endpoint.setConfig(config);
            endpoint.setHome(home);
        }
        return endpoint;
    }

    public @Nullable String getConfig() {
        return config;
    }

    /** The default for {@link DicomPrintEndpoint#setConfig}. */
    public void setConfig(@Nullable String config) {
        this.config = config;
    }

    public @Nullable String getHome() {
        return home;
    }

    /** The default for {@link DicomPrintEndpoint#setHome}. */
    public void setHome(@Nullable String home) {
        this.home = home;
    }
}

package io.filmgate.camel.listener;

import io.filmgate.intake.IntakeRoute;
import io.filmgate.listener.DicomListener;
import java.io.IOException;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;
import org.jspecify.annotations.Nullable;

/** {@code dicom-listener:}: one exchange for each N-ACTION, and for each stored study that has gone quiet. */
public final class DicomListenerComponent extends DefaultComponent {
    public static final String SCHEME = "dicom-listener";

    private @Nullable DicomListener listener;
    private @Nullable IntakeRoute route;

    /** The port opens once this has been called and the route runs, so that no caller comes before the lanes exist. */
    public synchronized void open(DicomListener ready) throws IOException {
        listener = ready;
        if (route != null) {
            ready.start(route);
        }
    }

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) {
        if (!parameters.isEmpty()) {
            throw new IllegalArgumentException(SCHEME + ": takes no options; use the filmgate.dicom settings");
        }
        return new DicomListenerEndpoint(uri, this);
    }

    synchronized void attach(IntakeRoute started) throws IOException {
        if (route != null) {
            throw new IllegalStateException("two routes start from " + SCHEME + ":, and only one may");
        }
        if (listener != null) {
            listener.start(started);
        }
        route = started;
    }

    synchronized void detach(IntakeRoute stopped) throws IOException {
        if (stopped.equals(route)) {
            route = null;
            if (listener != null) {
                listener.close();
            }
        }
    }
}

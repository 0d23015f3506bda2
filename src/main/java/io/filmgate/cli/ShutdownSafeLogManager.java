package io.filmgate.cli;

import java.util.logging.LogManager;

/**
 * Keeps the log open while the gateway stops. The JDK's own manager closes every handler in a shutdown hook, which runs
 * beside ours and so loses what is logged about the last film. Handlers flush each record, so none needs closing.
 */
public final class ShutdownSafeLogManager extends LogManager {
    public ShutdownSafeLogManager() {}

    @Override
    public void reset() {
        try {
            // The one way to ask whether the JVM is shutting down: it then refuses changes to its hooks.
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
        } catch (IllegalStateException shuttingDown) {
            return;
        }
        super.reset();
    }
}

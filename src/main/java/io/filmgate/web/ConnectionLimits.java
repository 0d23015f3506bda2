package io.filmgate.web;

import io.javalin.http.Context;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.LowResourceMonitor;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;
import org.eclipse.jetty.util.thread.Scheduler;

/** Has Jetty bound how many clients there are, how long they may be silent, and how long a request may take. */
final class ConnectionLimits implements Connection.Listener, LowResourceMonitor.LowResourceCheck {
    static final int MOST_CONNECTIONS = 4096;

    static final int CROWD = 128;
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(30);
    private static final Duration LONGEST_SILENCE_IN_A_CROWD = Duration.ofSeconds(2);
    private static final Duration LONGEST_REQUEST = Duration.ofMinutes(10);

    private final QueuedThreadPool threads;
    private final Scheduler scheduler = new ScheduledExecutorScheduler("filmgate console limits", true);
    private final Map<Connection, Scheduler.Task> deadlines = new ConcurrentHashMap<>();

    ConnectionLimits(QueuedThreadPool threads) {
        this.threads = threads;
    }

    void applyTo(ServerConnector connector) {
        connector.setIdleTimeout(LONGEST_SILENCE.toMillis());
        connector.addBean(scheduler);
        connector.getConnectionFactory(HttpConnectionFactory.class).addEventListener(this);
        connector.getServer().addBean(new NetworkConnectionLimit(MOST_CONNECTIONS, connector));
        LowResourceMonitor monitor = connector.getServer().getBean(LowResourceMonitor.class);
        monitor.addLowResourceCheck(this);
        monitor.setLowResourcesIdleTimeout((int) LONGEST_SILENCE_IN_A_CROWD.toMillis());
        monitor.setMaxLowResourcesTime(monitor.getPeriod()); // So that it reaches those who join the crowd too.
    }

    /** Jetty itself waits for as long as a byte comes now and then. */
    void restartDeadline(Context http) {
        deadlines.computeIfPresent(connection(http), (connection, earlier) -> {
            earlier.cancel();
            return deadline(connection);
        });
    }

    static Connection connection(Context http) {
        return ServletContextRequest.getServletContextRequest(http.req())
                .getConnectionMetaData()
                .getConnection();
    }

    @Override
    public void onOpened(Connection connection) {
        deadlines.put(connection, deadline(connection));
    }

    @Override
    public void onClosed(Connection connection) {
        Scheduler.Task deadline = deadlines.remove(connection);
        if (deadline != null) {
            deadline.cancel();
        }
    }

    /** A client that stalls in its body takes a thread, and one that stalls earlier only a connection. */
    @Override
    public boolean isLowOnResources() {
        return threads.getUtilizedThreads() > CROWD || deadlines.size() > MOST_CONNECTIONS / 2;
    }

    @Override
    public String getReason() {
        return "a crowd of clients";
    }

    private Scheduler.Task deadline(Connection connection) {
        return scheduler.schedule(connection.getEndPoint()::close, LONGEST_REQUEST);
    }
}

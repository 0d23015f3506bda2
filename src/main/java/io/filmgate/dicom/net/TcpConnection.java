package io.filmgate.dicom.net;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import java.time.Duration;

/** A socket that never blocks, because a blocking write cannot time out. */
public final class TcpConnection implements Connection {
    private final SocketChannel channel;
    private final Selector selector;
    private final SelectionKey key;

    private TcpConnection(SocketChannel channel, Selector selector) throws IOException {
        this.channel = channel;
        this.selector = selector;
        channel.configureBlocking(false);
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
        channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
        this.key = channel.register(selector, 0);
    }

    /** Takes over a channel, such as an accepted one. */
    public static TcpConnection of(SocketChannel channel) throws IOException {
        Selector selector = null;
        try {
            selector = Selector.open();
            return new TcpConnection(channel, selector);
        } catch (IOException problem) {
            closeQuietly(channel);
            if (selector != null) {
                closeQuietly(selector);
            }
            throw problem;
        }
    }

    /** Tries each address of the host in turn. The family is AF_INET, AF_INET6 or AF_UNSPEC. */
    public static TcpConnection connect(String host, int port, String family, Duration timeout) throws IOException {
        IOException failure = new UnknownHostException("it has no " + family + " address");
        for (InetAddress address : resolve(host)) {
            if (!family.equals(address instanceof Inet4Address ? "AF_INET6" : "AF_INET")) {
                TcpConnection link = of(SocketChannel.open());
                try {
                    link.connect(new InetSocketAddress(address, port), System.nanoTime() + timeout.toNanos());
                    return link;
                } catch (IOException problem) {
                    link.close();
                    failure = problem;
                }
            }
        }
        throw failure;
    }

    @Override
    public void read(ByteBuffer into, long deadline) throws IOException {
        // Checked first, so that a peer that babbles cannot keep us past the deadline.
        int count = deadline - System.nanoTime() > 0 ? channel.read(into) : 0;
        while (count == 0) {
            await(SelectionKey.OP_READ, deadline, "no answer in time");
            count = channel.read(into);
        }
        if (count < 0) {
            throw new EOFException("the other side closed the connection");
        }
    }

    @Override
    public boolean hasInput() throws IOException {
        return select(SelectionKey.OP_READ, 0);
    }

    @Override
    public void write(ByteBuffer[] from, int count, long patienceNanos) throws IOException {
        long deadline = System.nanoTime() + patienceNanos;
        for (int first = 0; first < count; ) {
            if (!from[first].hasRemaining()) {
                first++;
            } else if (channel.write(from, first, count - first) > 0) {
                deadline = System.nanoTime() + patienceNanos;
            } else {
                await(SelectionKey.OP_WRITE, deadline, "the other side stopped reading");
            }
        }
    }

    @Override
    public void close() {
        closeQuietly(selector);
        closeQuietly(channel);
    }

    private static InetAddress[] resolve(String host) throws UnknownHostException {
        try {
            return InetAddress.getAllByName(host);
        } catch (UnknownHostException unknown) {
            throw new UnknownHostException("the host name is unknown");
        }
    }

    private void connect(InetSocketAddress address, long deadline) throws IOException {
        try {
            channel.connect(address);
        } catch (UnsupportedAddressTypeException noIpv6) {
            throw new SocketException("this machine has no IPv6");
        }
        while (!channel.finishConnect()) {
            await(SelectionKey.OP_CONNECT, deadline, "no answer in time");
        }
        // The system may give us the very port we are calling, if nothing listens there.
        if (channel.getLocalAddress().equals(channel.getRemoteAddress())) {
            channel.setOption(StandardSocketOptions.SO_LINGER, 0);
            throw new SocketException("Connection refused");
        }
    }

    private void await(int operation, long deadline, String late) throws IOException {
        long left = deadline - System.nanoTime();
        if (left <= 0) {
            throw new SocketTimeoutException(late);
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted");
        }
        select(operation, left / 1_000_000 + 1);
    }

    private boolean select(int operation, long millis) throws IOException {
        try {
            key.interestOps(operation);
            selector.selectedKeys().clear();
            return (millis == 0 ? selector.selectNow() : selector.select(millis)) > 0;
        } catch (ClosedSelectorException | CancelledKeyException closed) {
            throw new SocketException("the connection was closed");
        }
    }

    private static void closeQuietly(Closeable resource) {
        try {
            resource.close();
        } catch (IOException alreadyBroken) {
            // The descriptor is freed whatever close reports.
        }
    }
}

package io.filmgate.dicom.net;

import java.net.InetAddress;

/**
 * Who opened a connection.
 *
 * @param aeTitle in printable ASCII; empty before the association request has come
 */
public record Caller(String aeTitle, InetAddress address) {
    public Caller {
        aeTitle = printable(aeTitle);
    }

    /** An AE title as it may be logged. Legal ones are unchanged. */
    public static String printable(String aeTitle) {
        return aeTitle.replaceAll("[^ -~]", "?");
    }

    /** As in {@code CT1@10.0.0.7}. */
    @Override
    public String toString() {
        return (aeTitle.isEmpty() ? "" : aeTitle + "@") + address.getHostAddress();
    }
}

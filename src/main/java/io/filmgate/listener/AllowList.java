package io.filmgate.listener;

import io.filmgate.dicom.net.Caller;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Who may call: {@code AETITLE@ADDRESS} entries, where either part may be {@code *} and the address a CIDR range. For HL7, the sending application stands for the AE title, and may be left out. */
final class AllowList {
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");
    private static final Pattern IPV6 = Pattern.compile("[0-9a-fA-F]*:[0-9a-fA-F:.]{1,44}");
    private static final Pattern BARE_ADDRESS = Pattern.compile("(\\*|[^@\\s]*[.:][^@\\s]*)(\\s+[^@\\s]|$)");

    /** The addresses that begin with the first {@code bits} bits of {@code start}. */
    private record Range(InetAddress start, int bits) {
        boolean contains(InetAddress address) {
            int length = start.getAddress().length;
            return address.getAddress().length == length
                    && new BigInteger(1, address.getAddress())
                                    .xor(new BigInteger(1, start.getAddress()))
                                    .bitLength()
                            <= 8 * length - bits;
        }
    }

    /** An empty range is any address. */
    private record Entry(String aeTitle, Optional<Range> range) {
        boolean covers(InetAddress address) {
            return range.map(given -> given.contains(address)).orElse(true);
        }
    }

    private final List<Entry> entries;

    private AllowList(List<Entry> entries) {
        this.entries = entries;
    }

    /** Entries are separated by commas, or by spaces after an address. {@code place} starts the message if one is wrong. */
    static AllowList parse(String text, String place, PortSettings.Protocol protocol) throws BadInputException {
        boolean hl7 = protocol == PortSettings.Protocol.HL7;
        List<Entry> entries = new ArrayList<>();
        for (String group : text.split("[,;]", -1)) {
            for (String rest = group.strip(); !rest.isEmpty(); ) {
                rest = hl7 && BARE_ADDRESS.matcher(rest).lookingAt() ? "*@" + rest : rest;
                int at = rest.indexOf('@');
                String[] addressAndRest = rest.substring(at + 1).strip().split("\\s+", 2);
                String aeTitle = at < 0 ? "" : rest.substring(0, at).strip();
                if (!aeTitle.matches("\\*|[ -~&&[^\\\\*]]{1," + (hl7 ? 227 : 16) + "}")) {
                    throw wrong(
                            place,
                            rest,
                            hl7
                                    ? "write an IP address, or APPLICATION@ADDRESS with the name in MSH-3"
                                    : "write AETITLE@ADDRESS, with * or an AE title of up to 16 characters");
                }
                String address = addressAndRest[0];
                entries.add(new Entry(
                        aeTitle, address.equals("*") ? Optional.empty() : Optional.of(range(address, place))));
                rest = addressAndRest.length > 1 ? addressAndRest[1] : "";
            }
        }
        return new AllowList(entries);
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    /** An empty list, which only a listener on loopback may have, allows everyone. */
    boolean allows(Caller caller) {
        return isEmpty()
                || entries.stream()
                        .filter(entry ->
                                entry.aeTitle().equals("*") || entry.aeTitle().equalsIgnoreCase(caller.aeTitle()))
                        .anyMatch(entry -> entry.covers(caller.address()));
    }

    boolean allows(InetAddress address) {
        return isEmpty() || entries.stream().anyMatch(entry -> entry.covers(address));
    }

    /** Host names are not taken: whoever answered for the name would decide who may call. */
    private static Range range(String text, String place) throws BadInputException {
        String[] parts = text.split("/", 2);
        String literal = parts[0].replaceAll("^\\[(.*)]$", "$1");
        BadInputException notAnAddress = wrong(place, text, "write *, an IP address, or a range such as 10.1.0.0/16");
        if (!IPV4.matcher(literal).matches() && !IPV6.matcher(literal).matches()) {
            throw notAnAddress;
        }
        try {
            // In brackets, text that is no address fails at once and is not looked up as a name.
            InetAddress start = InetAddress.getByName(literal.contains(":") ? "[" + literal + "]" : literal);
            int most = 8 * start.getAddress().length;
            if (parts.length > 1 && (!parts[1].matches("\\d{1,3}") || Integer.parseInt(parts[1]) > most)) {
                throw notAnAddress;
            }
            return new Range(start, parts.length > 1 ? Integer.parseInt(parts[1]) : most);
        } catch (UnknownHostException malformed) {
            throw notAnAddress;
        }
    }

    private static BadInputException wrong(String place, String text, String remedy) {
        return new BadInputException(ProblemCode.BAD_CONFIG, place + " has " + TextFile.quote(text), remedy);
    }
}

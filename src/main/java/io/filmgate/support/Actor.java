package io.filmgate.support;

import java.util.Objects;

/**
 * Who acts, and from where.
 *
 * @param way how they reached Filmgate, such as {@code http}, {@code shell}, {@code dicom} or {@code folder}
 * @param user a user's or token's name, an AE title or a folder; empty if it is not known
 * @param place the caller's address, the shell's account or a route's ID; may be empty
 */
public record Actor(String way, String user, String place) {
    /** Stands in for the submitter of a job that an earlier release stored. */
    public static final Actor UNKNOWN = new Actor("", "", "");

    public static final String HTTP = "http";
    public static final String HL7 = "hl7";

    /** A null can only come from a damaged file. */
    public Actor {
        Objects.requireNonNull(way);
        Objects.requireNonNull(user);
        Objects.requireNonNull(place);
    }

    public static Actor http(String user, String address) {
        return new Actor(HTTP, user, address);
    }

    /** Commands are usually run through sudo as the gateway's account, so the user is whoever called sudo. */
    public static Actor shell() {
        String account = System.getProperty("user.name");
        return new Actor("shell", System.getenv().getOrDefault("SUDO_USER", account), account);
    }

    public static Actor dicom(String callingAe, String address) {
        return new Actor("dicom", callingAe, address);
    }

    public static Actor folder(String folder) {
        return new Actor("folder", folder, "");
    }

    public static Actor route(String id) {
        return new Actor("route", id, id);
    }

    /** A part of the gateway that acts by itself, such as {@code pool}. */
    public static Actor gateway(String part) {
        return new Actor(part, part, "");
    }

    /** As in {@code http 127.0.0.1}. */
    public String origin() {
        return (way + " " + place).strip();
    }
}

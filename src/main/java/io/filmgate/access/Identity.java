package io.filmgate.access;

import java.util.Set;

/**
 * Who a caller has proved to be.
 *
 * @param name what the audit log calls them, and what their jobs and uploads belong to
 */
public record Identity(String name, Set<Role> roles, Proof proof) {
    public static final Identity NOBODY = new Identity("", Set.of(), Proof.NONE);

    /** What was shown. */
    public enum Proof {
        NONE,
        PASSWORD,
        DIRECTORY,
        TOKEN,
        LINK,
        PROXY
    }

    public static Identity admin(String name, Proof proof) {
        return new Identity(name, Set.of(Role.ADMIN), proof);
    }

    public boolean may(Permission permission) {
        return permission == Permission.PUBLIC || roles.stream().anyMatch(role -> role.grants(permission));
    }
}

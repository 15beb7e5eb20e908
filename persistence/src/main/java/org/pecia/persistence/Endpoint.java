package org.pecia.persistence;

import java.sql.Connection;
import java.sql.SQLException;

/** A database and a login. */
public interface Endpoint {
    /** Opens a new connection, which the caller closes. */
    Connection connect() throws SQLException;

    String login();

    /** Where it leads, for messages. Never holds a password. */
    String describe();

    /** What keeps others from listening in, or from passing for the server. */
    enum Protection {
        LOCAL,
        PINNED,
        VERIFIED,
        NONE
    }

    default Protection protection() {
        return Protection.LOCAL;
    }
}

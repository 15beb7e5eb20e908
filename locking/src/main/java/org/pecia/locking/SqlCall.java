package org.pecia.locking;

import java.sql.Connection;
import java.sql.SQLException;

/** Work on a connection. It must not close the connection or leave a transaction open. */
@FunctionalInterface
public interface SqlCall<T> {
    T on(Connection connection) throws SQLException;
}

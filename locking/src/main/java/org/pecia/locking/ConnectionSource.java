package org.pecia.locking;

import java.sql.Connection;
import java.sql.SQLException;

/** Where connections come from, such as {@code dataSource::getConnection}. The library closes each one that it takes. */
@FunctionalInterface
public interface ConnectionSource {
    Connection connect() throws SQLException;
}

package org.pecia.persistence;

import org.pecia.locking.SqlCall;

/** A way to the database: the pool, or a lease session's own connection. */
interface SqlRunner {
    <T> T call(SqlCall<T> call);

    /** For a whole document, which may take longer than the silence that otherwise means a dead network. */
    <T> T callPatiently(SqlCall<T> call);

    /** For patient work of several statements. */
    <T> T inTransaction(SqlCall<T> call);
}

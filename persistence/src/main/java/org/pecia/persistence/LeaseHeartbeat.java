package org.pecia.persistence;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.lease.HeartbeatReport;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.LeaseSession;
import org.pecia.locking.SqlCall;

/** A lease session's heartbeat, which brings what has changed in the viewed document since the one before. Calls take turns. */
final class LeaseHeartbeat implements SqlCall<Boolean> {
    private final LeaseSession.Listener listener;
    private @Nullable UUID document;
    private long since = Long.MAX_VALUE;

    LeaseHeartbeat(LeaseSession.Listener listener) {
        this.listener = listener;
    }

    SqlCall<Boolean> view(UUID viewed, @Nullable UUID watching) {
        return connection -> {
            Sql.of("SELECT pecia.view_document(?, ?)", viewed, watching).run().on(connection);
            if (!viewed.equals(document)) {
                document = viewed;
                since = Long.MAX_VALUE;
            }
            return true;
        };
    }

    @Override
    public Boolean on(Connection connection) throws SQLException {
        try {
            DocumentStore.Look look = PresenceQuery.afterBeat(since).on(connection);
            listener.heartbeat(new HeartbeatReport(document, look.presence(), since, look.changes()));
            since = look.presence().revision() == 0
                    ? Long.MAX_VALUE
                    : look.presence().revision();
        } catch (SQLException e) {
            // That is an answer too, and the next beat takes the turn in the queue.
            if (!SqlErrors.ranOutOfTime(e)) {
                throw e;
            }
        }
        return true;
    }
}

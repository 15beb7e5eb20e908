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
    private final Crowd crowd;
    private @Nullable UUID document;
    private long since = Long.MAX_VALUE;
    private int briefBeats;
    private volatile boolean onlyReads = true;

    LeaseHeartbeat(LeaseSession.Listener listener, Crowd crowd) {
        this.crowd = crowd;
        this.listener = listener;
    }

    SqlCall<Boolean> view(UUID viewed, @Nullable UUID watching) {
        return connection -> {
            Sql.of("SELECT pecia.view_document(?, ?)", viewed, watching).run().on(connection);
            if (!viewed.equals(document)) {
                document = viewed;
                since = Long.MAX_VALUE;
                briefBeats = 0;
            }
            return true;
        };
    }

    /** From now on the session may hold or wait for a section, and so must never leave a heartbeat out. */
    void beginWriting() {
        onlyReads = false;
    }

    @Override
    public Boolean on(Connection connection) throws SQLException {
        // The timeout is three periods or more, so the server bears one that is left out.
        if (onlyReads && crowd.briefBeats() > 1 && briefBeats % 2 == 1) {
            briefBeats--;
            return true;
        }
        try {
            listener.heartbeat(briefBeats > 0 ? brief(connection) : full(connection));
        } catch (SQLException e) {
            // That is an answer too, and the next beat takes the turn in the queue.
            if (!SqlErrors.ranOutOfTime(e)) {
                throw e;
            }
        }
        return true;
    }

    private HeartbeatReport brief(Connection connection) throws SQLException {
        briefBeats--;
        return Sql.of("SELECT pecia.brief_heartbeat()")
                .one(row -> new HeartbeatReport.Brief(document, row.getLong(1)))
                .on(connection);
    }

    private HeartbeatReport full(Connection connection) throws SQLException {
        DocumentStore.Look look = PresenceQuery.afterBeat(since, crowd).on(connection);
        HeartbeatReport report = new HeartbeatReport.Full(document, look.presence(), since, look.changes());
        since = look.presence().revision() == 0
                ? Long.MAX_VALUE
                : look.presence().revision();
        briefBeats = crowd.briefBeats();
        return report;
    }
}

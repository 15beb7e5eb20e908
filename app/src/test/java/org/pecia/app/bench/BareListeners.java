package org.pecia.app.bench;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.pecia.editing.Threads;
import org.pecia.persistence.Sql;
import org.pecia.persistence.TestDatabase;
import org.postgresql.PGConnection;

/** Connections that only listen. Some are on the channel that is notified, and PostgreSQL wakes the others too. */
final class BareListeners implements AutoCloseable {
    private final BlockingQueue<Long> heardAt = new LinkedBlockingQueue<>();
    private final List<Connection> hearing = new ArrayList<>();
    private final List<Connection> others = new ArrayList<>();
    private final TestDatabase database;
    private final Connection sender;

    BareListeners(TestDatabase database) throws SQLException {
        this.database = database;
        sender = database.connect("owner");
        // As for a lease.
        Sql.of("SET synchronous_commit = off").run().on(sender);
        Sql.of("CREATE TABLE IF NOT EXISTS public.notified (id bigserial PRIMARY KEY)")
                .run()
                .on(sender);
    }

    /** PostgreSQL wakes listeners in the order in which they have connected. This one does not listen yet. */
    void connect(boolean hears) throws SQLException {
        (hears ? hearing : others).add(database.connect("reviewer"));
    }

    void startListening() throws SQLException {
        for (Connection listener : others) {
            Sql.of("LISTEN elsewhere").run().on(listener);
        }
        for (Connection listener : hearing) {
            Sql.of("LISTEN bare").run().on(listener);
            Threads.named("bare listener").newThread(() -> listen(listener)).start();
        }
    }

    private void listen(Connection listener) {
        try {
            while (!listener.isClosed()) {
                if (listener.unwrap(PGConnection.class).getNotifications(1000).length > 0) {
                    heardAt.add(System.nanoTime());
                }
            }
        } catch (SQLException closed) {
            heardAt.clear();
        }
    }

    /** Commits a row with a NOTIFY, and returns the milliseconds until each heard it. */
    List<Double> notifyOnce() throws SQLException, InterruptedException {
        long sentAt = System.nanoTime();
        Sql.of("INSERT INTO public.notified DEFAULT VALUES RETURNING pg_notify('bare', id::text)")
                .run()
                .on(sender);
        List<Double> millis = new ArrayList<>();
        while (millis.size() < hearing.size()) {
            millis.add((heardAt.take() - sentAt) / 1e6);
        }
        return millis;
    }

    @Override
    public void close() throws SQLException {
        for (List<Connection> connections : List.of(List.of(sender), hearing, others)) {
            for (Connection connection : connections) {
                connection.abort(Runnable::run);
            }
        }
    }
}

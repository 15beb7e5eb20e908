package org.pecia.persistence;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Threads;
import org.pecia.editing.Workspace;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/** LISTENs on a connection and a thread of its own, as waiting for notifications blocks all other statements. */
final class ChangeFeed implements Workspace.Subscription {
    private static final int QUIET_MILLIS = 30_000;
    private static final int RETRY_MILLIS = 1_000;
    private static final String TYPING = "typing ";

    private final Endpoint endpoint;
    private final Consumer<Workspace.Hint> listener;
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile @Nullable Connection connection;

    private ChangeFeed(Endpoint endpoint, Consumer<Workspace.Hint> listener) {
        this.endpoint = endpoint;
        this.listener = listener;
    }

    static ChangeFeed start(Endpoint endpoint, Consumer<Workspace.Hint> listener) {
        ChangeFeed feed = new ChangeFeed(endpoint, listener);
        Threads.named("change-feed").newThread(feed::run).start();
        return feed;
    }

    private void run() {
        try {
            do {
                listen();
            } while (!closed.await(RETRY_MILLIS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void listen() {
        try (Connection open = Connections.open(endpoint)) {
            connection = open;
            String own = Sql.of("SELECT quote_ident(pecia.my_channel())")
                    .one(row -> row.getString(1))
                    .on(open);
            Sql.of("LISTEN pecia; LISTEN " + own).run().on(open);
            // Whatever happened before now was not heard.
            listener.accept(Workspace.Hint.ANYTHING);
            while (closed.getCount() > 0) {
                PGNotification[] notifications = open.unwrap(PGConnection.class).getNotifications(QUIET_MILLIS);
                if (notifications.length == 0) {
                    // Only a question tells a quiet server from a dead network.
                    Sql.of("SELECT 1").run().on(open);
                }
                Arrays.stream(notifications)
                        .map(PGNotification::getParameter)
                        .distinct()
                        .map(ChangeFeed::hint)
                        .forEach(listener);
            }
        } catch (SQLException | PeciaException e) {
            log(e);
        }
    }

    /** Any login can send any payload. */
    private static Workspace.Hint hint(String payload) {
        try {
            return new Workspace.Hint(UUID.fromString(payload.replace(TYPING, "")), payload.startsWith(TYPING));
        } catch (IllegalArgumentException e) {
            return Workspace.Hint.ANYTHING;
        }
    }

    @Override
    public void close() {
        closed.countDown();
        Connection open = connection;
        try {
            if (open != null) {
                open.abort(Runnable::run);
            }
        } catch (SQLException e) {
            log(e);
        }
    }

    private static void log(Exception e) {
        System.getLogger(ChangeFeed.class.getName())
                .log(System.Logger.Level.DEBUG, "The change feed's connection ended", e);
    }
}

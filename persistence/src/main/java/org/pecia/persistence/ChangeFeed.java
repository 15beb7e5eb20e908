package org.pecia.persistence;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Threads;
import org.pecia.editing.store.Notification;
import org.pecia.editing.store.Workspace;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/** LISTENs on a connection and a thread of its own, as waiting for notifications blocks all other statements. */
final class ChangeFeed implements Workspace.Subscription {
    private static final int WAIT_MILLIS = 1_000;
    private static final int CROWDED_WAIT_MILLIS = 10_000;
    private static final int QUIET_MILLIS = 30_000;

    private final Endpoint endpoint;
    private final Crowd crowd;
    private final Consumer<Notification> listener;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final AtomicBoolean hurried = new AtomicBoolean();
    private volatile @Nullable Connection connection;
    private volatile @Nullable UUID wanted;

    /** When to pass on that anything may have changed, by {@link System#nanoTime}. */
    private OptionalLong anythingAt = OptionalLong.empty();

    private int failures;

    private ChangeFeed(Endpoint endpoint, Crowd crowd, Consumer<Notification> listener) {
        this.crowd = crowd;
        this.endpoint = endpoint;
        this.listener = listener;
    }

    static ChangeFeed start(Endpoint endpoint, Crowd crowd, Consumer<Notification> listener) {
        ChangeFeed feed = new ChangeFeed(endpoint, crowd, listener);
        Threads.named("change-feed").newThread(feed::run).start();
        return feed;
    }

    private void run() {
        try {
            do {
                listen();
            } while (!closed.await(crowd.retryMillis(++failures), TimeUnit.MILLISECONDS));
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
            UUID followed = wanted;
            Sql.of("LISTEN \"pecia workspace\"; LISTEN " + own + "; " + each("LISTEN", followed))
                    .run()
                    .on(open);
            failures = 0;
            // Whatever happened before now was not heard.
            listener.accept(Notification.ANYTHING);
            NotificationParser parser = new NotificationParser();
            int quiet = 0;
            while (closed.getCount() > 0) {
                int wait = crowd.isLarge() && anythingAt.isEmpty() ? CROWDED_WAIT_MILLIS : WAIT_MILLIS;
                PGNotification[] notifications = open.unwrap(PGConnection.class).getNotifications(wait);
                quiet = notifications.length == 0 ? quiet + wait : 0;
                if (quiet >= QUIET_MILLIS) {
                    // Only a question tells a quiet server from a dead network.
                    Sql.of("SELECT 1").run().on(open);
                    quiet = 0;
                }
                // A window that moves is announced in the document that it leaves, which ends the wait early.
                UUID next = wanted;
                if (next != null && !next.equals(followed)) {
                    Sql.of(each("UNLISTEN", followed) + "; " + each("LISTEN", next))
                            .run()
                            .on(open);
                    followed = next;
                    listener.accept(Notification.of(next));
                }
                pass(parser.read(notifications));
            }
        } catch (SQLException | PeciaException e) {
            log(e);
        }
    }

    /** News of anything reaches every window, and makes it read its lists on another connection. A crowd must not do that at once. */
    private void pass(List<Notification> heard) {
        boolean now = hurried.getAndSet(false);
        for (Notification news : heard) {
            if (!news.equals(Notification.ANYTHING)) {
                listener.accept(news);
            } else if (anythingAt.isEmpty()) {
                anythingAt = OptionalLong.of(System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(crowd.spreadMillis()));
            }
            passWhatIsDue(now);
        }
        passWhatIsDue(now);
    }

    private void passWhatIsDue(boolean now) {
        if (anythingAt.isPresent() && (now || System.nanoTime() - anythingAt.getAsLong() >= 0)) {
            anythingAt = OptionalLong.empty();
            listener.accept(Notification.ANYTHING);
        }
    }

    /** The command for each channel of a document, or for the one that has them all. */
    private static String each(String command, @Nullable UUID document) {
        return document == null
                ? command + " pecia"
                : command + " \"pecia " + document + "\"; " + command + " \"" + NotificationParser.LEASES + document
                        + "\"";
    }

    @Override
    public void follow(UUID document) {
        wanted = document;
    }

    @Override
    public void hurry() {
        hurried.set(true);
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

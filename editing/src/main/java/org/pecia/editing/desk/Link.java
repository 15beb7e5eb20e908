package org.pecia.editing.desk;

import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.lease.HeartbeatReport;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.Workspace;

/**
 * A window's lease session, opened again whenever it is lost. It connects on its own executor, and calls its listener
 * on the owner's. Thread-safe.
 */
public final class Link implements AutoCloseable {
    private static final long RETRY_MILLIS = 1000;

    private final Workspace workspace;
    private final ScheduledExecutorService connector;
    private final Executor owner;
    private final Listener listener;
    private final Set<UUID> mine = ConcurrentHashMap.newKeySet();
    private volatile @Nullable LeaseSession session;
    private volatile @Nullable UUID document;
    private volatile @Nullable UUID watching;
    private volatile @Nullable PeciaException problem;
    private volatile boolean closed;

    public interface Listener {
        void connectivityChanged();

        void heartbeat(HeartbeatReport report);
    }

    public Link(Workspace workspace, ScheduledExecutorService connector, Executor owner, Listener listener) {
        this.workspace = workspace;
        this.connector = connector;
        this.owner = owner;
        this.listener = listener;
    }

    public void start() {
        connector.execute(this::connect);
    }

    public Connectivity state() {
        LeaseSession current = session;
        if (current == null) {
            return problem == null ? Connectivity.STARTING : Connectivity.OFFLINE;
        }
        return current.state();
    }

    /** Why the latest attempt to connect failed. */
    public @Nullable String problem() {
        PeciaException last = problem;
        return last == null ? null : last.getMessage();
    }

    /** The same, if waiting will not help: the login was refused, or the schema is not this Pecia's. */
    public Optional<String> refusal() {
        return Optional.ofNullable(problem)
                .filter(last -> last.kind() != PeciaException.Kind.UNREACHABLE)
                .map(PeciaException::getMessage);
    }

    /** Whether the holder is this window, in its present session or an earlier one, or a reservation of its login. */
    public boolean isMine(Holder holder) {
        return holder.session() == null ? holder.login().equals(workspace.login()) : mine.contains(holder.session());
    }

    public LeaseSession session() {
        LeaseSession current = session;
        if (current == null) {
            throw new PeciaException(PeciaException.Kind.UNREACHABLE, "Not connected to the database.", null);
        }
        return current;
    }

    /** Views the document, now if connected and after each reconnect. Blocks. */
    public synchronized void view(UUID viewed) {
        if (!viewed.equals(document)) {
            document = viewed;
            watch(null);
        }
    }

    /** Asks for the unsaved text of a section of that document, or of none. Blocks. */
    public synchronized void watch(@Nullable UUID section) {
        watching = section;
        UUID viewed = document;
        if (viewed != null && state().hasSession()) {
            session().view(viewed, section);
        }
    }

    private void connect() {
        LeaseSession earlier = session;
        if (closed || state().hasSession()) {
            return;
        }
        try {
            adopt(workspace.openSession(earlier == null ? null : earlier.id(), new Relay()));
            problem = null;
        } catch (PeciaException e) {
            problem = e;
            var unused = connector.schedule(this::connect, RETRY_MILLIS, TimeUnit.MILLISECONDS);
        }
        owner.execute(listener::connectivityChanged);
    }

    private synchronized void adopt(LeaseSession fresh) {
        mine.add(fresh.id());
        try {
            UUID viewed = document;
            if (viewed != null) {
                fresh.view(viewed, watching);
            }
            session = fresh;
        } finally {
            if (closed || !fresh.equals(session)) {
                fresh.close();
            }
        }
    }

    /** Ends the session and its leases. Blocks. */
    @Override
    public void close() {
        closed = true;
        LeaseSession current = session;
        if (current != null) {
            current.close();
        }
    }

    private final class Relay implements LeaseSession.Listener {
        @Override
        public void stateChanged(Connectivity state) {
            owner.execute(listener::connectivityChanged);
            if (state == Connectivity.OFFLINE) {
                start();
            }
        }

        @Override
        public void heartbeat(HeartbeatReport report) {
            owner.execute(() -> listener.heartbeat(report));
        }
    }
}

package org.pecia.editing.connection;

import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Workers;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.lease.HeartbeatReport;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.Workspace;

/**
 * A window's lease session, opened again whenever it is lost. It connects on its own executor, and calls its listener
 * on the UI thread. Thread-safe.
 */
public final class LeaseConnection implements AutoCloseable {
    private final Workspace workspace;
    private final Workers workers;
    private final Runnable changed;
    private final Consumer<HeartbeatReport> heartbeat;
    private final Set<UUID> mine = ConcurrentHashMap.newKeySet();
    private volatile @Nullable LeaseSession session;
    private volatile @Nullable UUID document;
    private volatile @Nullable UUID watching;
    private volatile @Nullable PeciaException problem;
    private volatile boolean closed;
    private int failures;

    public LeaseConnection(
            Workspace workspace, Workers workers, Runnable changed, Consumer<HeartbeatReport> heartbeat) {
        this.workspace = workspace;
        this.workers = workers;
        this.changed = changed;
        this.heartbeat = heartbeat;
    }

    public void start() {
        workers.connector().execute(this::connect);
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

    /** Changes with each new session. Null before the first. */
    public @Nullable UUID sessionId() {
        LeaseSession current = session;
        return current == null ? null : current.id();
    }

    /** Whether the holder is this window, in its present session or an earlier one, or a reservation of its login. */
    public boolean isMine(Holder holder) {
        return holder.session() == null ? holder.login().equals(workspace.login()) : mine.contains(holder.session());
    }

    public LeaseSession session() {
        LeaseSession current = session;
        if (current == null || !current.state().hasSession()) {
            throw new PeciaException(PeciaException.Kind.UNREACHABLE, "Not connected to the database.", null);
        }
        return current;
    }

    /** Views the document, now if connected and after each reconnect. Blocks. */
    public synchronized void view(UUID viewed) {
        if (!viewed.equals(document)) {
            watch(viewed, null);
        }
    }

    /** The same, and asks for the unsaved text of a section, or of none. Blocks. */
    public synchronized void watch(UUID viewed, @Nullable UUID section) {
        document = viewed;
        watching = section;
        if (state().hasSession()) {
            session().view(viewed, section);
        }
    }

    private void connect() {
        LeaseSession earlier = session;
        if (closed || state().hasSession()) {
            return;
        }
        try {
            adopt(workspace.openSession(earlier == null ? null : earlier.id(), new SessionListener()));
            problem = null;
            failures = 0;
        } catch (PeciaException e) {
            problem = e;
            workers.timers().after(workspace.retryMillis(++failures), this::start);
        }
        workers.ui().execute(changed);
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

    private final class SessionListener implements LeaseSession.Listener {
        @Override
        public void stateChanged(Connectivity state) {
            workers.ui().execute(changed);
            if (state == Connectivity.OFFLINE) {
                start();
            }
        }

        @Override
        public void heartbeat(HeartbeatReport report) {
            workers.ui().execute(() -> heartbeat.accept(report));
        }
    }
}

package org.pecia.persistence;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.pecia.editing.PeciaException;
import org.pecia.locking.DatabaseLock;
import org.pecia.locking.Lock;
import org.pecia.locking.LockHolder;
import org.pecia.locking.LockRequest;
import org.pecia.locking.Locks;
import org.pecia.locking.PostgresLocks;
import org.pecia.locking.SqlCall;

/** What the {@code lock} commands do in the database. Only {@link #end} needs Pecia's schema. */
public final class OperatorLocks {
    private static final String NAMESPACE = "pecia lock run";
    private static final String LABEL = "pecia lock ";
    private static final int LABEL_CHARACTERS = 63;

    private final Endpoint endpoint;
    private final PoolerDetector.Kind pooler;

    /** Fails unless the database can be reached. */
    public OperatorLocks(Endpoint endpoint) {
        this.endpoint = endpoint;
        pooler = call(connection -> PoolerDetector.detect(endpoint, connection));
    }

    public Optional<Lock> take(String name, boolean shared, int permits, Duration patience)
            throws InterruptedException {
        if (pooler == PoolerDetector.Kind.TRANSACTION) {
            throw PoolerDetector.refusal(endpoint);
        }
        Locks locks = Locks.advisory(() -> {
            Connection connection = endpoint.connect();
            connection.setClientInfo("ApplicationName", label(name));
            return connection;
        });
        try {
            return request(locks, name, shared, permits).tryAcquire(patience).lock();
        } catch (SQLException e) {
            throw SqlErrors.explain(e, endpoint);
        }
    }

    /** The sessions that hold a name or one of its permits. */
    public List<LockHolder> holders(String name, int permits) {
        try {
            return request(Locks.advisory(endpoint::connect), name, false, permits)
                    .holders();
        } catch (SQLException e) {
            throw SqlErrors.explain(e, endpoint);
        }
    }

    public List<DatabaseLock> list() {
        return call(PostgresLocks::list);
    }

    /** The name that {@link #take} was given, as far as PostgreSQL shows it: 52 characters, and ASCII only. */
    public static Optional<String> nameOf(DatabaseLock lock) {
        return lock.type().equals("advisory") && lock.application().startsWith(LABEL)
                ? Optional.of(lock.application().substring(LABEL.length()))
                : Optional.empty();
    }

    public static boolean isNamed(DatabaseLock lock, String name) {
        return nameOf(lock).isPresent() && lock.application().equals(label(name));
    }

    private static String label(String name) {
        String label = LABEL + name.replaceAll("[^ -~]", "?");
        return label.substring(0, Math.min(label.length(), LABEL_CHARACTERS));
    }

    public void requireAdmin() {
        if (!call(connection -> Schema.admit(endpoint, connection).requireMember())
                .equals("admin")) {
            throw new PeciaException(PeciaException.Kind.NOT_PERMITTED, "Only an admin may end a connection.", null);
        }
    }

    /** False if the connection had gone already. */
    public boolean end(int pid) {
        return call(Sql.of("SELECT pecia.end_connection(?)", pid).one(row -> row.getBoolean(1)));
    }

    /** What {@code lock run} asks of any store. */
    public static LockRequest request(Locks locks, String name, boolean shared, int permits) {
        try {
            LockRequest request = locks.namespace(NAMESPACE).named(name).permits(permits);
            return shared ? request.shared() : request;
        } catch (IllegalArgumentException e) {
            throw PeciaException.badInput(String.valueOf(e.getMessage()));
        }
    }

    private <T> T call(SqlCall<T> call) {
        try (Connection connection = endpoint.connect()) {
            return call.on(connection);
        } catch (SQLException e) {
            throw SqlErrors.explain(e, endpoint);
        }
    }
}

package org.pecia.app.locks;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.mariadb.jdbc.Driver;
import org.pecia.editing.PeciaException;
import org.pecia.locking.ConnectionSource;
import org.pecia.locking.Lock;
import org.pecia.locking.LockHolder;
import org.pecia.locking.Locks;
import org.pecia.persistence.OperatorLocks;

/** The named locks of MySQL and MariaDB, both through MariaDB's driver. */
record MySqlLockStore(StoreUrl url, Locks locks) implements LockStore {
    private static final int DATABASE_DENIED = 1044;
    private static final int NO_DATABASE = 1049;
    private static final int HOST_DENIED = 1130;
    private static final int TLS_REQUIRED = 3159;

    /** MySQL hides that a login is unknown behind a method chosen at random, which either side may lack. */
    private static final Set<Integer> LOGIN_DENIED = Set.of(1045, 1251, 1524, 1698);

    static LockStore open(StoreUrl given) {
        StoreUrl url = given.withLogin(requireNonNullElse(given.login(), System.getProperty("user.name")));
        Properties settings = settings(url);
        ConnectionSource source = () ->
                requireNonNull(new Driver().connect("jdbc:mariadb://" + url.host() + ":" + url.port() + "/", settings));
        try (Connection connection = source.connect();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT @@read_only NOT IN ('0', 'OFF')")) {
            if (row.next() && row.getBoolean(1)) {
                throw new PeciaException(
                        PeciaException.Kind.UNREACHABLE,
                        url
                                + " is read-only, as a replica is, and a replica has locks of its own. Give the primary's address.",
                        null);
            }
        } catch (SQLException e) {
            throw explain(url, e);
        }
        return new MySqlLockStore(url, Locks.mariaDb(source));
    }

    static Properties settings(StoreUrl url) {
        Properties settings = new Properties();
        Optional.ofNullable(url.login()).ifPresent(login -> settings.setProperty("user", login));
        Optional.ofNullable(url.password()).ifPresent(password -> settings.setProperty("password", password));
        if (!url.database().isEmpty()) {
            settings.setProperty("database", url.database());
        }
        settings.setProperty("connectTimeout", "5000");
        settings.setProperty("socketTimeout", "15000");
        // The driver would otherwise hand a server the files that it asks for.
        settings.setProperty("allowLocalInfile", "false");
        settings.setProperty(
                "sslMode",
                switch (url.tls()) {
                    case NONE -> "disable";
                    case UNCHECKED -> "trust";
                    case CHECK_ISSUER -> "verify-ca";
                    case CHECK_ISSUER_AND_HOST -> "verify-full";
                });
        String roots = url.options().get(StoreUrl.ROOT_CERTIFICATE);
        if (roots != null) {
            // Read here first, as the driver's message would not name the file.
            RootCertificates.read(roots);
            settings.setProperty("serverSslCert", roots);
        }
        // Without TLS, MySQL's default method encrypts the password with a key. One that comes over a network may be
        // anybody's.
        settings.setProperty(
                StoreUrl.FETCH_KEY,
                String.valueOf(Boolean.parseBoolean(
                        url.options().getOrDefault(StoreUrl.FETCH_KEY, String.valueOf(url.isLoopback())))));
        Optional.ofNullable(url.options().get(StoreUrl.KEY_FILE))
                .ifPresent(file -> settings.setProperty(StoreUrl.KEY_FILE, file));
        return settings;
    }

    @Override
    public Optional<Lock> take(String name, boolean shared, int permits, Duration patience)
            throws InterruptedException {
        if (shared) {
            throw PeciaException.badInput(url.kind().product()
                    + " has no shared locks, so --shared is refused. Use --permits, or PostgreSQL or Redis.");
        }
        try {
            return OperatorLocks.request(locks, name, false, permits)
                    .tryAcquire(patience)
                    .lock();
        } catch (SQLException e) {
            throw explain(url, e);
        }
    }

    @Override
    public List<LockHolder> holders(String name, int permits) {
        try {
            return OperatorLocks.request(locks, name, false, permits).holders();
        } catch (SQLException e) {
            throw explain(url, e);
        }
    }

    /** The server hides who has another login's connection. */
    @Override
    public String describe(LockHolder holder) {
        return (holder.login().isEmpty() ? "another login" : holder.login()) + " (connection " + holder.pid() + ")";
    }

    private static PeciaException explain(StoreUrl url, SQLException failure) {
        String message = String.valueOf(failure.getMessage());
        int code = failure.getErrorCode();
        if (code == NO_DATABASE) {
            return Failures.unreachable(url, "it has no database \"" + url.database() + "\".", failure);
        } else if (code == DATABASE_DENIED) {
            return notPermitted(
                    url + " has no database \"" + url.database() + "\" that \"" + url.login() + "\" may use.", failure);
        } else if (code == TLS_REQUIRED) {
            return Failures.unreachable(
                    url, "it demands TLS. Add ?sslrootcert=FILE to the URL, or ?sslmode=require.", failure);
        } else if (message.contains("RSA public key is not available")) {
            return notPermitted(
                    url + " takes this login's password only over TLS or under the server's key. Use TLS, or add "
                            + StoreUrl.KEY_FILE + "=FILE or " + StoreUrl.FETCH_KEY + "=true to the URL.",
                    failure);
        } else if (message.contains("ssl not enabled in the server")) {
            return Failures.unreachable(url, "it has no TLS. To do without, add ?sslmode=disable to the URL.", failure);
        } else if (message.contains("Self signed certificates") || message.contains("hostname verification failed")) {
            return Failures.unreachable(url, Failures.untrusted(), failure);
        } else if (LOGIN_DENIED.contains(code)) {
            return Failures.refusedLogin(url, failure);
        } else if (code == HOST_DENIED || String.valueOf(failure.getSQLState()).startsWith("28")) {
            return notPermitted(url + " refused the login: " + Failures.quote(url, failure), failure);
        }
        return code <= 0 && String.valueOf(failure.getSQLState()).startsWith("08")
                ? Failures.unreachable(url, failure)
                : Failures.unreachable(url, "it answers: " + Failures.quote(url, failure), failure);
    }

    private static PeciaException notPermitted(String message, SQLException cause) {
        return new PeciaException(PeciaException.Kind.NOT_PERMITTED, message, cause);
    }
}

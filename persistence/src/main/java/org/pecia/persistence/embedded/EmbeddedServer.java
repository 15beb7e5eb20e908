package org.pecia.persistence.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.files.LifeSign;
import org.pecia.persistence.DatabaseUrl;
import org.pecia.persistence.Endpoint;
import org.pecia.persistence.Schema;
import org.pecia.persistence.Sql;
import org.postgresql.PGConnection;

/**
 * One process's share in the server of a home. The first to join starts it, the last to leave stops it, and one that a
 * crash left running is adopted. Thread-safe; every call blocks.
 */
public final class EmbeddedServer implements AutoCloseable {
    private static final String DATABASE = "pecia";
    /** Owns the schema, so that its functions do not run as a superuser. */
    private static final String OWNER = "pecia_owner";

    private static final int MAX_LOGIN_BYTES = 63;
    private static final Duration STARTING = Duration.ofSeconds(30);

    private final Path folder;
    private final Cluster cluster;
    private final Passwords passwords;
    private @Nullable LifeSign sign;
    private volatile int port;

    private EmbeddedServer(Path folder) {
        this.folder = folder;
        // The property lets many throw-away homes share one copy of the programs.
        this.cluster = new Cluster(
                folder,
                Path.of(System.getProperty(
                        "pecia.binaries", folder.resolve("programs").toString())));
        this.passwords = new Passwords(folder.resolve("passwords"));
    }

    public static EmbeddedServer join(Path folder) {
        EmbeddedServer server = new EmbeddedServer(folder.toAbsolutePath());
        try {
            server.control(server::start);
            return server;
        } catch (RuntimeException e) {
            try (server) {
                throw e;
            }
        }
    }

    /** The way in for a login, which is made on first use: as an admin if asked, else as an editor. */
    public Endpoint login(String name, boolean admin) {
        if (name.isBlank()
                || name.getBytes(UTF_8).length > MAX_LOGIN_BYTES
                || name.matches("(?s)pg_.*|pecia_.*|public|none|.*\\p{Cntrl}.*")) {
            throw PeciaException.badInput("\"" + name + "\" cannot be a login. Use 1 to " + MAX_LOGIN_BYTES
                    + " bytes on one line, not public or none, and not starting with pg_ or pecia_.");
        }
        return control(() -> {
            if (passwords.of(name).isEmpty()) {
                String password = createLogin(name);
                try (Connection connection = endpoint(OWNER, DATABASE).connect()) {
                    Sql.of("SELECT pecia.set_role(?, ?)", name, admin ? "admin" : "editor")
                            .run()
                            .on(connection);
                }
                // Written last: a login that is in the file is complete.
                passwords.put(name, password);
            }
            return new Reviving(name, password(name));
        });
    }

    /** The server's superuser, in one of its databases. */
    public Endpoint superuser(String database) {
        return control(() -> endpoint(Cluster.SUPERUSER, database));
    }

    public int port() {
        return port;
    }

    @Override
    public void close() {
        control(() -> {
            if (sign != null) {
                sign.close();
                sign = null;
                if (LifeSign.living(folder).isEmpty()) {
                    cluster.stop();
                }
            }
            return true;
        });
    }

    private boolean start() throws IOException, SQLException {
        sign = LifeSign.show(folder, LifeSign.newName());
        if (!cluster.exists()) {
            passwords.put(Cluster.SUPERUSER, Passwords.random());
            cluster.create(password(Cluster.SUPERUSER));
        }
        awaitReady();
        if (passwords.of(OWNER).isEmpty()) {
            String password = createLogin(OWNER);
            try (Connection connection = endpoint(Cluster.SUPERUSER, "postgres").connect()) {
                if (Sql.of("SELECT FROM pg_database WHERE datname = ?", DATABASE)
                                .run()
                                .on(connection)
                        == 0) {
                    Sql.of("CREATE DATABASE " + DATABASE + " OWNER " + OWNER)
                            .run()
                            .on(connection);
                }
            }
            passwords.put(OWNER, password);
        }
        return Schema.install(endpoint(OWNER, DATABASE));
    }

    /** An adopted server may still be starting, or be on its way down. */
    private void awaitReady() throws IOException, SQLException {
        long deadline = System.nanoTime() + STARTING.toNanos();
        while (true) {
            port = cluster.start();
            try {
                endpoint(Cluster.SUPERUSER, "postgres").connect().close();
                return;
            } catch (SQLException e) {
                if (!String.valueOf(e.getSQLState()).matches("57P..|0800[16]") || System.nanoTime() - deadline > 0) {
                    throw e;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
            }
        }
    }

    private String createLogin(String name) throws IOException, SQLException {
        String password = Passwords.random();
        try (Connection connection = endpoint(Cluster.SUPERUSER, "postgres").connect();
                Statement statement = connection.createStatement()) {
            PGConnection postgres = connection.unwrap(PGConnection.class);
            if (Sql.of("SELECT FROM pg_roles WHERE rolname = ?", name).run().on(connection) == 0) {
                statement.execute("CREATE ROLE " + postgres.escapeIdentifier(name) + " LOGIN");
            }
            postgres.alterUserPassword(name, password.toCharArray(), "scram-sha-256");
        }
        return password;
    }

    private String password(String login) throws IOException {
        return passwords
                .of(login)
                .orElseThrow(() -> new IOException("the file \"passwords\" has lost the entry for " + login));
    }

    private Endpoint endpoint(String login, String database) throws IOException {
        return endpoint(login, password(login), database);
    }

    private Endpoint endpoint(String login, String password, String database) {
        return DatabaseUrl.parse(
                "postgresql://127.0.0.1:" + port + "/" + database + "?sslmode=disable&gssEncMode=disable",
                login,
                password);
    }

    private <T> T control(ControlLock.Work<T> work) {
        try {
            return ControlLock.hold(folder, work);
        } catch (IOException | SQLException e) {
            String reason = e instanceof IOException io ? PeciaException.reason(io) : e.getMessage();
            throw new PeciaException(
                    PeciaException.Kind.UNREACHABLE,
                    "Cannot run the embedded database in " + folder + ": " + reason,
                    e);
        }
    }

    /** Starts the server again if it has died, and follows it to its new port. */
    private final class Reviving implements Endpoint {
        private final String login;
        private final String password;

        Reviving(String login, String password) {
            this.login = login;
            this.password = password;
        }

        @Override
        public Connection connect() throws SQLException {
            try {
                return endpoint(login, password, DATABASE).connect();
            } catch (SQLException e) {
                control(() -> {
                    if (sign != null) {
                        port = cluster.start();
                    }
                    return true;
                });
                return endpoint(login, password, DATABASE).connect();
            }
        }

        @Override
        public String login() {
            return login;
        }

        @Override
        public String describe() {
            return "the embedded database";
        }
    }
}

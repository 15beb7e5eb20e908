package org.pecia.persistence.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Threads;
import org.pecia.editing.files.LifeSign;
import org.pecia.persistence.Endpoint;
import org.pecia.persistence.Schema;

/**
 * One process's share in the server of a home. The first to join starts it, the last to leave stops it, and one that a
 * crash left running is adopted. Thread-safe; every call blocks.
 */
public final class EmbeddedServer implements AutoCloseable {
    private static final int MAX_LOGIN_BYTES = 63;
    private static final Duration STARTING = Duration.ofSeconds(30);

    private final Path folder;
    private final Cluster cluster;
    private final Logins logins;
    private final AutoBackups backups;
    private final ScheduledExecutorService clock = Threads.serial("backups");
    private final String name = LifeSign.newName();
    private @Nullable LifeSign sign;
    private boolean shared;
    private volatile int port;

    private EmbeddedServer(Path folder) {
        this.folder = folder;
        this.cluster = cluster(folder);
        this.logins = new Logins(folder, this::port);
        this.backups = new AutoBackups(folder.resolve("backups"));
    }

    /** How a workspace is being served. The fingerprint is its certificate's. */
    public record Shared(String fingerprint, ServerPrograms programs) {}

    /** The property lets many throw-away homes share one copy of the programs. */
    private static Cluster cluster(Path folder) {
        return new Cluster(
                folder,
                Path.of(System.getProperty(
                        "pecia.binaries", folder.resolve("programs").toString())));
    }

    /** The PostgreSQL that serves a home's workspace, or else the one that would. It starts no server. */
    public static ServerPrograms programs(Path folder, Map<String, String> environment) {
        try {
            Sharing sharing = new Sharing(folder.toAbsolutePath());
            ProgramsChoice choice = cluster(folder.toAbsolutePath()).choice(environment);
            if (sharing.port().isEmpty() || sharing.hasLapsed()) {
                return choice.best();
            }
            Optional<Path> chosen = sharing.programs();
            return chosen.isPresent() ? choice.named(chosen.get()) : choice.bundled(List.of());
        } catch (IOException e) {
            throw PeciaException.cannot("examine PostgreSQL's programs", e);
        }
    }

    public static EmbeddedServer join(Path folder) {
        EmbeddedServer server = new EmbeddedServer(folder.toAbsolutePath());
        return join(server, server::start);
    }

    /**
     * The same for {@link #share}. A new workspace is made with the PostgreSQL that will serve it.
     *
     * @param named the folder of the PostgreSQL to use, or null for the best one that is found
     */
    public static EmbeddedServer joinToShare(Path folder, @Nullable Path named, Map<String, String> environment) {
        EmbeddedServer server = new EmbeddedServer(folder.toAbsolutePath());
        return join(server, () -> {
            server.prepare(named, environment);
            return server.start();
        });
    }

    private static EmbeddedServer join(EmbeddedServer server, ControlLock.Work<Boolean> start) {
        try {
            server.control(start);
            return server;
        } catch (RuntimeException e) {
            try (server) {
                throw e;
            }
        }
    }

    /** The fingerprint of the certificate with which a home's server is shared, if it ever was. */
    public static Optional<String> fingerprint(Path folder) {
        try {
            return Certificate.fingerprint(folder);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** The way in for a login, which is made on first use: as an admin if asked, else as an editor. */
    public Endpoint login(String login, boolean admin) {
        if (login.isBlank()
                || login.getBytes(UTF_8).length > MAX_LOGIN_BYTES
                || login.matches("(?s)pg_.*|pecia_.*|public|none|.*\\p{Cntrl}.*")) {
            throw PeciaException.badInput("\"" + login + "\" cannot be a login. Use 1 to " + MAX_LOGIN_BYTES
                    + " bytes on one line, not public or none, and not starting with pg_ or pecia_.");
        }
        return control(() -> {
            logins.provide(login, admin);
            return new RestartingEndpoint(login);
        });
    }

    /** The server's superuser, in one of its databases. */
    public Endpoint superuser(String database) {
        return control(() -> logins.of(Cluster.SUPERUSER, database));
    }

    public int port() {
        return port;
    }

    /**
     * Restarts the server for a team, until this is closed. Port 0 is any free one.
     *
     * @param named the folder of the PostgreSQL to use, or null for the best one that is found
     */
    public Shared share(InetAddress address, int wanted, @Nullable Path named, Map<String, String> environment) {
        return control(() -> {
            Sharing sharing = new Sharing(folder);
            if (sharing.port().isPresent()) {
                throw PeciaException.badInput("This workspace is being served already, on port " + port + ".");
            }
            int chosen;
            try (ServerSocket trial = new ServerSocket(wanted, 1, address)) {
                chosen = trial.getLocalPort();
            } catch (IOException e) {
                throw new PeciaException(
                        PeciaException.Kind.BAD_INPUT,
                        "Cannot listen on " + address.getHostAddress() + ", port " + wanted + ": " + e.getMessage()
                                + ". Choose another with --listen or --port.",
                        e);
            }
            ProgramsChoice choice = cluster.choice(environment);
            ServerPrograms programs = named != null ? choice.named(named) : choice.best();
            try {
                return restart(address, chosen, programs);
            } catch (IOException | SQLException e) {
                if (named != null || programs.bundled() || programs.major() != Binaries.MAJOR) {
                    throw e;
                }
                String reason = "The PostgreSQL in " + programs.folder() + " did not start: " + e.getMessage();
                return restart(address, chosen, choice.bundled(List.of(reason)));
            }
        });
    }

    private Shared restart(InetAddress address, int chosen, ServerPrograms programs) throws IOException, SQLException {
        cluster.stop();
        shared = true;
        String fingerprint = new Sharing(folder).begin(name, address, chosen, programs);
        awaitReady();
        return new Shared(fingerprint, programs);
    }

    /** Starts the server again if it has died. */
    public void revive() {
        control(() -> {
            if (sign != null) {
                port = cluster.start();
            }
            return true;
        });
    }

    @Override
    public void close() {
        clock.shutdown();
        control(() -> {
            if (sign != null) {
                sign.close();
                sign = null;
                boolean last = LifeSign.living(folder).isEmpty();
                if (last && port > 0) {
                    backUpIfDue();
                }
                // Those who stay start it again as they need it, for this computer only.
                if (last || shared) {
                    cluster.stop();
                    new Sharing(folder).end();
                }
            }
            return true;
        });
    }

    private void prepare(@Nullable Path named, Map<String, String> environment) throws IOException {
        if (named == null && cluster.exists()) {
            return;
        }
        ProgramsChoice choice = cluster.choice(environment);
        ServerPrograms programs = named != null ? choice.named(named) : choice.best();
        cluster.remember(programs);
        if (!cluster.exists() && programs.major() != Binaries.MAJOR) {
            try {
                cluster.create(logins.newSuperuserPassword(), programs.folder(), programs.major());
            } catch (IOException e) {
                if (named != null) {
                    throw e;
                }
                System.getLogger(EmbeddedServer.class.getName())
                        .log(System.Logger.Level.WARNING, "The bundled PostgreSQL makes the workspace instead", e);
            }
        }
    }

    private boolean start() throws IOException, SQLException {
        sign = LifeSign.show(folder, name);
        if (!cluster.exists()) {
            cluster.create(logins.newSuperuserPassword());
        }
        if (!awaitReady()) {
            setUp();
        }
        var unused = clock.scheduleWithFixedDelay(this::backUpIfDue, 5, 30, TimeUnit.MINUTES);
        return true;
    }

    private void setUp() throws IOException, SQLException {
        logins.makeOwner();
        Endpoint owner = logins.of(Logins.OWNER, Logins.DATABASE);
        int version = Schema.version(owner);
        if (version < Schema.VERSION) {
            if (version > 0) {
                backups.beforeUpgrade(owner, version);
            }
            Schema.install(owner);
        }
        logins.empowerOwner();
    }

    private void backUpIfDue() {
        try {
            backups.ifDue(logins.of(Logins.OWNER, Logins.DATABASE));
        } catch (IOException e) {
            System.getLogger(EmbeddedServer.class.getName()).log(System.Logger.Level.WARNING, "No daily backup", e);
        }
    }

    /** An adopted server may still be starting, or be on its way down. Returns whether it is set up. */
    private boolean awaitReady() throws IOException, SQLException {
        long deadline = System.nanoTime() + STARTING.toNanos();
        while (true) {
            port = cluster.start();
            try {
                return logins.isSetUp();
            } catch (SQLException e) {
                if (!String.valueOf(e.getSQLState()).matches("57P..|0800[16]") || System.nanoTime() - deadline > 0) {
                    throw e;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
            }
        }
    }

    private <T> T control(ControlLock.Work<T> work) {
        try {
            return ControlLock.hold(folder, work);
        } catch (IOException | SQLException e) {
            throw failure(e);
        }
    }

    private PeciaException failure(Exception e) {
        String reason = e instanceof IOException io ? PeciaException.reason(io) : e.getMessage();
        return new PeciaException(
                PeciaException.Kind.UNREACHABLE, "Cannot run the embedded database in " + folder + ": " + reason, e);
    }

    /** Starts the server again if it has died, and follows it to its new port. */
    private final class RestartingEndpoint implements Endpoint {
        private final String login;

        RestartingEndpoint(String login) {
            this.login = login;
        }

        @Override
        public Connection connect() throws SQLException {
            try {
                try {
                    return logins.connect(login);
                } catch (SQLException e) {
                    revive();
                    return logins.connect(login);
                }
            } catch (IOException e) {
                throw failure(e);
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

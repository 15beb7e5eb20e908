package org.pecia.app.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.app.Child;
import org.pecia.app.Run;
import org.pecia.app.cli.Main;
import org.pecia.locking.testing.MySqlServer;

/** What {@code lock run} must do on a real server of every kind but PostgreSQL. */
abstract class LockRunContract {
    static final String PASSWORD = MySqlServer.PASSWORD;

    @TempDir
    Path home;

    private final List<Child> children = new ArrayList<>();
    private final List<ProcessHandle> commands = new ArrayList<>();

    /** For the login {@code writer}, with {@link #PASSWORD}. */
    abstract String url();

    abstract String missingDatabase();

    /** Ends every lock from the server's side. */
    abstract void takeAway() throws Exception;

    @AfterEach
    void endProcesses() {
        children.forEach(Child::close);
        commands.forEach(ProcessHandle::destroyForcibly);
    }

    @Test
    void aWaiterGetsInOnlyAfterTheHolderIsKilled() throws Exception {
        Child holder = hold("killed");
        Child waiter = start("killed", "--wait", "80", "--", "sh", "-c", "echo in; exit 9");
        Run.of(environment(url(), Map.of()), "", "lock", "run", "killed", "--wait", "1.3", "--", "true")
                .failed(3, "\"killed\" is held by ");
        assertThat(waiter.isAlive()).isTrue();
        assertThat(waiter.out()).isEmpty();
        holder.close();
        assertThat(waiter.exit()).as(waiter.err()).isEqualTo(9);
        assertThat(waiter.out()).isEqualTo("in\n");
        assertThat(waiter.err()).isEmpty();
    }

    @Test
    void aLostLockStopsTheCommand() throws Exception {
        Child holder = hold("lost", "--permits", "2");
        assertThat(Run.of(environment(url(), Map.of()), "", "lock", "run", "lost", "--permits", "2", "--", "true")
                        .out())
                .isEmpty();
        takeAway();
        assertThat(holder.exit()).isEqualTo(4);
        assertThat(holder.err())
                .contains("\"lost\" was lost", "The command was stopped.")
                .hasLineCount(1);
        await().until(() -> commands.get(0).info().command().isEmpty());
    }

    @Test
    void aWrongPasswordAMissingDatabaseAndAMissingServerAreToldApart() throws Exception {
        run(url().replace(PASSWORD, PASSWORD + "x")).failed(6, "refused the login \"writer\" or its password");
        run(url().replace("writer:", "stranger:")).failed(6, "refused the login \"stranger\"");
        run(url().replace(":" + PASSWORD, "")).failed(6, "wants a password");
        run(url().replaceFirst("/\\w+$", "/" + missingDatabase())).failed(5, "no database", missingDatabase());
        try (Socket closed = closedPort()) {
            run(url().replaceFirst(":\\d+/", ":" + closed.getLocalPort() + "/"))
                    .failed(5, "Cannot reach", "nothing listens");
        }
    }

    @Test
    void theVariablesFillInWhatTheUrlLacksAndYieldToItsPassword() {
        String bare = url().replace("writer:" + PASSWORD + "@", "");
        assertThat(run(bare, Map.of("PECIA_USER", "writer", "PECIA_PASSWORD", PASSWORD))
                        .out())
                .isEmpty();
        assertThat(run(url(), Map.of("PECIA_USER", "editor", "PECIA_PASSWORD", "of the workspace"))
                        .out())
                .isEmpty();
        run(url(), Map.of(), "--user", "editor").failed(6, "\"editor\"");
    }

    /** Keeps a port of loopback on which nothing listens. */
    static Socket closedPort() throws IOException {
        Socket socket = new Socket();
        socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        return socket;
    }

    Run run(String url) {
        return run(url, Map.of());
    }

    Run run(String url, Map<String, String> variables, String... options) {
        List<String> arguments = new ArrayList<>(List.of("lock", "run", "job"));
        arguments.addAll(List.of(options));
        arguments.addAll(List.of("--", "true"));
        Run run = Run.of(environment(url, variables), "", arguments.toArray(String[]::new));
        assertThat(run.err()).doesNotContain(PASSWORD);
        return run;
    }

    /** A process that holds the lock, with a command that never ends. */
    Child hold(String... request) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(request));
        arguments.addAll(List.of("--", "sh", "-c", "echo $$; echo started; exec sleep 600"));
        Child holder = start(arguments.toArray(String[]::new)).awaitLine("started");
        ProcessHandle.of(Long.parseLong(holder.out().lines().findFirst().orElseThrow()))
                .ifPresent(commands::add);
        return holder;
    }

    private Child start(String... request) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("lock", "run", "--db", url()));
        arguments.addAll(List.of(request));
        Child child = new Child(Main.class, home, Map.of(), arguments.toArray(String[]::new));
        children.add(child);
        return child;
    }

    private Map<String, String> environment(String url, Map<String, String> more) {
        Map<String, String> environment = new HashMap<>(Map.of("PECIA_HOME", home.toString(), "PECIA_DB", url));
        environment.putAll(more);
        return environment;
    }
}

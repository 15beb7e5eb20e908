package org.pecia.app.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.pecia.persistence.TestDatabase;

/** The server's processes of the login {@code writer}, as Linux sees them. */
record Backends(TestDatabase database) {
    List<String> pids() throws SQLException {
        return database.query("superuser", "SELECT pid FROM pg_stat_activity WHERE usename = 'writer'");
    }

    ProcessHandle server() throws SQLException {
        String checkpointer = database.query(
                        "superuser", "SELECT pid FROM pg_stat_activity WHERE backend_type = 'checkpointer'")
                .get(0);
        return ProcessHandle.of(Long.parseLong(checkpointer))
                .flatMap(ProcessHandle::parent)
                .orElseThrow();
    }

    /** The processor time of the whole server, with that of the processes which have ended. */
    Duration serverCpu() {
        try {
            ProcessHandle server = server();
            String[] stat =
                    Files.readString(Path.of("/proc/" + server.pid() + "/stat")).split(" ", -1);
            long ticks = Arrays.stream(stat, 13, 17).mapToLong(Long::parseLong).sum();
            return server.children().map(Backends::exactCpu).reduce(Duration.ofMillis(10 * ticks), Duration::plus);
        } catch (IOException | SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Java counts in ticks of 10 ms, which is more than an idle backend takes in a minute. */
    private static Duration exactCpu(ProcessHandle process) {
        try {
            return Duration.ofNanos(Long.parseLong(Files.readString(Path.of("/proc/" + process.pid() + "/schedstat"))
                    .split(" ", -1)[0]));
        } catch (IOException ended) {
            return Duration.ZERO;
        }
    }

    static Duration cpu(ProcessHandle process) {
        return process.info().totalCpuDuration().orElse(Duration.ZERO);
    }

    /** Memory that processes share is divided between them. */
    double megabytes() throws SQLException {
        double sum = 0;
        for (String pid : pids()) {
            try {
                sum += Double.parseDouble(Files.readString(Path.of("/proc", pid, "smaps_rollup"))
                                .replaceAll("(?s).*?\nPss:\\s*(\\d+).*", "$1"))
                        / 1024;
            } catch (IOException | NumberFormatException ended) {
                // It has none now.
            }
        }
        return sum;
    }
}

package org.pecia.app.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.pecia.persistence.TestDatabase;

/** The server's processes of the login {@code writer} that meet a condition on pg_stat_activity, as Linux sees them. */
record Backends(TestDatabase database, String condition) {

    List<String> pids() throws SQLException {
        return database.query(
                "superuser", "SELECT pid FROM pg_stat_activity WHERE usename = 'writer' AND " + condition);
    }

    /** The processor time of the whole server, with that of the processes which have ended. */
    Duration serverCpu() {
        try {
            ProcessHandle server = ProcessHandle.of(Long.parseLong(pids().get(0)))
                    .flatMap(ProcessHandle::parent)
                    .orElseThrow();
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

    /**
     * Linux's autogroups give each backend as much of the processor as this whole JVM, which stands for all the editors'
     * computers and would stand still for seconds in a burst. After this, about 70 backends weigh as much as it does.
     */
    void shareFairly() throws SQLException, InterruptedException {
        for (String pid : pids()) {
            Path group = Path.of("/proc", pid, "autogroup");
            for (int tries = 0; tries < 3 && Files.isWritable(group); tries++) {
                try {
                    Files.writeString(group, "19", StandardOpenOption.WRITE);
                    break;
                } catch (IOException tooSoon) {
                    // Only root may do it more often than ten times a second.
                    Thread.sleep(110);
                }
            }
        }
    }
}

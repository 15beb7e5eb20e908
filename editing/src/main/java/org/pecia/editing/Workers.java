package org.pecia.editing;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Stream;

/**
 * The threads and the clock of one window. Each executor runs its tasks in order.
 *
 * @param ui runs the window; all state is touched there
 * @param leases short calls on the lease session, whose order the edits rely on
 * @param reads whatever needs a pooled connection, and may be slow
 * @param jobs imports, exports and other work that may take minutes
 * @param connector opens the lease session
 * @param files writes drafts, whatever the database is doing
 * @param texts searches and compares texts that are at hand, so that a slow link delays none of it
 */
public record Workers(
        Executor ui,
        Executor leases,
        Executor reads,
        Executor jobs,
        Executor connector,
        Executor files,
        Executor texts,
        Timers timers,
        Runnable shutDown) {
    public static Workers start(Executor ui) {
        List<ScheduledExecutorService> threads = Stream.of("leases", "reads", "jobs", "connector", "files", "texts")
                .map(Threads::serial)
                .toList();
        return new Workers(
                ui,
                threads.get(0),
                threads.get(1),
                threads.get(2),
                threads.get(3),
                threads.get(4),
                threads.get(5),
                Timers.of(threads.get(4), ui),
                () -> threads.forEach(ExecutorService::shutdown));
    }
}

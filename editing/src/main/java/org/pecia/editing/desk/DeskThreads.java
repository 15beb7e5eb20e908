package org.pecia.editing.desk;

import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Stream;
import org.pecia.editing.Threads;

/**
 * The threads of one window.
 *
 * @param owner runs the window; all state is touched there
 * @param database serial: an edit relies on the order of its reads and writes
 * @param documents reads of whole documents
 * @param jobs imports, exports and other work that may take minutes
 * @param connector opens the lease session
 * @param drafts serial: writes drafts, whatever the database is doing
 */
public record DeskThreads(
        Executor owner,
        ExecutorService database,
        ExecutorService documents,
        ExecutorService jobs,
        ScheduledExecutorService connector,
        ScheduledExecutorService drafts) {

    public static DeskThreads around(Executor owner) {
        return new DeskThreads(
                owner,
                Threads.serial("database"),
                Threads.serial("documents"),
                Threads.serial("jobs"),
                Threads.serial("connector"),
                Threads.serial("drafts"));
    }

    void shutDown() {
        Stream.of(database, documents, jobs, connector, drafts).forEach(ExecutorService::shutdown);
    }
}

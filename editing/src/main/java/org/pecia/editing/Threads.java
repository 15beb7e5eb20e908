package org.pecia.editing;

import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;

/** Makes the background threads. All are daemons, so none can keep a process alive. */
public final class Threads {
    private Threads() {}

    public static ThreadFactory named(String name) {
        return named(name, 0);
    }

    public static ThreadFactory named(String name, long stackBytes) {
        return task -> {
            Thread thread = new Thread(null, task, name, stackBytes);
            thread.setDaemon(true);
            return thread;
        };
    }

    /** One thread that runs its tasks in order. What is handed in after its shutdown is dropped. */
    public static ScheduledExecutorService serial(String name) {
        var executor = new ScheduledThreadPoolExecutor(1, named(name), new ThreadPoolExecutor.DiscardPolicy());
        executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        return executor;
    }
}

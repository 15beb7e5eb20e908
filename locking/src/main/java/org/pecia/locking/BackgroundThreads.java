package org.pecia.locking;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The library's daemon threads, shared by all locks so that taking one starts none. They end when idle. */
final class BackgroundThreads {
    /** For work that may block. */
    static final ExecutorService WORKERS = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, 5, TimeUnit.SECONDS, new SynchronousQueue<>(), daemons("lock-worker"));

    /** For work that never does. */
    static final ScheduledExecutorService TIMER = timer();

    /** How long {@link #shortly} may wait. */
    static final Duration SHORTLY = Duration.ofMillis(20);

    private static final List<Runnable> PENDING = new ArrayList<>();

    private BackgroundThreads() {}

    /** Runs it on the timer with whatever else comes meanwhile, so that many brief locks wake that thread only once. */
    static void shortly(Runnable work) {
        synchronized (PENDING) {
            if (PENDING.isEmpty()) {
                var unused = TIMER.schedule(BackgroundThreads::runPending, SHORTLY.toNanos(), TimeUnit.NANOSECONDS);
            }
            PENDING.add(work);
        }
    }

    private static void runPending() {
        List<Runnable> due;
        synchronized (PENDING) {
            due = List.copyOf(PENDING);
            PENDING.clear();
        }
        due.forEach(Runnable::run);
    }

    static void ignore(String what, Exception failure) {
        System.getLogger(Locks.class.getName()).log(System.Logger.Level.DEBUG, what, failure);
    }

    private static ScheduledExecutorService timer() {
        ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, daemons("lock-timer"));
        timer.setKeepAliveTime(5, TimeUnit.SECONDS);
        timer.allowCoreThreadTimeOut(true);
        return timer;
    }

    private static ThreadFactory daemons(String name) {
        return work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}

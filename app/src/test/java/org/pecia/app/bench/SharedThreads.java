package org.pecia.app.bench;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.pecia.editing.Threads;
import org.pecia.editing.Timers;
import org.pecia.editing.Workers;

/** A window's workers on threads that all windows share. With seven thousand of its own, one JVM would do little but switch. */
final class SharedThreads {
    private static final Executor POOL = Executors.newCachedThreadPool(Threads.named("window"));
    private static final ScheduledExecutorService CLOCK = Threads.serial("clock");

    private SharedThreads() {}

    static Workers workers() {
        Executor ui = new InOrder();
        return new Workers(
                ui,
                new InOrder(),
                new InOrder(),
                new InOrder(),
                new InOrder(),
                new InOrder(),
                new InOrder(),
                Timers.of(CLOCK, ui),
                () -> {});
    }

    private static final class InOrder implements Executor {
        private final Queue<Runnable> waiting = new ArrayDeque<>();
        private boolean running;

        @Override
        public synchronized void execute(Runnable task) {
            waiting.add(task);
            if (!running) {
                running = true;
                POOL.execute(this::runAll);
            }
        }

        private void runAll() {
            for (Runnable task = next(); task != null; task = next()) {
                task.run();
            }
        }

        private synchronized Runnable next() {
            running = !waiting.isEmpty();
            return waiting.poll();
        }
    }
}

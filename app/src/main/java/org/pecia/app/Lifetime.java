package org.pecia.app;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a command has opened, closed in reverse order whether the command ends or a signal ends it. */
public final class Lifetime {
    private static final int KILLED_BY_SIGNAL = 128;

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final AtomicReference<@Nullable Runnable> onSignal = new AtomicReference<>();

    /** A signal waits for the opening, or a server that is just starting would be left running. */
    public synchronized <T extends AutoCloseable> T open(Supplier<T> opening) {
        T resource = opening.get();
        opened.push(resource);
        return resource;
    }

    /** For a command that runs until it is stopped: the first signal only asks it to end. */
    public void onSignal(Runnable askToEnd) {
        onSignal.set(askToEnd);
    }

    public void signalled(int number) {
        Runnable askToEnd = onSignal.getAndSet(null);
        if (askToEnd != null) {
            askToEnd.run();
            return;
        }
        synchronized (this) {
            closeAll();
            System.exit(KILLED_BY_SIGNAL + number);
        }
    }

    public synchronized void closeAll() {
        while (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } catch (Exception e) {
                System.getLogger(Lifetime.class.getName()).log(System.Logger.Level.WARNING, "Closing failed", e);
            }
        }
    }
}

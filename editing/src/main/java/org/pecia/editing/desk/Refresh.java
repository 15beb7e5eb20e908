package org.pecia.editing.desk;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Tasks;

/** Reads something again on request. Requests that arrive during a read are answered by one more read. */
final class Refresh<T> {
    private final Tasks tasks;
    private final Supplier<Supplier<T>> read;
    private final Consumer<T> done;
    private boolean running;
    private boolean again;
    private boolean cutOff;

    /** {@code read} is asked on the owner's thread for the work to do on the worker's. */
    Refresh(Tasks tasks, Supplier<Supplier<T>> read, Consumer<T> done) {
        this.tasks = tasks;
        this.read = read;
        this.done = done;
    }

    boolean isRunning() {
        return running;
    }

    /** Reads again if the last read did not reach the database. */
    void retry() {
        if (cutOff) {
            request();
        }
    }

    void request() {
        cutOff = false;
        again = running;
        if (!running) {
            running = true;
            tasks.run(
                    read.get(),
                    result -> {
                        running = false;
                        done.accept(result);
                        if (again) {
                            request();
                        }
                    },
                    failure -> {
                        running = false;
                        cutOff = failure.kind() == PeciaException.Kind.UNREACHABLE;
                    });
        }
    }
}

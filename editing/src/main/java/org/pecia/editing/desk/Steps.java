package org.pecia.editing.desk;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Tasks;

/** Runs an edit's database work one step at a time, and asks for the next step after each. */
final class Steps {
    private final Tasks tasks;
    private final Runnable next;
    private boolean busy;
    private boolean paused;
    private boolean ended;

    Steps(Tasks tasks, Runnable next) {
        this.tasks = tasks;
        this.next = next;
    }

    boolean isBusy() {
        return busy;
    }

    /** Whether the last step failed. Trying again at once would only spin. */
    boolean isPaused() {
        return paused;
    }

    void resume() {
        paused = false;
    }

    boolean hasEnded() {
        return ended;
    }

    /** The result of a step that is under way will be ignored. */
    void end() {
        ended = true;
    }

    <T> void run(Supplier<T> work, Consumer<T> done, Consumer<PeciaException> failed) {
        busy = true;
        tasks.run(
                work,
                result -> finish(() -> done.accept(result)),
                failure -> finish(() -> {
                    paused = true;
                    failed.accept(failure);
                }));
    }

    private void finish(Runnable outcome) {
        busy = false;
        if (!ended) {
            outcome.run();
            next.run();
        }
    }
}

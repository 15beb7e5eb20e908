package org.pecia.editing;

import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Runs blocking work away from the thread that owns the state, and brings the result back to it. With a serial worker,
 * results arrive in the order in which the work was handed in.
 */
public record Tasks(Executor worker, Executor owner) {
    public <T> void run(Supplier<T> work, Consumer<T> done, Consumer<PeciaException> failed) {
        worker.execute(() -> {
            try {
                T result = work.get();
                owner.execute(() -> done.accept(result));
            } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
                PeciaException failure = PeciaException.from(e);
                if (failure.kind() == PeciaException.Kind.UNEXPECTED) {
                    System.getLogger(Tasks.class.getName()).log(System.Logger.Level.ERROR, "A task failed", e);
                }
                owner.execute(() -> failed.accept(failure));
            }
        });
    }

    public void run(Runnable work, Runnable done, Consumer<PeciaException> failed) {
        run(
                () -> {
                    work.run();
                    return true;
                },
                finished -> done.run(),
                failed);
    }
}

package org.pecia.editing.connection;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.pecia.editing.Tasks;
import org.pecia.editing.event.Changed;

/**
 * Something that is read from the database, and again on request. Requests that arrive during a read are answered by one
 * more. A read that is slow or has failed stands in {@link Services#delayed}, where the window shows it and it is tried again.
 */
public final class Loadable<T> {
    private static final long SLOW_MILLIS = 3000;

    private enum State {
        LOADED,
        LOADING,
        LOADING_AND_WANTED_AGAIN,
        FAILED
    }

    /** The work, and the thread that it belongs on. */
    public record Read<T>(Tasks on, Supplier<T> work) {}

    private final Services services;
    private final Supplier<Read<T>> read;
    private final Consumer<T> done;
    private State state = State.LOADED;
    private long finished;
    private String problem = "";

    /** {@code read} is asked on the UI thread each time. */
    public Loadable(Services services, Supplier<Read<T>> read, Consumer<T> done) {
        this.services = services;
        this.read = read;
        this.done = done;
    }

    /** For the same pooled read each time. */
    public static <T> Loadable<T> pooled(Services services, Supplier<T> work, Consumer<T> done) {
        return new Loadable<>(services, () -> new Read<>(services.readTasks(), work), done);
    }

    public boolean isLoading() {
        return state == State.LOADING || state == State.LOADING_AND_WANTED_AGAIN;
    }

    /** Why the last read failed; empty if it did not. */
    public String problem() {
        return problem;
    }

    public void retry() {
        if (state == State.FAILED) {
            request();
        }
    }

    public void request() {
        if (isLoading()) {
            state = State.LOADING_AND_WANTED_AGAIN;
        } else if (!services.isOpen().getAsBoolean()) {
            setDelayed(false);
        } else {
            state = State.LOADING;
            long before = finished;
            services.timers().after(SLOW_MILLIS, () -> {
                if (finished == before) {
                    setDelayed(true);
                }
            });
            Read<T> next = read.get();
            next.on().run(next.work(), this::loaded, failure -> {
                finished++;
                state = State.FAILED;
                problem = failure.getMessage();
                setDelayed(true);
            });
        }
    }

    private void loaded(T result) {
        boolean again = state == State.LOADING_AND_WANTED_AGAIN;
        finished++;
        state = State.LOADED;
        problem = "";
        setDelayed(false);
        if (services.isOpen().getAsBoolean()) {
            done.accept(result);
        }
        if (again && !isLoading()) {
            request();
        }
    }

    private void setDelayed(boolean delayed) {
        if (delayed ? services.delayed().add(this) : services.delayed().remove(this)) {
            services.tell(Changed.CONNECTION);
        }
    }
}

package org.pecia.editing.connection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pecia.editing.MemoryWatch;
import org.pecia.editing.Progress;
import org.pecia.editing.Tasks;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Notice;

/** Long work that the writer can watch and cancel. It goes on beside their editing. */
public final class Jobs {
    public enum Kind {
        IMPORT,
        EXPORT,
        COMPARE,

        LINKS,
        IMAGE,
        BACKUP,
        RENAME,
        DELETE,
        SYNC
    }

    /** A fraction below 0 is not known. */
    public record Status(Kind kind, String subject, double fraction) {}

    private final Services services;
    private final Tasks tasks;
    private final List<Job> running = new ArrayList<>();

    public Jobs(Services services) {
        this.services = services;
        this.tasks = new Tasks(services.workers().jobs(), services.workers().ui());
    }

    /** The oldest that has not ended. */
    public Optional<Status> status() {
        return running.stream().findFirst().map(job -> new Status(job.kind, job.subject, job.percent / 100.0));
    }

    /** Stops it at its next step. What it has finished stays. */
    public void cancel() {
        running.stream().findFirst().ifPresent(job -> job.cancelled = true);
    }

    public <T> void start(Kind kind, String subject, Function<Progress, T> work, Consumer<T> done) {
        start(tasks, kind, subject, work, done, () -> {});
    }

    public <T> void start(Kind kind, String subject, Function<Progress, T> work, Consumer<T> done, Runnable atLast) {
        start(tasks, kind, subject, work, done, atLast);
    }

    /** {@code atLast} runs however it ends. */
    public <T> void start(
            Tasks on, Kind kind, String subject, Function<Progress, T> work, Consumer<T> done, Runnable atLast) {
        Job job = new Job(kind, subject);
        running.add(job);
        services.tell(Changed.JOB);
        Consumer<Runnable> finish = outcome -> {
            running.remove(job);
            outcome.run();
            atLast.run();
            services.tell(Changed.JOB);
        };
        on.run(
                () -> {
                    try {
                        return Optional.of(work.apply(new MemoryWatch(job)));
                    } catch (RuntimeException e) {
                        // A library may have wrapped the cancellation.
                        if (job.cancelled) {
                            return Optional.<T>empty();
                        }
                        throw e;
                    }
                },
                result ->
                        finish.accept(() -> result.ifPresentOrElse(done, () -> services.notice(Notice.Kind.CANCELLED))),
                failure -> finish.accept(() -> services.failed(failure)));
    }

    private final class Job implements Progress {
        private final Kind kind;
        private final String subject;
        private volatile int percent = -1;
        private volatile boolean cancelled;

        Job(Kind kind, String subject) {
            this.kind = kind;
            this.subject = subject;
        }

        @Override
        public void report(double fraction) {
            if (cancelled) {
                throw new CancellationException();
            }
            int now = (int) (100 * fraction);
            if (now > Math.max(0, percent)) {
                percent = now;
                tasks.owner().execute(() -> services.tell(Changed.JOB));
            }
        }
    }
}

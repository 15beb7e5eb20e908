package org.pecia.editing.workspace;

import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.Tasks;
import org.pecia.editing.Threads;
import org.pecia.editing.connection.Jobs;
import org.pecia.editing.connection.Services;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Notice;
import org.pecia.editing.sync.SavedSyncs;
import org.pecia.editing.sync.Sync;
import org.pecia.editing.sync.SyncReport;
import org.pecia.editing.sync.SyncSetup;

/** The syncs that this window runs, once or by themselves. */
public final class Syncing {
    private static final long PAUSE_MILLIS = 3000;

    /** Longer, as each round with a change makes a commit. */
    private static final long GIT_PAUSE_MILLIS = 20_000;

    /**
     * A sync, and how its last round ended.
     *
     * @param report null before the first round, and after one that failed
     */
    public record Status(
            SavedSyncs.Saved sync,
            @Nullable SyncReport report,
            String failure,
            @Nullable Instant at) {}

    private final Services services;
    private final Jobs jobs;
    private final Path home;
    private final SavedSyncs saved;
    private final FileConflicts conflicts;

    /** Its own, as a remote may keep it waiting for minutes. */
    private final ExecutorService thread = Threads.serial("sync");

    private final Tasks tasks;
    private final Map<SyncSetup, Status> syncs = new LinkedHashMap<>();
    private final Set<SyncSetup> watching = new HashSet<>();
    private volatile boolean stopped;

    Syncing(Services services, OpenWorkspace workspace, Jobs jobs, Path home) {
        this.services = services;
        this.jobs = jobs;
        this.home = home;
        saved = new SavedSyncs(home, services.workspace());
        tasks = new Tasks(thread, services.workers().ui());
        conflicts = new FileConflicts(
                services, workspace, () -> List.copyOf(syncs.values()).forEach(status -> run(status.sync(), false)));
    }

    public List<Status> all() {
        return List.copyOf(syncs.values());
    }

    public FileConflicts conflicts() {
        return conflicts;
    }

    /** Adds a sync and runs it. */
    public void add(SavedSyncs.Saved sync) {
        change(sync);
        run(sync, false);
    }

    public void change(SavedSyncs.Saved sync) {
        Status old = syncs.get(sync.setup());
        set(old == null ? new Status(sync, null, "", null) : new Status(sync, old.report(), old.failure(), old.at()));
        keep();
        watch(sync.setup());
    }

    /** Both sides stay as they are. */
    public void remove(SavedSyncs.Saved sync) {
        syncs.remove(sync.setup());
        keep();
        services.tell(Changed.SYNC);
    }

    /** One round that the writer can watch and cancel. */
    public void run(SavedSyncs.Saved sync, boolean startOver) {
        if (services.requireConnection() && !stopped) {
            jobs.start(
                    tasks,
                    Jobs.Kind.SYNC,
                    sync.folder(),
                    progress -> round(sync, startOver, progress),
                    status -> {
                        ended(status);
                        SyncReport report = status.report();
                        services.tell(
                                report == null
                                        ? Notice.of(Notice.Kind.FAILED, status.failure())
                                        : Notice.of(
                                                report.isInStep() ? Notice.Kind.SYNCED : Notice.Kind.SYNCED_IN_PART,
                                                String.valueOf(report.pulled().size()),
                                                String.valueOf(report.pushed().size())));
                    },
                    () -> {});
        }
    }

    void start() {
        services.fileTasks()
                .run(
                        saved::read,
                        found -> found.forEach(sync -> {
                            set(new Status(sync, null, "", null));
                            watch(sync.setup());
                        }),
                        services::failed);
    }

    void refresh() {
        conflicts.refresh();
    }

    /** A round that is running ends at its next step. */
    void stop() {
        stopped = true;
        thread.shutdown();
    }

    private void watch(SyncSetup setup) {
        if (watching.add(setup)) {
            pause(setup, PAUSE_MILLIS);
        }
    }

    private void pause(SyncSetup setup, long millis) {
        if (stopped) {
            return;
        }
        services.timers().after(millis, () -> {
            Status status = syncs.get(setup);
            Runnable again = () -> pause(setup, setup.git() ? GIT_PAUSE_MILLIS : PAUSE_MILLIS);
            if (stopped || status == null || !status.sync().watched()) {
                watching.remove(setup);
            } else if (services.isOnline()) {
                tasks.run(
                        () -> round(status.sync(), false, Progress.NONE),
                        now -> {
                            ended(now);
                            again.run();
                        },
                        failure -> again.run());
            } else {
                again.run();
            }
        });
    }

    private Status round(SavedSyncs.Saved which, boolean startOver, Progress progress) {
        Progress unlessStopped = fraction -> {
            if (stopped) {
                throw new CancellationException();
            }
            progress.report(fraction);
        };
        Sync sync = new Sync(services.workspace(), services.parser(), home, which.setup());
        try {
            if (startOver) {
                sync.startOver(unlessStopped);
            }
            return new Status(
                    which, sync.run(unlessStopped), "", services.timers().now());
        } catch (PeciaException e) {
            return new Status(which, null, e.getMessage(), services.timers().now());
        } catch (RuntimeException e) {
            if (e instanceof CancellationException && !stopped) {
                throw e;
            }
            return new Status(
                    which,
                    null,
                    PeciaException.from(e).getMessage(),
                    services.timers().now());
        }
    }

    private void ended(Status status) {
        Status current = syncs.get(status.sync().setup());
        if (current != null) {
            set(new Status(current.sync(), status.report(), status.failure(), status.at()));
        }
        if (status.report() != null && !status.report().notes().isEmpty()) {
            services.notice(
                    Notice.Kind.WARNINGS, String.join(" ", status.report().notes()));
        }
    }

    private void set(Status status) {
        syncs.put(status.sync().setup(), status);
        services.tell(Changed.SYNC);
    }

    private void keep() {
        List<SavedSyncs.Saved> all = syncs.values().stream().map(Status::sync).toList();
        services.fileTasks().run(() -> saved.write(all), () -> {}, services::failed);
    }
}

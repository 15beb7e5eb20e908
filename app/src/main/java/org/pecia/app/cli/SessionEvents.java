package org.pecia.app.cli;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.pecia.editing.Workspace;
import org.pecia.editing.lease.LeaseSession;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.lease.Sighting;
import org.pecia.locking.LockState;

/** Wakes a command when its session has news, or a signal asks it to stop. */
final class SessionEvents implements LeaseSession.Listener {
    private final Semaphore news = new Semaphore(0);
    private volatile Presence pulse = Presence.NOBODY;
    private volatile boolean stopped;

    @Override
    public void stateChanged(LockState state) {
        news.release();
    }

    @Override
    public void pulse(Sighting sighting) {
        pulse = sighting.presence();
        news.release();
    }

    Presence pulse() {
        return pulse;
    }

    void hinted(Workspace.Hint hint) {
        if (!hint.typing()) {
            news.release();
        }
    }

    void stop() {
        stopped = true;
        news.release();
    }

    boolean isStopped() {
        return stopped;
    }

    void awaitNews(Duration most) throws InterruptedException {
        if (news.tryAcquire(most.toNanos(), TimeUnit.NANOSECONDS)) {
            news.drainPermits();
        }
    }
}

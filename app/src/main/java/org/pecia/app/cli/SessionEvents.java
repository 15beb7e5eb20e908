package org.pecia.app.cli;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.lease.HeartbeatReport;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.Notification;

/** Wakes a command when its session has news, or a signal asks it to stop. */
final class SessionEvents implements LeaseSession.Listener {
    private final Semaphore news = new Semaphore(0);
    private volatile Presence presence = Presence.NOBODY;
    private volatile boolean stopped;

    @Override
    public void stateChanged(Connectivity state) {
        news.release();
    }

    @Override
    public void heartbeat(HeartbeatReport report) {
        if (report instanceof HeartbeatReport.Full full) {
            presence = full.presence();
        } else if (report instanceof HeartbeatReport.Brief brief && !brief.agreesWith(presence)) {
            presence = Presence.NOBODY;
        }
        news.release();
    }

    Presence presence() {
        return presence;
    }

    void hinted(Notification hint) {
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

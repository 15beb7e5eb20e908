package org.pecia.editing.open;

import org.jspecify.annotations.Nullable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.event.Notice;
import org.pecia.editing.text.Splice;

/** Keeps the keys that are typed while the caret is on its way to a place that has not arrived, so that a slow link changes nothing. */
public final class TypeAhead {
    private static final long PATIENCE_MILLIS = 10_000;

    private final Services services;
    private @Nullable StringBuilder keys;
    private long journeys;
    private boolean continuing;

    public TypeAhead(Services services) {
        this.services = services;
    }

    /** One wait for a place. It is over when the writer goes elsewhere. */
    public final class Wait {
        private final long journey = ++journeys;

        /** Goes on to the place that has been found, with the keys so far. Nothing happens if the writer no longer waits. */
        public void goOn(Runnable go) {
            if (isCurrent()) {
                continuing = true;
                go.run();
            }
        }

        public void giveUp() {
            if (isCurrent()) {
                cancel();
            }
        }

        private boolean isCurrent() {
            return journey == journeys && keys != null;
        }
    }

    /** Starts keeping keys. Those for an earlier place must not go to this one. */
    public Wait begin() {
        if (!continuing) {
            cancel();
            keys = new StringBuilder();
        }
        continuing = false;
        Wait wait = new Wait();
        services.timers().after(PATIENCE_MILLIS, wait::giveUp);
        return wait;
    }

    public boolean isWaiting() {
        return keys != null;
    }

    /** The writer is shown what they had typed. */
    public void cancel() {
        String lost = take();
        if (!lost.isEmpty()) {
            services.notice(Notice.Kind.KEYS_NOT_PLACED, lost);
        }
    }

    /** Takes a change that was meant for the caret. A deletion is Backspace. */
    public void add(Splice change) {
        if (keys == null) {
            services.notice(Notice.Kind.KEYS_NOT_PLACED, change.inserted());
        } else if (!change.inserted().isEmpty()) {
            keys.append(change.inserted());
        } else if (!keys.isEmpty()) {
            keys.setLength(keys.offsetByCodePoints(keys.length(), -1));
        }
    }

    String take() {
        String typed = keys == null ? "" : keys.toString();
        keys = null;
        return typed;
    }
}

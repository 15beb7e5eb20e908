package org.pecia.editing;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stops long work that has all but run out of memory. Java's serial collector does not give up while it can free a few
 * bytes, so such work would seem to hang.
 */
public final class MemoryWatch implements Progress {
    private static final Duration PERIOD = Duration.ofSeconds(10);
    private static final double MOST_TIME_COLLECTING = 0.7;
    private static final double NEARLY_FULL = 0.7;

    /** One collection of a large heap can take most of a period, and still free plenty. */
    private static final int FEWEST_COLLECTIONS = 4;

    /** The collections since Java started, and the share of the largest heap that is in use. */
    record Reading(long collections, Duration collecting, double used) {}

    private final Progress next;
    private final LongSupplier nanos;
    private final Supplier<Reading> heap;
    private long since;
    private @Nullable Reading last;

    public MemoryWatch(Progress next) {
        this(next, System::nanoTime, MemoryWatch::read);
    }

    MemoryWatch(Progress next, LongSupplier nanos, Supplier<Reading> heap) {
        this.next = next;
        this.nanos = nanos;
        this.heap = heap;
        this.since = nanos.getAsLong();
    }

    @Override
    public void report(double fraction) {
        next.report(fraction);
        long passed = nanos.getAsLong() - since;
        if (passed < PERIOD.toNanos()) {
            return;
        }
        Reading now = heap.get();
        if (last != null
                && now.used() > NEARLY_FULL
                && now.collections() - last.collections() >= FEWEST_COLLECTIONS
                && now.collecting().minus(last.collecting()).toNanos() > MOST_TIME_COLLECTING * passed) {
            throw new OutOfMemoryError("Most of the time goes into collecting garbage");
        }
        last = now;
        since += passed;
    }

    private static Reading read() {
        long collections = 0;
        long millis = 0;
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            collections += collector.getCollectionCount();
            millis += collector.getCollectionTime();
        }
        Runtime java = Runtime.getRuntime();
        return new Reading(
                collections,
                Duration.ofMillis(millis),
                (double) (java.totalMemory() - java.freeMemory()) / java.maxMemory());
    }
}

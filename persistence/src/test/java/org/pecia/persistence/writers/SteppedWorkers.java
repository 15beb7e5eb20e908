package org.pecia.persistence.writers;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.pecia.editing.Timers;
import org.pecia.editing.Workers;

/** A window's threads and clock, which move only when the test says so. */
final class SteppedWorkers implements Timers {
    private record Due(long at, long order, Runnable action) {}

    final Deque<Runnable> ui = new ArrayDeque<>();
    final Deque<Runnable> leases = new ArrayDeque<>();
    final Deque<Runnable> reads = new ArrayDeque<>();
    final Deque<Runnable> connector = new ArrayDeque<>();
    final Deque<Runnable> files = new ArrayDeque<>();
    private final PriorityQueue<Due> timers =
            new PriorityQueue<>(Comparator.comparingLong(Due::at).thenComparingLong(Due::order));
    private long now;

    private long scheduled;

    Workers workers() {
        return new Workers(
                ui::add, leases::add, reads::add, reads::add, connector::add, files::add, files::add, this, () -> {});
    }

    List<Deque<Runnable>> busy() {
        return Stream.of(ui, leases, reads, connector, files)
                .filter(queue -> !queue.isEmpty())
                .toList();
    }

    void runAll() {
        for (int tasks = 0; !busy().isEmpty(); tasks++) {
            assertThat(tasks)
                    .as("tasks in a row, as the core never comes to rest")
                    .isLessThan(2000);

            busy().get(0).remove().run();
        }
    }

    void pass(long millis) {
        now += millis;
        while (!timers.isEmpty() && timers.peek().at() <= now) {
            ui.add(timers.remove().action());
        }
    }

    @Override
    public long millis() {
        return now;
    }

    @Override
    public Instant now() {
        return Instant.ofEpochMilli(now + scheduled);
    }

    @Override
    public void after(long millis, Runnable action) {
        timers.add(new Due(now + millis, scheduled++, action));
    }
}

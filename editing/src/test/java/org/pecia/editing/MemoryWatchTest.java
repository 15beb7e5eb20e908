package org.pecia.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryWatchTest {
    private final List<Double> heard = new ArrayList<>();
    private Duration clock = Duration.ZERO;
    private MemoryWatch.Reading heap = new MemoryWatch.Reading(0, Duration.ZERO, 0);
    private final MemoryWatch watch = new MemoryWatch(heard::add, () -> clock.toNanos(), () -> heap);

    @Test
    void workThatMostlyCollectsGarbageInAFullHeapIsStoppedWithTheRemedy() {
        tenSeconds(3, 1, 0.5);
        tenSeconds(3, 1, 0.9);
        assertThatThrownBy(() -> tenSeconds(15, 8, 0.9))
                .satisfies(failure -> assertThat(PeciaException.from(failure)).hasMessageContaining("-Xmx"));
    }

    @ParameterizedTest
    @CsvSource({"15, 5, 0.99", "1, 9, 0.9", "40, 9, 0.3"})
    void workThatIsOnlySlowedGoesOn(int collections, int seconds, double used) {
        for (int i = 0; i < 5; i++) {
            tenSeconds(collections, seconds, used);
        }
        assertThat(heard).hasSize(5);
    }

    private void tenSeconds(int collections, int secondsCollecting, double used) {
        clock = clock.plusSeconds(10);
        heap = new MemoryWatch.Reading(
                heap.collections() + collections, heap.collecting().plusSeconds(secondsCollecting), used);
        watch.report(0.5);
    }
}

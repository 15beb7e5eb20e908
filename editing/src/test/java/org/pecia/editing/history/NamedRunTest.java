package org.pecia.editing.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NamedRunTest {
    @Test
    void aNamedRevisionIsTheLatestOfItsEntry() {
        List<HistoryStore.Revision> saves = Stream.of(6, 5, 4, 3, 2)
                .map(number ->
                        new HistoryStore.Revision(number, "writer", Instant.EPOCH, SaveRun.AUTOMATIC, null, "Plan", 1))
                .toList();

        assertThat(SaveRun.group(saves, Set.of(4L, 2L)))
                .extracting(run -> run.latest().number())
                .containsExactly(6L, 4L, 2L);
    }
}

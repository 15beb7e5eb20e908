package org.pecia.editing.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pecia.editing.history.HistoryStore.Revision;

class SaveRunTest {
    /** A small letter is an automatic save by that person, a capital one a save by hand, and a dash a quarter of an hour. */
    @ParameterizedTest
    @CsvSource({"aaaa, aaaa", "aaAaa, aa A aa", "aabb, aa bb", "ababcc, abab cc", "aa-aa, aa aa"})
    void automaticSavesInARowAreOneEntry(String saves, String entries) {
        List<Revision> latestFirst = new ArrayList<>();
        Instant time = Instant.parse("2026-01-01T12:00:00Z");
        for (int i = 0; i < saves.length(); i++) {
            char save = saves.charAt(i);
            time = time.minusSeconds(save == '-' ? 900 : 5);
            if (save != '-') {
                latestFirst.add(new Revision(
                        100L - latestFirst.size(),
                        String.valueOf(save),
                        time,
                        Character.isLowerCase(save) ? SaveRun.AUTOMATIC : null,
                        null,
                        "Plan",
                        1));
            }
        }

        assertThat(SaveRun.group(latestFirst, Set.of()).stream()
                        .map(run ->
                                run.revisions().stream().map(Revision::author).collect(Collectors.joining()))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(entries);
    }
}

package org.pecia.editing.sync;

import java.util.ArrayList;
import java.util.List;

/**
 * What a sync did, and what is left.
 *
 * @param pulled changes that came into Pecia
 * @param pushed changes that went to the files
 * @param waiting changes that a held section keeps for the next round
 * @param failed files that could not be read, written or taken in
 * @param skipped what is left out on purpose
 */
public record SyncReport(
        List<Item> pulled,
        List<Item> pushed,
        List<Item> conflicts,
        List<Item> waiting,
        List<Item> failed,
        List<Item> skipped,
        List<String> notes) {
    /** {@code detail} is a word such as "added" for a change, and else a sentence. */
    public record Item(String document, String file, String detail) {}

    SyncReport() {
        this(
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>());
    }

    public boolean isInStep() {
        return conflicts.isEmpty() && waiting.isEmpty() && failed.isEmpty();
    }

    /** What is left is found anew in each round. */
    void nextRound() {
        List.of(conflicts, waiting, failed, skipped).forEach(List::clear);
    }
}

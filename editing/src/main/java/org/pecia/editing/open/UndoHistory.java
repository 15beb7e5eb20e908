package org.pecia.editing.open;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.pecia.editing.text.Splice;

/** One writer's changes to a document, across sections and saves. It never takes back anybody else's. */
final class UndoHistory {
    private static final int MOST_STEPS = 1000;
    private static final long PAUSE_MILLIS = 1500;

    /** A change to make. {@code atEnd} says that what it inserts at a boundary belongs to the section before. */
    record Change(Splice splice, boolean atEnd) {}

    final Deque<Change> undo = new ArrayDeque<>();
    final Deque<Change> redo = new ArrayDeque<>();
    private long runEndsAt = Long.MIN_VALUE;

    /** Takes in a new change by its inverse. Keys that follow each other on one line are one step. */
    void add(Change inverse, boolean isKey, long now) {
        redo.clear();
        Splice added = inverse.splice();
        int removed = added.inserted().length();
        Change top = undo.peek();
        Splice run = top == null ? null : top.splice();
        if (run != null
                && isKey
                && removed <= 2
                && now < runEndsAt
                && added.start() <= run.end()
                && added.start() + removed >= run.start()) {
            undo.pop();
            undo.push(new Change(
                    new Splice(
                            Math.min(run.start(), added.start()),
                            Math.max(run.end(), added.start() + removed) - added.growth(),
                            added.inserted().substring(0, Math.max(0, run.start() - added.start()))
                                    + run.inserted()
                                    + added.inserted().substring(Math.min(removed, run.end() - added.start()))),
                    inverse.atEnd() || requireNonNull(top).atEnd()));
        } else {
            undo.push(inverse);
        }
        runEndsAt = isKey ? now + PAUSE_MILLIS : Long.MIN_VALUE;
        if (undo.size() > MOST_STEPS) {
            undo.removeLast();
        }
    }

    void endRun() {
        runEndsAt = Long.MIN_VALUE;
    }

    /** Moves the steps along with a change that is not the writer's. Those that it has cut into are dropped. */
    void carryThrough(Splice foreign) {
        carry(undo, foreign);
        carry(redo, foreign);
    }

    private void carry(Deque<Change> steps, Splice foreign) {
        List<Change> kept = new ArrayList<>();
        int start = foreign.start();
        int end = foreign.end();
        int growth = foreign.growth();
        for (Change step : steps) {
            Splice own = step.splice();
            if (start >= own.end() && (start > own.start() || end > start || step.atEnd())) {
                kept.add(step);
                start += own.growth();
                end += own.growth();
            } else if (end <= own.start()) {
                kept.add(new Change(own.shifted(growth), step.atEnd()));
            } else {
                // To the earlier steps, this one is now part of the foreign change.
                start = Math.min(start, own.start());
                end = Math.max(end, own.end()) + own.growth();
                growth -= own.growth();
                endRun();
            }
        }
        steps.clear();
        steps.addAll(kept);
    }
}

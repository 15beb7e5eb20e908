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

    /** A change to make. {@code atEnd} says that what it inserts at a boundary belongs to the section before. {@code goesOn} says that the change below it in its list belongs to the same step. */
    record Change(Splice splice, boolean atEnd, boolean goesOn) {
        Change(Splice splice, boolean atEnd) {
            this(splice, atEnd, false);
        }
    }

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
        if (undo.size() > MOST_STEPS
                && undo.stream().filter(change -> !change.goesOn()).count() > MOST_STEPS) {
            do {
                undo.removeLast();
            } while (undo.getLast().goesOn());
        }
    }

    /** Takes in a step of several changes by their inverses, the last in the text first. */
    void addAll(List<Change> inverses) {
        redo.clear();
        endRun();
        push(undo, inverses);
    }

    static void push(Deque<Change> steps, List<Change> step) {
        for (int i = step.size() - 1; i >= 0; i--) {
            steps.push(new Change(step.get(i).splice(), step.get(i).atEnd(), i < step.size() - 1));
        }
    }

    /** The changes of the latest step, if there is one. */
    static List<Change> top(Deque<Change> steps) {
        return steps.stream()
                .limit(steps.stream().takeWhile(Change::goesOn).count() + 1)
                .toList();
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
                kept.add(new Change(own.shifted(growth), step.atEnd(), step.goesOn()));
            } else {
                // To the earlier steps, this one is now part of the foreign change.
                start = Math.min(start, own.start());
                end = Math.max(end, own.end()) + own.growth();
                growth -= own.growth();
                endRun();
                if (!step.goesOn() && !kept.isEmpty()) {
                    Change above = kept.remove(kept.size() - 1);
                    kept.add(new Change(above.splice(), above.atEnd()));
                }
            }
        }
        steps.clear();
        steps.addAll(kept);
    }
}

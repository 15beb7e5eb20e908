package org.pecia.editing.merge;

import java.util.BitSet;
import java.util.List;

/**
 * Gives each run of changed tokens one canonical place. Where tokens repeat, as blank lines do, a run can slide without
 * changing what the diff means. Two sides that made the same change must put it in the same place, or it is merged twice.
 */
final class Runs {
    private final List<String> tokens;
    private final boolean[] changed;
    private int start;
    private int end;
    /** The unchanged tokens before the run. The other list has as many before the run that faces this one. */
    private int kept;

    private Runs(List<String> tokens, boolean[] changed) {
        this.tokens = tokens;
        this.changed = changed;
    }

    /** Joins runs that can meet, then leaves each facing a change in the other list if it can, else as late as it can. */
    static void settle(List<String> tokens, boolean[] changed, boolean[] other) {
        BitSet facing = new BitSet();
        int unchanged = 0;
        for (boolean isChanged : other) {
            if (isChanged) {
                facing.set(unchanged);
            } else {
                unchanged++;
            }
        }
        new Runs(tokens, changed).settleAll(facing);
    }

    /** The first unchanged position at or after {@code from}. */
    static int end(boolean[] changed, int from) {
        int end = from;
        while (end < changed.length && changed[end]) {
            end++;
        }
        return end;
    }

    private void settleAll(BitSet facing) {
        while (start < changed.length) {
            end = end(changed, start);
            if (end > start) {
                settleRun(facing);
            }
            start = end + 1;
            kept++;
        }
    }

    private void settleRun(BitSet facing) {
        int length;
        int earliest;
        do {
            length = end - start;
            while (start > 0 && tokens.get(start - 1).equals(tokens.get(end - 1))) {
                stepBack();
            }
            earliest = kept;
            while (end < changed.length && tokens.get(start).equals(tokens.get(end))) {
                changed[start++] = false;
                changed[end] = true;
                end = end(changed, end);
                kept++;
            }
        } while (end - start != length);
        int place = facing.previousSetBit(kept);
        while (place >= earliest && kept > place) {
            stepBack();
        }
    }

    private void stepBack() {
        changed[--start] = true;
        changed[--end] = false;
        kept--;
        while (start > 0 && changed[start - 1]) {
            start--;
        }
    }
}

package org.pecia.editing.open;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.pecia.editing.text.Splice;

class UndoHistoryTest {
    private final UndoHistory history = new UndoHistory();
    private String text = "one two";

    @Test
    void keysInARowAreOneStepAndAPauseStartsAnother() {
        type(3, "a", 0);
        type(4, "b", 100);
        type(5, "c", 5000);

        assertThat(undo()).isEqualTo("oneab two");
        assertThat(undo()).isEqualTo("one two");
    }

    @Test
    void undoFollowsItsWordsThroughAColleaguesChangeAndLeavesThat() {
        type(7, "!", 0);
        colleague(new Splice(0, 3, "ONE AND"));

        assertThat(undo()).isEqualTo("ONE AND two");
    }

    @Test
    void aStepThatAColleagueHasWrittenIntoIsDroppedAndEarlierOnesStay() {
        type(0, "A", 0);
        type(8, "xy", 5000);
        colleague(new Splice(9, 9, "-"));

        assertThat(undo()).isEqualTo("one twox-y");
        assertThat(history.undo).isEmpty();
    }

    private void type(int at, String keys, long millis) {
        text = new Splice(at, at, keys).applyTo(text);
        history.add(new UndoHistory.Change(new Splice(at, at + keys.length(), ""), false), true, millis);
    }

    private void colleague(Splice change) {
        text = change.applyTo(text);
        history.carryThrough(change);
    }

    private String undo() {
        text = history.undo.pop().splice().applyTo(text);
        return text;
    }
}

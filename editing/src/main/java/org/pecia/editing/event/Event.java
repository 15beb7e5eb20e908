package org.pecia.editing.event;

import java.util.List;
import org.pecia.editing.text.Splice;

/** Something that a window may have to show. It is told on the UI thread. */
public sealed interface Event
        permits Changed, Notice, Event.TextReplaced, Event.PageReplaced, Event.CaretMoved, Event.BlockLeftOpen {
    /** Parts of the open document's text were replaced, one after the other, and its selection has followed. */
    record TextReplaced(List<Splice> splices, boolean byWriter) implements Event {}

    /** The same for the page, which also has the suggested insertions, in its own offsets. */
    record PageReplaced(List<Splice> splices, boolean byWriter) implements Event {}

    /** The writer has gone to a place that may be out of view: to a section, or to a change that was undone. */
    record CaretMoved(boolean toSection) implements Event {}

    /** A save has stopped at a block that this line would close. */
    record BlockLeftOpen(String closingLine) implements Event {}
}

package org.pecia.editing.desk;

import java.util.List;
import org.pecia.editing.document.Passage;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.merge.Resolution;

/** A stale save that waits for the writer. Its merge may be clean; it is shown all the same. */
public record Conflict(Passage theirs, List<Comparison> rows) {
    public Resolution newResolution() {
        return new Resolution(rows.stream().map(Comparison::chunk).toList());
    }
}

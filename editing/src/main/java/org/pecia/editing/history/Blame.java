package org.pecia.editing.history;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.merge.Diff;

/** Lines in a row that one revision wrote. */
public record Blame(long revision, String author, String text) {
    /** Traces the lines of the last version through all of them. */
    public static List<Blame> of(List<SectionText> versions) {
        List<String> lines = List.of();
        List<SectionText> writers = List.of();
        for (SectionText version : versions) {
            List<String> next = version.text().lines().toList();
            List<SectionText> earlier = writers;
            List<SectionText> now = new ArrayList<>(Collections.nCopies(next.size(), version));
            Diff.forEachCommon(lines, next, (before, after) -> now.set(after, earlier.get(before)));
            lines = next;
            writers = now;
        }
        List<Blame> runs = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= lines.size(); i++) {
            if (i == lines.size()
                    || writers.get(i).revision() != writers.get(start).revision()) {
                runs.add(new Blame(
                        writers.get(start).revision(),
                        writers.get(start).author(),
                        String.join("\n", lines.subList(start, i))));
                start = i;
            }
        }
        return runs;
    }
}

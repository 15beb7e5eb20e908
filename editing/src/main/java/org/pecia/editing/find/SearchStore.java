package org.pecia.editing.find;

import java.util.List;
import java.util.UUID;
import org.pecia.editing.Progress;
import org.pecia.editing.merge.Anchor;

/** The workspace's search. Blocks. */
public interface SearchStore {
    /** A section that was found, and its line to show, which starts about {@code start} characters in. */
    record Line(UUID document, String documentName, UUID section, String title, String text, int start) {}

    /** Indexes what has changed. A search would do that too, but in silence. Only work of over a second is reported. */
    void updateIndex(Progress progress);

    /** The best first. */
    List<Line> search(String query, int most);

    /** Sections by the words in their titles. A line's text is the title. */
    List<Line> titles(String words, int most);

    default List<Hit> hits(String query, int most) {
        return search(query, most).stream()
                .map(line -> {
                    Anchor place = Folding.find(query, line.text());
                    return Hit.at(place, line.section(), line.title())
                            .inDocument(line.document(), line.documentName(), line.start());
                })
                .toList();
    }
}

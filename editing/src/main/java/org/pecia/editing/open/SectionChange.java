package org.pecia.editing.open;

import java.util.List;
import java.util.UUID;
import org.pecia.editing.markdown.Headings;
import org.pecia.editing.text.Lines;
import org.pecia.editing.text.Splice;

/**
 * What a change of the document's text does to its sections.
 *
 * @param text what the sections from first to last come to
 * @param beheaded the sections whose headings it deletes
 */
record SectionChange(
        int first,
        int last,
        String text,
        UndoHistory.Change inverse,
        List<UUID> beheaded,
        boolean joinsTheSectionBefore) {
    static SectionChange of(ShownText shown, UndoHistory.Change change) {
        Splice splice = change.splice();
        int first = shown.indexAt(change.atEnd() ? Math.max(0, splice.start() - 1) : splice.start());
        int last = splice.end() > splice.start() ? shown.indexAt(splice.end() - 1) : first;
        String before = ShownText.join(shown.between(first, last));
        Splice within = splice.shifted(-shown.start(first));
        String after = within.applyTo(before);
        if (!Lines.ended(after).equals(after) && shown.start(last + 1) < shown.length()) {
            // The next heading has joined this line.
            last = shown.indexAt(shown.start(last + 1));
            after += shown.get(last).text();
        }
        boolean joins = shown.start(first) > 0 && !after.isEmpty() && Headings.opens(before) && !Headings.opens(after);
        List<UUID> beheaded = shown.between(first, last).stream()
                .filter(section -> !section.text().isEmpty()
                        && !splice.inserted().startsWith("#")
                        && splice.start() <= shown.start(section.id())
                        && splice.end() >= shown.start(section.id()) + Lines.endOf(section.text(), 0))
                .map(ShownSection::id)
                .toList();
        Splice inverse = new Splice(
                splice.start(),
                splice.start() + splice.inserted().length(),
                before.substring(within.start(), within.end()));
        return new SectionChange(
                first,
                last,
                after,
                new UndoHistory.Change(inverse, within.end() == before.length() && within.start() > 0),
                beheaded,
                joins);
    }
}

package org.pecia.editing.open;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.text.Lines;
import org.pecia.editing.text.Splice;

/** A section's share of the text on the screen. It is empty once an unsaved change has joined it to the one before. */
public record ShownSection(UUID id, String text) {
    /** Cuts an edited text where its base's sections now start. */
    static List<ShownSection> cut(Passage base, String text) {
        Splice change = Splice.between(base.text(), text);
        List<ShownSection> parts = new ArrayList<>();
        int inBase = 0;
        int start = 0;
        for (SectionText section : base.sections()) {
            inBase += section.text().length();
            int moved = parts.size() == base.sections().size() - 1
                    ? text.length()
                    : inBase <= change.start() ? inBase : Math.max(inBase, change.end()) + change.growth();
            int end = moved <= start ? start : Lines.endOf(text, moved - 1);
            parts.add(new ShownSection(section.id(), text.substring(start, end)));
            start = end;
        }
        return parts;
    }
}

package org.pecia.editing.merge;

import java.util.List;
import org.pecia.editing.merge.Alignment.Stretch;

/** Reads the lines of a merge's three texts, but only once a conflict asks for them. */
final class Clashes {
    private static final Line NONE = new Line("", Line.Kind.BLANK, 0);

    private final List<String> texts;
    private List<List<Line>> lines = List.of();

    Clashes(String base, String mine, String theirs) {
        texts = List.of(base, mine, theirs);
    }

    Clash at(Stretch stretch) {
        if (lines.isEmpty()) {
            lines = texts.stream().map(Line::read).toList();
        }
        List<Line> base = lines.get(0);
        int from = stretch.base().from();
        int to = stretch.base().to();
        return new Clash(
                stretch.base().in(base),
                stretch.mine().in(lines.get(1)),
                stretch.theirs().in(lines.get(2)),
                from > 0 && base.get(from - 1).isProse(),
                to < base.size() ? base.get(to) : NONE);
    }
}

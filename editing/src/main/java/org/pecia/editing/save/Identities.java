package org.pecia.editing.save;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.merge.Diff;

/** Decides which piece of an edited passage is which of its former sections. The others are new. */
final class Identities {
    private Identities() {}

    /** Pieces that kept their title keep their id. Between those, what is left pairs up in order, as renamed. */
    static List<SavePlan.Part> assign(List<SectionText> former, List<Piece> pieces) {
        List<UUID> ids = new ArrayList<>();
        int next = 0;
        for (Match match : matches(former, pieces)) {
            pair(former.subList(next, match.section()), pieces.subList(ids.size(), match.piece()), ids);
            ids.add(former.get(match.section()).id());
            next = match.section() + 1;
        }
        pair(former.subList(next, former.size()), pieces.subList(ids.size(), pieces.size()), ids);
        return IntStream.range(0, pieces.size())
                .mapToObj(i -> new SavePlan.Part(ids.get(i), pieces.get(i)))
                .toList();
    }

    private record Match(int section, int piece) {}

    /** Untouched sections are matched first, so that two of one title are told apart by their text. */
    private static List<Match> matches(List<SectionText> former, List<Piece> pieces) {
        Set<String> untouched =
                former.stream().map(section -> section.text().strip()).collect(Collectors.toCollection(HashSet::new));
        untouched.retainAll(pieces.stream().map(piece -> piece.text().strip()).collect(Collectors.toSet()));
        List<String> left = former.stream()
                .map(section -> key(section.level(), section.title(), section.text(), untouched))
                .toList();
        List<String> right = pieces.stream()
                .map(piece -> key(piece.level(), piece.title(), piece.text(), untouched))
                .toList();
        List<Match> matches = new ArrayList<>();
        Diff.forEachCommon(left, right, (section, piece) -> matches.add(new Match(section, piece)));
        return matches;
    }

    private static String key(int level, String title, String text, Set<String> untouched) {
        return level == 0 ? "start" : untouched.contains(text.strip()) ? "text " + text.strip() : "title " + title;
    }

    private static void pair(List<SectionText> former, List<Piece> pieces, List<UUID> ids) {
        Iterator<SectionText> left = former.iterator();
        for (Piece piece : pieces) {
            // Text typed above a heading is new, and the heading's section stays itself.
            boolean opening = piece.level() == 0 && pieces.size() > former.size();
            ids.add(left.hasNext() && !opening ? left.next().id() : UUID.randomUUID());
        }
    }
}

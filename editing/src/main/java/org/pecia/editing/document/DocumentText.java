package org.pecia.editing.document;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pecia.editing.markdown.Piece;

/** All of a document's text, as of one outline. */
public record DocumentText(Outline outline, List<SectionText> sections) {
    public static final DocumentText EMPTY = new DocumentText(Outline.EMPTY, List.of());

    /** This text under a newer outline, with the sections that were read for it, unless it has them newer already. */
    public DocumentText with(Outline now, List<SectionText> read) {
        Map<UUID, SectionText> texts = byId();
        read.forEach(section -> texts.merge(section.id(), section, DocumentText::newer));
        return new DocumentText(
                now,
                now.ids().stream()
                        .flatMap(id -> Stream.ofNullable(texts.get(id)))
                        .toList());
    }

    /** This text after a save that replaced some sections, which its outline does not know of yet. */
    public DocumentText saved(Passage before, Passage after) {
        Set<UUID> replaced = new HashSet<>(before.ids());
        replaced.addAll(after.ids());
        List<SectionText> all = new ArrayList<>(sections);
        int place = (int) all.stream()
                .takeWhile(section -> !replaced.contains(section.id()))
                .count();
        all.removeIf(section -> replaced.contains(section.id()));
        Map<UUID, SectionText> known = byId();
        // The news of a save whose reply was lost can come after that of later ones.
        all.addAll(
                place,
                after.sections().stream()
                        .map(section -> newer(known.getOrDefault(section.id(), section), section))
                        .toList());
        return new DocumentText(outline, all);
    }

    public List<UUID> ids() {
        return sections.stream().map(SectionText::id).toList();
    }

    public Map<UUID, SectionText> byId() {
        return sections.stream()
                .collect(Collectors.toMap(SectionText::id, section -> section, (first, second) -> first, HashMap::new));
    }

    public List<Piece> pieces() {
        return sections.stream().map(SectionText::piece).toList();
    }

    private static SectionText newer(SectionText had, SectionText got) {
        return got.revision() >= had.revision() ? got : had;
    }
}

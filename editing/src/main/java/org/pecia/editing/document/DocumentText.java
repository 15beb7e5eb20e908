package org.pecia.editing.document;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
        read.forEach(section ->
                texts.merge(section.id(), section, (had, got) -> got.revision() >= had.revision() ? got : had));
        return new DocumentText(
                now,
                now.ids().stream()
                        .flatMap(id -> Stream.ofNullable(texts.get(id)))
                        .toList());
    }

    public Map<UUID, SectionText> byId() {
        return sections.stream()
                .collect(Collectors.toMap(SectionText::id, section -> section, (first, second) -> first, HashMap::new));
    }

    public List<Piece> pieces() {
        return sections.stream().map(SectionText::piece).toList();
    }
}

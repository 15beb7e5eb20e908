package org.pecia.editing.document;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.pecia.editing.markdown.Piece;

/** All of a document's text, as of one outline. */
public record DocumentText(Outline outline, List<SectionText> sections) {
    public static final DocumentText EMPTY = new DocumentText(Outline.EMPTY, List.of());
    

    /** This text, brought up to a newer outline by reading only the sections that have changed. Blocks. */
    public DocumentText updated(Outline now, DocumentStore store) {
        Map<UUID, SectionText> texts = byId();
        List<UUID> changed = now.entries().stream()
                .filter(entry -> !texts.containsKey(entry.id())
                        || !outline.entry(entry.id())
                                .map(Outline.Entry::section)
                                .equals(Optional.of(entry.section())))
                .map(Outline.Entry::id)
                .toList();
        if (!changed.isEmpty()) {
            // A stretch is read much more quickly than its sections one by one.
            (2 * changed.size() > now.ids().size() ? store.read(changed).sections() : store.readEach(changed))
                    .forEach(section -> texts.put(section.id(), section));
        }
        return new DocumentText(
                now,
                now.ids().stream()
                        .filter(texts::containsKey)
                        .map(id -> requireNonNull(texts.get(id)))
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

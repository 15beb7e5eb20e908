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

    private static final int FEW_LINES = 3000;

    /** This text, brought up to a newer outline by reading only the sections that have changed. Blocks. */
    public DocumentText updated(Outline now, DocumentStore store) {
        return updated(now, store, store);
    }

    /** The same, but a few short sections are read from {@code quick}. */
    public DocumentText updated(Outline now, DocumentStore store, DocumentStore quick) {
        Map<UUID, SectionText> texts = byId();
        List<Outline.Entry> changed = now.entries().stream()
                .filter(entry -> !texts.containsKey(entry.id())
                        || !outline.entry(entry.id())
                                .map(Outline.Entry::section)
                                .equals(Optional.of(entry.section())))
                .toList();
        List<UUID> ids = changed.stream().map(Outline.Entry::id).toList();
        if (!ids.isEmpty()) {
            boolean few = !sections.isEmpty()
                    && changed.stream()
                                    .mapToInt(entry -> entry.section().lines())
                                    .sum()
                            <= FEW_LINES;
            // A stretch is read more quickly than its sections one by one.
            boolean most = !few && 2 * ids.size() > now.ids().size();
            (most ? store.read(ids).sections() : (few ? quick : store).readEach(ids))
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

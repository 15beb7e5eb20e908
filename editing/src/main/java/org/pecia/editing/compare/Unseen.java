package org.pecia.editing.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.SectionInfo;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.history.HistoryStore;
import org.pecia.editing.merge.Chunk;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.store.StructureStore;
import org.pecia.editing.store.Workspace;

/**
 * What other people have changed in a document since a login last looked at each section. The earlier version never existed: it
 * is each section as they saw it, with their own later changes, in today's order.
 *
 * @param authors of those changes
 * @param sections that count as seen at the later revision, once this has been shown
 */
public record Unseen(Between between, List<String> authors, List<UUID> sections) {
    /** Blocks. {@code seen} is as {@link HistoryStore#visit} gives it. */
    public static Unseen find(Workspace workspace, UUID document, Map<UUID, Long> seen) {
        return new Finder(workspace, document, seen).find();
    }

    private static final class Finder {
        private final Workspace workspace;
        private final UUID document;
        private final Map<UUID, Long> seen;
        private final Outline outline;
        private final Map<Long, Outline> outlines = new HashMap<>();
        private final Set<String> authors = new LinkedHashSet<>();
        private final List<UUID> sections = new ArrayList<>();

        Finder(Workspace workspace, UUID document, Map<UUID, Long> seen) {
            this.workspace = workspace;
            this.document = document;
            this.seen = seen;
            outline = workspace.store().outline(document);
        }

        Unseen find() {
            List<String> after = workspace.store().readDocument(document, outline.revision()).stream()
                    .map(section -> section.piece().text())
                    .toList();
            Map<Optional<UUID>, List<StructureStore.Deleted>> removed = workspace.structure().deleted(document).stream()
                    .filter(gone -> gone.revision() > seenAt(gone.id()) && gone.revision() <= outline.revision())
                    .collect(Collectors.groupingBy(gone -> Optional.ofNullable(gone.after())));
            List<String> before = new ArrayList<>();
            removed.getOrDefault(Optional.<UUID>empty(), List.of()).forEach(gone -> before.add(asSeen(gone)));
            for (int i = 0; i < after.size(); i++) {
                SectionInfo section = outline.entries().get(i).section();
                before.add(
                        section.changed() > seenAt(section.id()) ? asSeen(section.id(), after.get(i)) : after.get(i));
                removed.getOrDefault(Optional.of(section.id()), List.of()).forEach(gone -> before.add(asSeen(gone)));
            }
            return new Unseen(
                    new Between(before, after, outline.revision(), true), List.copyOf(authors), List.copyOf(sections));
        }

        private String asSeen(StructureStore.Deleted gone) {
            return asSeen(gone.id(), "");
        }

        private String asSeen(UUID section, String now) {
            sections.add(section);
            long looked = seenAt(section);
            List<HistoryStore.Revision> since = workspace.history().revisions(document, section).stream()
                    .filter(revision -> revision.number() > looked && revision.number() <= outline.revision())
                    .sorted(Comparator.comparingLong(HistoryStore.Revision::number))
                    .toList();
            if (since.stream().allMatch(this::isOwn)) {
                return now;
            }
            String text = textAt(section, looked);
            for (int first = 0; first < since.size(); first++) {
                if (isOwn(since.get(first))) {
                    long from = since.get(first).number() - 1;
                    while (first + 1 < since.size() && isOwn(since.get(first + 1))) {
                        first++;
                    }
                    text = Chunk.join(Merge.of(
                                            textAt(section, from),
                                            textAt(section, since.get(first).number()),
                                            text)
                                    .chunks())
                            .ifMine();
                }
            }
            if (!text.equals(now)) {
                since.stream().filter(revision -> !isOwn(revision)).forEach(revision -> authors.add(revision.author()));
            }
            return text;
        }

        /** Empty while the section was not in the document. */
        private String textAt(UUID section, long revision) {
            return outlines.computeIfAbsent(revision, at -> workspace.store().outlineAt(document, at))
                    .entry(section)
                    .flatMap(entry -> workspace.store().read(section, revision))
                    .map(SectionText::text)
                    .orElse("");
        }

        private boolean isOwn(HistoryStore.Revision revision) {
            return revision.author().equals(workspace.login());
        }

        private long seenAt(UUID section) {
            return seen.getOrDefault(section, seen.getOrDefault(document, Long.MAX_VALUE));
        }
    }
}

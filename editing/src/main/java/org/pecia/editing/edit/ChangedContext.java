package org.pecia.editing.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.event.Notice;

/** Tells a writer who worked without a lease what has happened around their section meanwhile. */
final class ChangedContext {
    private static final int NEARBY = 2;

    private ChangedContext() {}

    /** The outline is the one from just before the save. */
    static List<Notice> of(Outline outline, Draft.Origin origin, UUID section, Passage saved) {
        Outline.Entry entry = outline.entry(section).orElse(null);
        if (entry == null) {
            return List.of();
        }
        String title = saved.sections().stream()
                .filter(part -> part.id().equals(section))
                .map(SectionText::title)
                .findAny()
                .orElse(entry.title());
        Predicate<Outline.Entry> isNew = other ->
                other.section().born() > origin.revision() && !saved.ids().contains(other.id());
        List<Notice> notices = new ArrayList<>();
        if (!origin.number().isEmpty() && !origin.number().equals(entry.number())) {
            notices.add(Notice.of(Notice.Kind.NEW_NUMBER, title, origin.number(), entry.number()));
        }
        List<Outline.Entry> siblings = outline.children(entry.parent());
        int index = siblings.indexOf(entry);
        List<Outline.Entry> near =
                siblings.subList(Math.max(0, index - NEARBY), Math.min(siblings.size(), index + NEARBY + 1));
        if (entry.parent() != null && near.stream().anyMatch(isNew)) {
            Outline.Entry parent = outline.entry(entry.parent()).orElseThrow();
            notices.add(Notice.of(
                    Notice.Kind.NEW_SIBLINGS,
                    parent.number() + " " + parent.title(),
                    near.stream()
                            .map(other -> (isNew.test(other) ? "+ " : "") + other.number() + " "
                                    + (other.equals(entry) ? title : other.title()))
                            .collect(Collectors.joining("\n"))));
        }
        String added = outline.children(section).stream()
                .filter(isNew)
                .map(child -> "“" + child.title() + "”")
                .collect(Collectors.joining(", "));
        if (!added.isEmpty()) {
            notices.add(Notice.of(Notice.Kind.NEW_SUBSECTIONS, title, added));
        }
        return notices;
    }
}

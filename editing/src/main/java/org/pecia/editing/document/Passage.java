package org.pecia.editing.document;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/** Neighbouring sections that are edited as one text. Most often it is one; a save that adds a heading makes it two. */
public record Passage(List<SectionText> sections) {
    public Passage {
        sections = List.copyOf(sections);
        if (sections.isEmpty()) {
            throw new IllegalArgumentException("A passage has at least one section.");
        }
    }

    public static Passage of(SectionText section) {
        return new Passage(List.of(section));
    }

    public SectionText first() {
        return sections.get(0);
    }

    /** The section that was saved last. */
    public SectionText newest() {
        return Collections.max(sections, Comparator.comparingLong(SectionText::revision));
    }

    public List<UUID> ids() {
        return sections.stream().map(SectionText::id).toList();
    }

    public String text() {
        return sections.size() == 1
                ? first().text()
                : sections.stream().map(SectionText::text).collect(Collectors.joining());
    }

    public Map<UUID, Long> revisions() {
        return sections.stream().collect(Collectors.toMap(SectionText::id, SectionText::revision));
    }
}

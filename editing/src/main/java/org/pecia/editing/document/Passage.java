package org.pecia.editing.document;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pecia.editing.merge.Anchor;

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

    public int length() {
        return sections.stream().mapToInt(section -> section.text().length()).sum();
    }

    public boolean hasText(String text) {
        return length() == text.length() && text().equals(text);
    }

    /** A range of one section's text. */
    public record Place(SectionText section, Anchor anchor) {}

    /** The section in which a range of this passage's text starts, and the range within it. */
    public Place placeOf(Anchor range) {
        int index = 0;
        int offset = 0;
        while (index < sections.size() - 1
                && range.start() >= offset + sections.get(index).text().length()) {
            offset += sections.get(index++).text().length();
        }
        SectionText section = sections.get(index);
        return new Place(section, new Anchor(section.text(), range.start() - offset, range.end() - offset));
    }

    /**
     * Whether this is what was read. After a failover that lost saves, a revision's number may have been given again, so
     * the words must be the same too. A move may have added line ends.
     */
    public boolean isStill(Passage read) {
        return ids().equals(read.ids())
                && IntStream.range(0, sections.size()).allMatch(i -> {
                    SectionText then = read.sections.get(i);
                    SectionText now = sections.get(i);
                    return now.revision() == then.revision()
                            && now.text().stripTrailing().equals(then.text().stripTrailing());
                });
    }

    public Map<UUID, Long> revisions() {
        return sections.stream().collect(Collectors.toMap(SectionText::id, SectionText::revision));
    }
}

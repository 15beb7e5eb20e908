package org.pecia.editing.document;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;

/** A document's sections in order, with the tree, numbers and lines that follow from their levels. Immutable. */
public final class Outline {
    public static final Outline EMPTY = new Outline(List.of(), 0);

    /**
     * A section in its place.
     *
     * @param number such as "3.2", or "0" for the text before the first heading
     * @param line the 1-based line of the heading in the whole document
     */
    public record Entry(
            SectionInfo section,
            String number,
            int line,
            @Nullable UUID parent) {
        public UUID id() {
            return section.id();
        }

        public String title() {
            return section.title();
        }
    }

    private final Map<UUID, Entry> entries = new LinkedHashMap<>();
    private final long revision;

    private Outline(List<SectionInfo> ordered, long revision) {
        this.revision = revision;
        Deque<Entry> ancestors = new ArrayDeque<>();
        Map<String, Integer> children = new HashMap<>();
        int line = 1;
        for (SectionInfo section : ordered) {
            while (!ancestors.isEmpty() && ancestors.getLast().section().level() >= section.level()) {
                ancestors.removeLast();
            }
            Entry parent = ancestors.peekLast();
            String prefix = parent == null ? "" : parent.number() + ".";
            String number = section.level() == 0 ? "0" : prefix + children.merge(prefix, 1, Integer::sum);
            Entry entry = new Entry(section, number, line + section.headingLine(), parent == null ? null : parent.id());
            entries.put(section.id(), entry);
            if (section.level() > 0) {
                ancestors.addLast(entry);
            }
            line += section.lines();
        }
    }

    /** This outline, brought up to date with the sections that changed since its revision. */
    public Outline with(List<SectionInfo> changes) {
        if (changes.isEmpty()) {
            return this;
        }
        Map<UUID, SectionInfo> sections = new HashMap<>();
        entries.forEach((id, entry) -> sections.put(id, entry.section()));
        changes.forEach(change -> sections.put(change.id(), change));
        return new Outline(
                sections.values().stream()
                        .filter(section -> section.position() != null)
                        .sorted(Comparator.comparing(section -> requireNonNull(section.position())))
                        .toList(),
                changes.stream().mapToLong(SectionInfo::changed).max().orElseThrow());
    }

    public long revision() {
        return revision;
    }

    public List<Entry> entries() {
        return List.copyOf(entries.values());
    }

    public Optional<Entry> entry(UUID id) {
        return Optional.ofNullable(entries.get(id));
    }

    /** Whether the passage has changed, as far as this outline knows. It may be older than the passage. */
    public boolean outdates(Passage passage) {
        return revision > passage.newest().revision()
                && passage.sections().stream()
                        .anyMatch(known -> entry(known.id())
                                .map(now -> now.section().revision() > known.revision())
                                .orElse(true));
    }

    /** The section with this id, else this number, else this title. */
    public Entry find(String name) {
        for (Entry entry : entries.values()) {
            if (entry.id().toString().equalsIgnoreCase(name) || entry.number().equals(name)) {
                return entry;
            }
        }
        String title = Normalizer.normalize(name, Normalizer.Form.NFC);
        List<Entry> titled = entries.values().stream()
                .filter(entry ->
                        Normalizer.normalize(entry.title(), Normalizer.Form.NFC).equals(title))
                .toList();
        if (titled.isEmpty()) {
            throw PeciaException.badInput(
                    "No section has the id, number or title \"" + name + "\". `pecia outline` lists them.");
        }
        if (titled.size() > 1) {
            throw PeciaException.badInput(
                    titled.size() + " sections are called \"" + name + "\". Name one by its number: "
                            + titled.stream().limit(10).map(Entry::number).collect(Collectors.joining(", "))
                            + (titled.size() > 10 ? ", …" : "."));
        }
        return titled.get(0);
    }
}

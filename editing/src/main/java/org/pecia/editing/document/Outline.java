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
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.markdown.OwnAnchor;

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

    public List<UUID> ids() {
        return List.copyOf(entries.keySet());
    }

    public Map<UUID, Long> revisions(List<UUID> ids) {
        return ids.stream()
                .flatMap(id -> entry(id).stream())
                .collect(Collectors.toMap(Entry::id, entry -> entry.section().revision()));
    }

    /** With null, the sections at the top. */
    public List<Entry> children(@Nullable UUID parent) {
        return entries.values().stream()
                .filter(entry -> Objects.equals(entry.parent(), parent))
                .toList();
    }

    /** A section and all below it, in order. Empty if there is no such section. */
    public List<UUID> subtree(UUID id) {
        String below = entry(id).map(root -> root.number() + ".").orElse("none");
        return entries.values().stream()
                .filter(entry -> entry.id().equals(id) || entry.number().startsWith(below))
                .map(Entry::id)
                .toList();
    }

    /** The deepest section whose subtree holds all of these. */
    public Optional<Entry> commonParent(List<UUID> ids) {
        Optional<Entry> parent = entry(ids.get(0));
        while (parent.isPresent() && !Set.copyOf(subtree(parent.get().id())).containsAll(ids)) {
            parent = Optional.ofNullable(parent.get().parent()).flatMap(this::entry);
        }
        return parent;
    }

    /** Neighbouring sections, with those on either side that were made after a revision: the parts, if one was split. */
    public List<UUID> withNewNeighbours(List<UUID> ids, long since) {
        List<Entry> all = entries();
        List<UUID> order = ids();
        int from = order.indexOf(ids.get(0));
        int to = order.indexOf(ids.get(ids.size() - 1)) + 1;
        if (from < 0 || to <= from) {
            return ids;
        }
        while (from > 0 && all.get(from - 1).section().born() > since) {
            from--;
        }
        while (to < all.size() && all.get(to).section().born() > since) {
            to++;
        }
        return order.subList(from, to);
    }

    /** Whether the passage has changed, as far as this outline knows. It may be older than the passage. */
    public boolean outdates(Passage passage) {
        return revision > passage.newest().revision()
                && passage.sections().stream()
                        .anyMatch(known -> entry(known.id())
                                .map(now -> now.section().revision() > known.revision())
                                .orElse(true));
    }

    /** The section with this id, else this number, else all with this title. */
    public List<Entry> named(String name) {
        for (Entry entry : entries.values()) {
            if (entry.id().toString().equalsIgnoreCase(name) || entry.number().equals(name)) {
                return List.of(entry);
            }
        }
        String title = Normalizer.normalize(OwnAnchor.removedFromStored(name), Normalizer.Form.NFC);
        return entries.values().stream()
                .filter(entry ->
                        Normalizer.normalize(entry.title(), Normalizer.Form.NFC).equals(title))
                .toList();
    }

    /** The one section that is so {@link #named}. */
    public Entry find(String name) {
        List<Entry> titled = named(name);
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

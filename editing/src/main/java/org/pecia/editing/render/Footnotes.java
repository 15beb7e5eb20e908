package org.pecia.editing.render;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.pecia.editing.markdown.Definitions;

/** Decides which note each mark of a document means, and numbers the notes as they are first cited. */
final class Footnotes {
    /** Where a note stands. */
    record Place(int section, int offset) implements Comparable<Place> {
        private static final Comparator<Place> ORDER =
                Comparator.comparingInt(Place::section).thenComparingInt(Place::offset);

        @Override
        public int compareTo(Place other) {
            return ORDER.compare(this, other);
        }
    }

    /** A mark that has a note. Only the first mark of a note is the place to come back to. */
    record Citation(String label, int number, boolean first) {}

    /**
     * A note that is cited.
     *
     * @param reader the section from which it is first reached
     */
    record Cited(Place place, Definitions.Note note, int reader, List<Citation> citations) {}

    private final Map<Place, Definitions.Note> notes = new HashMap<>();
    private final Map<String, TreeSet<Place>> byLabel = new LinkedHashMap<>();

    /** The notes that their own sections do not cite, such as those at the end of a chapter. */
    private final Map<String, TreeSet<Place>> offered = new HashMap<>();

    private final Map<Place, Integer> numbers = new HashMap<>();
    private final List<Cited> cited = new ArrayList<>();
    private final List<List<Citation>> citations = new ArrayList<>();

    Footnotes(List<Definitions> sections) {
        for (int section = 0; section < sections.size(); section++) {
            Set<String> own = sections.get(section).cited().stream()
                    .map(Definitions.Mark::label)
                    .collect(Collectors.toSet());
            for (Definitions.Note note : sections.get(section).notes()) {
                Place place = new Place(section, note.offset());
                notes.put(place, note);
                byLabel.computeIfAbsent(note.label(), label -> new TreeSet<>()).add(place);
                if (!own.contains(note.label())) {
                    offered.computeIfAbsent(note.label(), label -> new TreeSet<>())
                            .add(place);
                }
            }
        }
        for (int section = 0; section < sections.size(); section++) {
            citations.add(cite(section, sections.get(section).cited()));
        }
    }

    List<Citation> in(int section) {
        return citations.get(section);
    }

    /** The note with the number 1 comes first. */
    List<Cited> all() {
        return cited;
    }

    /** By number, the notes that some sections cite, and those that these notes cite. */
    SortedMap<Integer, Cited> reached(int from, int to) {
        SortedMap<Integer, Cited> found = new TreeMap<>();
        Deque<Citation> open = new ArrayDeque<>();
        citations.subList(from, to).forEach(open::addAll);
        while (!open.isEmpty()) {
            int number = open.pop().number();
            if (found.putIfAbsent(number, cited.get(number - 1)) == null) {
                open.addAll(cited.get(number - 1).citations());
            }
        }
        return found;
    }

    /** The notes whose label an earlier note has too. */
    List<Rendering.DoubledNote> doubled() {
        List<Rendering.DoubledNote> doubled = new ArrayList<>();
        byLabel.forEach((label, places) -> places.stream()
                .skip(1)
                .forEach(place -> doubled.add(new Rendering.DoubledNote(label, place.section(), place.offset()))));
        doubled.sort(Comparator.comparing(note -> new Place(note.section(), note.offset())));
        return Collections.unmodifiableList(doubled);
    }

    /** The notes that a note cites are numbered right after it. A chain of notes may be long, so this does not recurse. */
    private List<Citation> cite(int section, List<Definitions.Mark> marks) {
        List<Citation> found = new ArrayList<>();
        for (Definitions.Mark mark : marks) {
            int next = cited.size();
            cite(mark, section, section).ifPresent(found::add);
            for (; next < cited.size(); next++) {
                Cited outer = cited.get(next);
                for (Definitions.Mark inner : outer.note().cited()) {
                    cite(inner, outer.place().section(), section).ifPresent(outer.citations()::add);
                }
            }
        }
        return found;
    }

    private Optional<Citation> cite(Definitions.Mark mark, int section, int reader) {
        return meant(mark.label(), new Place(section, mark.offset())).map(place -> {
            boolean first = numbers.putIfAbsent(place, cited.size() + 1) == null;
            if (first) {
                cited.add(new Cited(place, requireNonNull(notes.get(place)), reader, new ArrayList<>()));
            }
            return new Citation(mark.label(), requireNonNull(numbers.get(place)), first);
        });
    }

    /** In the mark's own section the next note, else the one before. Then the next that is on offer, and then the first. */
    private Optional<Place> meant(String label, Place mark) {
        return Optional.ofNullable(byLabel.get(label))
                .map(places -> Optional.ofNullable(places.higher(mark))
                        .filter(next -> next.section() == mark.section())
                        .or(() -> Optional.ofNullable(places.floor(mark))
                                .filter(before -> before.section() == mark.section()))
                        .or(() -> Optional.ofNullable(offered.get(label)).map(others -> others.higher(mark)))
                        .orElse(places.first()));
    }
}

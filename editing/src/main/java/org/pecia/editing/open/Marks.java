package org.pecia.editing.open;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Outline;
import org.pecia.editing.follow.Suggested;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.text.Splice;

/**
 * Keeps comments and suggestions at their words. A mark follows each change at once. One that a change has cut into, or that was
 * made on another text, is looked for in the background.
 */
public final class Marks {
    /** Ranges of a text that some sections had at a revision. A comment has no author. */
    record Source(
            List<UUID> sections,
            long revision,
            String text,
            List<Splice> ranges,
            @Nullable String author) {}

    /** {@code whole} says that its sections have gone, so that it is looked for in all the others. */
    private record Search(UUID id, Source source, List<ShownSection> within, boolean whole) {}

    private final Services services;
    private final OpenDocument document;
    private final ShownText text;
    private final Map<UUID, Source> sources = new HashMap<>();
    private final Map<UUID, List<Mark>> placed = new LinkedHashMap<>();
    private final Set<UUID> gone = new HashSet<>();
    private boolean searching;

    Marks(Services services, OpenDocument document) {
        this.services = services;
        this.document = document;
        this.text = document.text();
    }

    /** The last in the text first. None while it is being looked for, and if its words are gone. */
    public List<Mark> of(UUID id) {
        return placed.getOrDefault(id, List.of());
    }

    /** Those that touch a range of the text. */
    public List<Mark> touching(int start, int end) {
        List<Mark> found = new ArrayList<>();
        for (List<Mark> marks : placed.values()) {
            for (Mark mark : marks) {
                if (mark.start() <= end && mark.end() >= start) {
                    found.add(mark);
                }
            }
        }
        return found;
    }

    /** Whether its words are no longer in the text. */
    public boolean isGone(UUID id) {
        return gone.contains(id);
    }

    /** Says which comments, or which suggestions, there are. */
    void want(boolean suggestions, Map<UUID, Source> wanted) {
        sources.entrySet().removeIf(known -> (known.getValue().author() != null) == suggestions);
        sources.putAll(wanted);
        placed.keySet().retainAll(sources.keySet());
        gone.retainAll(sources.keySet());
        forgetMisplaced();
        search();
    }

    /** {@code pushed} are the suggested insertions that the writer has typed in front of. */
    void follow(Splice change, Set<Mark> pushed) {
        boolean lost = false;
        for (Iterator<List<Mark>> all = placed.values().iterator(); all.hasNext(); ) {
            boolean whole = true;
            for (Mark mark : all.next()) {
                whole &= mark.follow(change, pushed.contains(mark));
            }
            if (!whole) {
                all.remove();
                lost = true;
            }
        }
        if (lost) {
            // In a turn of its own, as the text may be in the middle of several changes.
            services.workers().ui().execute(this::search);
        }
    }

    /** Words that had gone may be back. */
    void savedTextRead() {
        forgetMisplaced();
        if (sources.size() > placed.size()) {
            search(id -> true);
        }
    }

    /** Key by key, a comment's edges can only be guessed. Once the saved text is shown, it has the same words in every window. */
    private void forgetMisplaced() {
        placed.entrySet().removeIf(marks -> {
            Source source = requireNonNull(sources.get(marks.getKey()));
            UUID section = source.sections().get(0);
            return source.author() == null
                    && text.has(section)
                    && !marks.getValue()
                            .get(0)
                            .splice()
                            .equals(source.ranges().get(0).shifted(text.start(section)))
                    && text.of(section).equals(source.text());
        });
    }

    private void search() {
        search(id -> !gone.contains(id));
    }

    private void search(Predicate<UUID> wanted) {
        List<Search> searches = new ArrayList<>();
        sources.forEach((id, source) -> {
            if (!placed.containsKey(id) && wanted.test(id) && document.hasText()) {
                Search search = prepare(id, source);
                if (!search.whole() && ShownText.join(search.within()).equals(source.text())) {
                    place(search, source.ranges());
                } else {
                    searches.add(search);
                }
            }
        });
        document.page().marksChanged();
        if (!searches.isEmpty() && !searching) {
            searching = true;
            services.textTasks().run(() -> find(searches), this::found, failure -> searching = false);
        }
    }

    private Search prepare(UUID id, Source source) {
        Outline outline = document.outline();
        List<UUID> present = source.sections().stream()
                .filter(section -> text.has(section) && outline.entry(section).isPresent())
                .toList();
        if (present.isEmpty()) {
            return new Search(id, source, text.sections(), true);
        }
        List<ShownSection> own = between(present);
        return new Search(
                id,
                source,
                ShownText.join(own).equals(source.text())
                        ? own
                        : between(outline.withNewNeighbours(present, source.revision())),
                false);
    }

    private List<ShownSection> between(List<UUID> sections) {
        IntSummaryStatistics span =
                sections.stream().filter(text::has).mapToInt(text::indexOf).summaryStatistics();
        return List.copyOf(text.between(span.getMin(), span.getMax()));
    }

    /** Blocks. */
    private static Map<Search, Optional<List<Splice>>> find(List<Search> searches) {
        Suggested suggested = new Suggested();
        IdentityHashMap<Search, Optional<List<Splice>>> found = new IdentityHashMap<>();
        for (Search search : searches) {
            Source source = search.source();
            String shown = ShownText.join(search.within());
            Splice first = source.ranges().get(0);
            found.put(
                    search,
                    search.whole()
                            ? Suggested.moved(source.text(), source.ranges(), shown)
                            : source.author() != null
                                    ? suggested.in(source.text(), source.ranges(), shown)
                                    : new Anchor(source.text(), first.start(), first.end())
                                            .in(shown)
                                            .map(words -> List.of(new Splice(words.start(), words.end(), ""))));
        }
        return found;
    }

    /** An answer about a text that has changed meanwhile is asked for again. */
    private void found(Map<Search, Optional<List<Splice>>> found) {
        searching = false;
        found.forEach((search, ranges) -> {
            Source source = sources.get(search.id());
            if (source != null
                    && !placed.containsKey(search.id())
                    && prepare(search.id(), source).within().equals(search.within())) {
                ranges.ifPresentOrElse(known -> place(search, known), () -> gone.add(search.id()));
            }
        });
        search();
    }

    private void place(Search search, List<Splice> ranges) {
        int start = text.start(search.within().get(0).id());
        gone.remove(search.id());
        placed.put(
                search.id(),
                ranges.stream()
                        .map(range -> new Mark(search.id(), search.source().author(), range.shifted(start)))
                        .toList());
    }
}

package org.pecia.editing.open;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.event.Changed;
import org.pecia.editing.follow.ThreadFinder;
import org.pecia.editing.text.Splice;

/** The threads and suggestions in the order of the text, and the one that the writer is at. */
public final class ReviewOrder {
    /** A thread or a suggestion, and where it is shown: at its words, or else at its section's start. */
    public record Item(UUID id, int offset) {}

    private final Services services;
    private final OpenDocument document;
    private final ShownText text;
    private @Nullable UUID chosen;
    private List<Integer> chosenAt = List.of();
    private boolean arriving;

    /** The thread was resolved already when the writer went to it. */
    private boolean keepsResolved;

    ReviewOrder(Services services, OpenDocument document) {
        this.services = services;
        this.document = document;
        this.text = document.text();
    }

    public boolean isEmpty() {
        return document.suggestions().all().isEmpty()
                && document.comments().all().stream().noneMatch(this::isShown);
    }

    /** Whether a mark is drawn. A resolved thread's is not, unless the writer has gone to it or is writing in it. */
    public boolean isShown(Mark mark) {
        return mark.isSuggestion()
                || document.comments().get(mark.id()).filter(this::isShown).isPresent();
    }

    /** Those in a range of the text. */
    public List<Item> between(int start, int end) {
        List<Item> items = new ArrayList<>();
        document.comments().all().stream()
                .filter(this::isShown)
                .forEach(found -> items.add(item(found.thread().id(), found.section())));
        document.suggestions()
                .all()
                .forEach(own -> items.add(item(own.id(), own.base().first().id())));
        items.removeIf(item -> item.offset() < start || item.offset() > end);
        items.sort(Comparator.comparingInt(Item::offset));
        return items;
    }

    /** The one that the writer has gone to, or else the smallest that has the caret. */
    public Optional<UUID> current() {
        if (isChosen()) {
            return Optional.ofNullable(chosen);
        }
        int caret = document.caret().position();
        return document.marks().touching(caret, caret).stream()
                .filter(this::isShown)
                .min(Comparator.comparingInt(mark -> mark.end() - mark.start()))
                .map(Mark::id);
    }

    /** Makes one the current one, until the caret moves. */
    public void choose(UUID id) {
        chosen = id;
        chosenAt = selection();
        arriving = false;
        keepsResolved = document.comments()
                .get(id)
                .filter(found -> found.thread().resolvedBy() == null)
                .isEmpty();
        services.tell(Changed.MARKS);
    }

    /** Selects its words too, now or once they are known. */
    public void goTo(UUID id) {
        choose(id);
        arriving = true;
        arrive();
    }

    /** Goes to the next or the previous one, around the ends. Returns whether there is any. */
    public boolean step(int direction) {
        List<Item> items = between(0, Integer.MAX_VALUE);
        int here = current()
                .map(id -> items.stream().map(Item::id).toList().indexOf(id))
                .orElse(-1);
        int before = (int) items.stream()
                .filter(item -> item.offset() < document.caret().position())
                .count();
        if (!items.isEmpty()) {
            goTo(items.get(Math.floorMod(
                            here >= 0 ? here + direction : direction > 0 ? before : before - 1, items.size()))
                    .id());
        }
        return !items.isEmpty();
    }

    /** The caret moves with the text, and that is no choice of the writer's. */
    List<Splice> keptThrough(Supplier<List<Splice>> change) {
        boolean stays = chosen != null && chosenAt.equals(selection());
        List<Splice> splices = change.get();
        chosenAt = stays ? selection() : List.of();
        return splices;
    }

    void arrive() {
        UUID id = chosen;
        if (!arriving || id == null || !isChosen()) {
            return;
        }
        List<Mark> marks = document.marks().of(id);
        ThreadFinder.Located thread = document.comments().get(id).orElse(null);
        UUID section = thread != null
                ? thread.section()
                : document.suggestions().get(id).orElseThrow().base().first().id();
        if (!marks.isEmpty()) {
            Mark mark = marks.get(marks.size() - 1);
            arriving = false;
            document.caret().show(mark.start(), mark.end());
        } else if (document.marks().isGone(id) || (thread != null && thread.anchor() == null)) {
            arriving = false;
            int offset = text.has(section)
                    ? text.start(section)
                            + Place.body(section)
                                    .within()
                                    .apply(text.of(section))
                                    .start()
                    : 0;
            document.caret().show(offset, offset);
        }
        chosenAt = selection();
        keepsResolved = thread != null && thread.thread().resolvedBy() != null;
    }

    private boolean isChosen() {
        return chosen != null
                && chosenAt.equals(selection())
                && (document.comments().get(chosen).isPresent()
                        || document.suggestions().get(chosen).isPresent());
    }

    private List<Integer> selection() {
        return List.of(document.caret().anchor(), document.caret().position());
    }

    private boolean isShown(ThreadFinder.Located found) {
        UUID id = found.thread().id();
        return found.thread().resolvedBy() == null
                || document.comments().draft(id).isPresent()
                || (id.equals(chosen) && keepsResolved && isChosen());
    }

    public Item item(UUID id, UUID section) {
        List<Mark> marks = document.marks().of(id);
        return new Item(
                id,
                !marks.isEmpty() ? marks.get(marks.size() - 1).start() : text.has(section) ? text.start(section) : 0);
    }
}

package org.pecia.editing.follow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.merge.Marked;
import org.pecia.editing.review.CommentThread;
import org.pecia.editing.store.DocumentStore;

/** Follows threads to where their passages stand now, also through splits and joins. Blocks; for one thread only. */
public final class ThreadFinder {
    /** A thread in its present section. The anchor is null if it has no passage, or that was deleted. */
    public record Located(
            CommentThread thread, UUID section, @Nullable Anchor anchor) {}

    private record Known(Map<UUID, Long> revisions, Located place) {}

    private record Base(UUID section, long revision) {}

    private final DocumentStore store;
    private Map<UUID, Known> known = Map.of();

    public ThreadFinder(DocumentStore store) {
        this.store = store;
    }

    /** Reads only for the threads whose sections have changed since the last call. */
    public List<Located> locate(List<CommentThread> threads, Outline outline) {
        Map<UUID, Known> now = new HashMap<>();
        List<Located> found = new ArrayList<>();
        Map<List<UUID>, Passage> passages = new HashMap<>();
        Map<Base, Optional<SectionText>> bases = new HashMap<>();
        for (CommentThread thread : threads) {
            boolean exists = outline.entry(thread.section()).isPresent();
            List<UUID> parts = exists
                    ? outline.withNewNeighbours(List.of(thread.section()), thread.revision())
                    : List.of(thread.section());
            Map<UUID, Long> revisions =
                    exists ? outline.revisions(parts) : Map.of(thread.section(), -outline.revision());
            Known earlier = known.get(thread.id());
            Located place = earlier != null && earlier.revisions().equals(revisions)
                    ? earlier.place()
                    : exists && thread.start() == thread.end()
                            ? new Located(thread, thread.section(), null)
                            : search(thread, passages.computeIfAbsent(parts, store::read), bases);
            now.put(thread.id(), new Known(revisions, place));
            found.add(new Located(thread, place.section(), place.anchor()));
        }
        known = now;
        return found;
    }

    private Located search(CommentThread thread, Passage passage, Map<Base, Optional<SectionText>> bases) {
        Anchor anchor = passage.sections().stream()
                .filter(section -> section.id().equals(thread.section()) && section.revision() == thread.revision())
                .findAny()
                .or(() -> bases.computeIfAbsent(
                        new Base(thread.section(), thread.revision()),
                        base -> store.read(base.section(), base.revision())))
                .filter(then -> thread.end() > thread.start())
                .filter(then -> passage.ids().contains(then.id()) || wasJoined(then, thread, passage))
                .flatMap(then -> new Anchor(then.text(), thread.start(), thread.end()).in(passage.text()))
                .orElse(null);
        if (anchor != null && anchor.start() < anchor.text().length()) {
            Passage.Place place = passage.placeOf(anchor);
            return new Located(thread, place.section().id(), place.anchor());
        }
        return new Located(
                thread,
                passage.ids().contains(thread.section())
                        ? thread.section()
                        : passage.first().id(),
                null);
    }

    /** A section that is gone was either joined to the one before or deleted. If deleted, no other words replace its own. */
    private static boolean wasJoined(SectionText gone, CommentThread thread, Passage before) {
        int kept = Marked.between(gone.text(), before.text()).stream()
                .filter(piece -> piece.kind() == Marked.Kind.SAME)
                .mapToInt(piece -> piece.text().length())
                .sum();
        return 2 * kept >= gone.text().length()
                || (!thread.quote().isBlank() && before.text().contains(thread.quote()));
    }
}

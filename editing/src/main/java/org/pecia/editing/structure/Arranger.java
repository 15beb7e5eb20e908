package org.pecia.editing.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.markdown.Heading;
import org.pecia.editing.markdown.Headings;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.save.Seams;
import org.pecia.editing.store.ChangeOutcome;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.StructureStore;
import org.pecia.editing.store.StructureStore.Arrangement;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.Storable;

/** Moves, adds, deletes and restores sections. It needs no lease, as it changes nobody's words. Every call blocks. */
public final class Arranger {
    private static final int MAX_ROUNDS = 30;

    private final DocumentStore store;
    private final StructureStore structure;
    private final MarkdownParser parser;

    /** What to do to one outline, before the seams are known. */
    private record Plan(
            List<UUID> removed,
            List<UUID> placed,
            Map<UUID, Piece> fresh,
            @Nullable UUID after,
            UUID focus,
            String summary) {}

    public Arranger(Workspace workspace, MarkdownParser parser) {
        this.store = workspace.store();
        this.structure = workspace.structure();
        this.parser = parser;
    }

    /** Moves a section with its subsections before another, or after that one's subsections. Levels stay. */
    public ChangeOutcome move(UUID document, UUID section, UUID target, boolean after) {
        return arrange(document, outline -> {
            List<UUID> moved = outline.subtree(section);
            if (moved.isEmpty() || outline.entry(target).isEmpty()) {
                return Optional.empty();
            }
            if (moved.contains(target)) {
                throw PeciaException.badInput("A section cannot move next to itself or one of its own subsections.");
            }
            if (levelOf(outline, section) == 0 || (!after && levelOf(outline, target) == 0)) {
                throw PeciaException.badInput("The text before the first heading stays first.");
            }
            List<UUID> rest = without(outline.ids(), moved);
            List<UUID> family = without(outline.subtree(target), moved);
            int index = after ? rest.indexOf(family.get(family.size() - 1)) : rest.indexOf(target) - 1;
            return Optional.of(
                    new Plan(List.of(), moved, Map.of(), index < 0 ? null : rest.get(index), section, "Moved"));
        });
    }

    /** Adds a text that starts with a heading after a section and its subsections. */
    public ChangeOutcome add(UUID document, UUID after, String text) {
        Storable.check(text, "The text");
        List<Heading> headings = parser.headings(text, false);
        String headed = !headings.isEmpty()
                        && text.substring(0, headings.get(0).offset()).isBlank()
                ? text.substring(headings.get(0).offset())
                : Headings.line(2, "Untitled") + "\n\n" + text;
        Map<UUID, Piece> fresh = new LinkedHashMap<>();
        Piece.cut(headed, parser.headings(headed, false)).forEach(piece -> fresh.put(UUID.randomUUID(), piece));
        List<UUID> ids = List.copyOf(fresh.keySet());
        return arrange(
                document,
                outline -> outline.subtree(after).stream()
                        .reduce((first, last) -> last)
                        .map(last -> new Plan(List.of(), ids, fresh, last, ids.get(0), "Added")));
    }

    /** Deletes a section with its subsections, if they are still the ones that were seen, at those revisions. */
    public ChangeOutcome delete(UUID document, UUID section, Map<UUID, Long> seen) {
        return arrange(document, outline -> {
            List<UUID> doomed = outline.subtree(section);
            List<UUID> rest = without(outline.ids(), doomed);
            if (doomed.isEmpty() || !outline.revisions(doomed).equals(seen)) {
                return Optional.empty();
            }
            UUID focus = rest.isEmpty()
                    ? section
                    : rest.get(Math.max(0, outline.ids().indexOf(section) - 1));
            return Optional.of(new Plan(doomed, List.of(), Map.of(), null, focus, "Deleted"));
        });
    }

    /** Brings a removed section back to where it stood, with the subsections that were removed with it. */
    public ChangeOutcome restore(UUID document, UUID section) {
        return arrange(document, outline -> {
            List<StructureStore.Deleted> from = structure.deleted(document).stream()
                    .dropWhile(gone -> !gone.id().equals(section))
                    .toList();
            if (from.isEmpty()) {
                return Optional.empty();
            }
            StructureStore.Deleted root = from.get(0);
            UUID opening = outline.ids().stream()
                    .findFirst()
                    .filter(first -> levelOf(outline, first) == 0)
                    .orElse(null);
            if (root.level() == 0 && opening != null) {
                throw PeciaException.badInput(
                        "The document has text before its first heading already. Copy the old text from the history.");
            }
            List<UUID> family = from.stream()
                    .takeWhile(gone -> gone.equals(root)
                            || (root.level() > 0
                                    && gone.revision() == root.revision()
                                    && gone.level() > root.level()
                                    && Objects.equals(gone.after(), root.after())))
                    .map(StructureStore.Deleted::id)
                    .toList();
            return Optional.of(new Plan(
                    List.of(),
                    family,
                    Map.of(),
                    root.level() == 0 ? null : root.after() != null ? root.after() : opening,
                    section,
                    "Restored"));
        });
    }

    private ChangeOutcome arrange(UUID document, Function<Outline, Optional<Plan>> planner) {
        Outline outline = Outline.EMPTY;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            outline = outline.with(store.changesSince(document, outline.revision()));
            Plan plan = planner.apply(outline).orElse(null);
            if (plan == null) {
                break;
            }
            List<UUID> order = new ArrayList<>(without(without(outline.ids(), plan.removed()), plan.placed()));
            order.addAll(order.indexOf(plan.after()) + 1, plan.placed());
            ChangeOutcome outcome = order.equals(outline.ids())
                    ? new ChangeOutcome.Done(plan.focus())
                    : structure.arrange(document, withSeams(plan, outline, order), plan.focus());
            if (!(outcome instanceof ChangeOutcome.Stale)) {
                return outcome;
            }
        }
        return new ChangeOutcome.Stale();
    }

    /** Looks at each pair of sections that become neighbours. */
    private Arrangement withSeams(Plan plan, Outline outline, List<UUID> order) {
        List<UUID> before = outline.ids();
        Set<List<UUID>> oldPairs = IntStream.range(1, before.size())
                .mapToObj(i -> before.subList(i - 1, i + 1))
                .collect(Collectors.toSet());
        Map<UUID, Piece> fresh = new HashMap<>(plan.fresh());
        Map<UUID, String> padding = new HashMap<>();
        for (int i = 1; i < order.size(); i++) {
            if (oldPairs.contains(order.subList(i - 1, i + 1))) {
                continue;
            }
            UUID id = order.get(i - 1);
            Piece first = piece(id, plan);
            String ends = new Seams(parser)
                    .after(first.text(), piece(order.get(i), plan).text())
                    .orElseThrow(() -> PeciaException.badInput("\"" + first.title()
                            + "\" ends in an open block, which would swallow the next section. First close it with the line "
                            + parser.closingLine(first.text())));
            if (fresh.containsKey(id)) {
                fresh.put(id, first.withText(first.text() + ends));
            } else if (!ends.isEmpty()) {
                padding.put(id, ends);
            }
        }
        return new Arrangement(
                outline.revision(), plan.removed(), plan.placed(), fresh, plan.after(), padding, plan.summary());
    }

    private Piece piece(UUID id, Plan plan) {
        return Optional.ofNullable(plan.fresh().get(id))
                .orElseGet(() ->
                        store.read(id, Long.MAX_VALUE).map(SectionText::piece).orElseThrow());
    }

    private static int levelOf(Outline outline, UUID section) {
        return outline.entry(section).orElseThrow().section().level();
    }

    private static List<UUID> without(List<UUID> all, List<UUID> some) {
        Set<UUID> left = Set.copyOf(some);
        return all.stream().filter(id -> !left.contains(id)).toList();
    }
}

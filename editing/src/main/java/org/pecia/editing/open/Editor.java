package org.pecia.editing.open;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.pecia.editing.connection.Services;
import org.pecia.editing.edit.Goal;
import org.pecia.editing.edit.Input;
import org.pecia.editing.event.Event;
import org.pecia.editing.event.Notice;
import org.pecia.editing.merge.Rewrite;
import org.pecia.editing.open.UndoHistory.Change;
import org.pecia.editing.text.Splice;

/** Changes to the open document's text. The writer's take effect at once, or are refused with a reason. The network only follows. */
public final class Editor {
    private final Services services;
    private final OpenDocument document;
    private final ShownText text;
    private final TypeAhead typeAhead;
    private final UndoHistory history = new UndoHistory();

    Editor(Services services, OpenDocument document, TypeAhead typeAhead) {
        this.services = services;
        this.document = document;
        this.text = document.text();
        this.typeAhead = typeAhead;
    }

    /** Takes a key, a paste or a command, and leaves the caret after it. Returns whether the text has changed. */
    public boolean replace(Splice change) {
        return replace(change, change.start() + change.inserted().length());
    }

    /** The same, with the caret at an offset of the new text. */
    public boolean replace(Splice change, int caret) {
        if (typeAhead.isWaiting() || !document.hasText()) {
            typeAhead.add(change);
            return false;
        } else if (document.caret().isLost()) {
            services.tell(Notice.of(Notice.Kind.NO_CARET)
                    .lasting(() -> document.isOpen() && document.caret().isLost()));
            return false;
        }
        boolean isKey = change.inserted().length() <= 2
                && !change.inserted().contains("\n")
                && (!change.inserted().isEmpty() || change.end() - change.start() <= 2);
        return !change.changesNothing()
                && make(
                        List.of(new Change(keepingBlankLine(change), false)),
                        position -> caret,
                        inverses -> history.add(
                                inverses.get(0), isKey, services.timers().millis()));
    }

    /** Makes changes that do not overlap, all or none, as one step for undo. The last in the text comes first. */
    public boolean replaceAll(List<Splice> splices, IntUnaryOperator caret) {
        return make(splices.stream().map(splice -> new Change(splice, false)).toList(), caret, history::addAll);
    }

    /** Changes a section's text on the writer's behalf, as one step for undo. Returns whether that was possible. */
    public boolean rewrite(UUID section, UnaryOperator<String> change) {
        return text.has(section) && rewrite(Map.of(section, change.apply(text.of(section))));
    }

    /** The same, and saves it. Only a section that the writer has asked to keep is not let go afterwards. */
    public void rewriteAndSave(UUID section, UnaryOperator<String> change) {
        if (rewrite(section, change)) {
            document.edits()
                    .at(section)
                    .ifPresent(edit -> edit.handle(new Input.Wanted(edit.isKept() ? Goal.SAVE : Goal.FINISH)));
        }
    }

    public void undo() {
        if (document.suggestions().isOn()) {
            document.suggestions().undo();
        } else {
            step(history.undo, history.redo);
        }
    }

    public void redo() {
        if (document.suggestions().isOn()) {
            document.suggestions().redo();
        } else {
            step(history.redo, history.undo);
        }
    }

    /** Whether a key would be placed now. If not, it waits for the text, or the writer is told why. */
    boolean takesKeys() {
        return !typeAhead.isWaiting() && document.hasText() && !document.caret().isLost();
    }

    /** Makes suggested changes, even while the writer is suggesting. */
    boolean accept(List<Change> changes) {
        return change(changes, position -> carried(position, changes), history::addAll);
    }

    /** Gives several sections new texts, all or none. */
    boolean rewrite(Map<UUID, String> texts) {
        List<Change> changes = changesTo(texts);
        return changes.isEmpty() || make(changes, position -> carried(position, changes), history::addAll);
    }

    /** The sections whose leases that needs, unless the writer has been told why it cannot be done. */
    Optional<List<UUID>> needs(Map<UUID, String> texts) {
        if (document.suggestions().isOn()) {
            return Optional.of(List.of());
        }
        List<List<UUID>> passages = passages(changesTo(texts));
        return Optional.of(passages.stream().flatMap(List::stream).toList())
                .filter(all -> passages.stream().allMatch(document.edits()::mayChange));
    }

    /** Shows other text, which the writer did not type. */
    void show(List<ShownSection> sections, List<Rewrite> known) {
        List<Splice> splices =
                document.review().keptThrough(() -> document.caret().carryThrough(() -> text.become(sections, known)));
        splices.forEach(history::carryThrough);
        if (!splices.isEmpty()) {
            tell(splices, false);
        }
    }

    private List<Change> changesTo(Map<UUID, String> texts) {
        return texts.entrySet().stream()
                .filter(section -> !section.getValue().equals(text.of(section.getKey())))
                .map(section -> {
                    Splice within = Splice.between(text.of(section.getKey()), section.getValue());
                    return new Change(within.shifted(text.start(section.getKey())), within.start() > 0);
                })
                .sorted(Comparator.comparingInt(change -> -change.splice().start()))
                .toList();
    }

    private static int carried(int position, List<Change> changes) {
        int at = position;
        for (Change change : changes) {
            at = change.splice().map(at);
        }
        return at;
    }

    private void step(Deque<Change> from, Deque<Change> to) {
        List<Change> next = UndoHistory.top(from);
        history.endRun();
        if (!next.isEmpty() && !typeAhead.isWaiting()) {
            Splice first = next.get(next.size() - 1).splice();
            Consumer<List<Change>> move = inverses -> {
                next.forEach(change -> from.pop());
                UndoHistory.push(to, inverses);
            };
            if (make(next, position -> first.start() + first.inserted().length(), move)) {
                services.tell(new Event.CaretMoved(false));
            }
        }
    }

    /** Typing at the very end of a section must not eat the line ends before the next heading. */
    private Splice keepingBlankLine(Splice change) {
        int last = text.indexAt(Math.max(change.start(), change.end() - 1));
        int end = text.start(last + 1);
        String words = text.get(last).text();
        int lineEnds = words.endsWith("\n\n") ? 2 : words.endsWith("\n") ? 1 : 0;
        if (change.inserted().isEmpty() || end == text.length() || change.end() <= end - lineEnds) {
            return change;
        }
        String ending = (change.start() > text.start(last) ? words.charAt(change.start() - text.start(last) - 1) : "")
                + change.inserted()
                + "\n".repeat(end - change.end());
        int missing = lineEnds - (ending.endsWith("\n\n") ? 2 : ending.endsWith("\n") ? 1 : 0);
        return new Splice(change.start(), change.end(), change.inserted() + "\n".repeat(Math.max(0, missing)));
    }

    private void tell(List<Splice> splices, boolean byWriter) {
        document.page().textReplaced(splices, byWriter);
        services.tell(new Event.TextReplaced(splices, byWriter));
    }

    /** While the writer is suggesting, no command of theirs changes the text. */
    private boolean make(List<Change> changes, IntUnaryOperator caret, Consumer<List<Change>> remember) {
        if (!document.suggestions().isOn()) {
            return change(changes, caret, remember);
        }
        changes.forEach(change -> document.suggestions().propose(change.splice(), List.of(), false));
        return true;
    }

    private boolean change(List<Change> changes, IntUnaryOperator caret, Consumer<List<Change>> remember) {
        List<List<UUID>> passages = passages(changes);
        if (!passages.stream().allMatch(document.edits()::mayChange)) {
            return false;
        }
        List<Change> inverses = new ArrayList<>();
        List<UUID> beheaded = new ArrayList<>();
        int growthBefore =
                changes.stream().mapToInt(change -> change.splice().growth()).sum();
        for (Change change : changes) {
            SectionChange made = SectionChange.of(text, change);
            growthBefore -= change.splice().growth();
            inverses.add(new Change(
                    made.inverse().splice().shifted(growthBefore),
                    made.inverse().atEnd()));
            beheaded.addAll(0, made.beheaded());
            text.put(made.first(), made.last(), made.text());
        }
        remember.accept(inverses);
        int position = caret.applyAsInt(document.caret().position());
        document.caret().move(position, position);
        tell(changes.stream().map(Change::splice).toList(), true);
        document.edits().typed(passages, beheaded);
        return true;
    }

    /** The passages that the changes fall in. One reaches across the sections between two changes if it can, so that they are saved as one. */
    private List<List<UUID>> passages(List<Change> changes) {
        List<int[]> spans = new ArrayList<>();
        boolean emptied = false;
        for (Change change : changes) {
            SectionChange planned = SectionChange.of(text, change);
            int first =
                    planned.joinsTheSectionBefore() ? text.indexAt(text.start(planned.first()) - 1) : planned.first();
            int[] below = spans.isEmpty() ? null : spans.get(0);
            if (below != null
                    && (planned.last() >= below[0] - 1
                            || document.edits().areFree(text.between(planned.last() + 1, below[0] - 1)))) {
                below[0] = Math.min(below[0], first);
                below[1] = Math.max(below[1], planned.last());
            } else {
                spans.add(0, new int[] {first, planned.last()});
            }
            emptied |= planned.text().isEmpty();
        }
        boolean alone = emptied && spans.size() == 1;
        return spans.stream()
                .map(span -> document.edits().sectionsToChange(span[0], span[1], alone))
                .toList();
    }
}

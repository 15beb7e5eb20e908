package org.pecia.editing.open;

import java.util.Deque;
import java.util.List;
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
import org.pecia.editing.text.Lines;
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
        int caret = change.start() + change.inserted().length();
        return !change.changesNothing()
                && make(
                        new UndoHistory.Change(keepingBlankLine(change), false),
                        position -> caret,
                        inverse -> history.add(inverse, isKey, services.timers().millis()));
    }

    /** Changes a section's text on the writer's behalf, as one step for undo. Returns whether that was possible. */
    public boolean rewrite(UUID section, UnaryOperator<String> change) {
        if (!text.has(section)) {
            return false;
        }
        String before = text.of(section);
        Splice within = Splice.between(before, change.apply(before));
        Splice splice = within.shifted(text.start(section));
        return within.changesNothing()
                || make(
                        new UndoHistory.Change(splice, within.start() > 0),
                        splice::map,
                        inverse -> history.add(inverse, false, 0));
    }

    /** The same, and saves it. Only a passage that the writer holds is not let go afterwards. */
    public void rewriteAndSave(UUID section, UnaryOperator<String> change) {
        Goal goal = document.edits()
                        .at(section)
                        .filter(edit -> edit.base().sections().size() > 1)
                        .isPresent()
                ? Goal.SAVE
                : Goal.FINISH;
        if (rewrite(section, change)) {
            document.edits()
                    .at(section)
                    .filter(edit -> document.caret()
                            .section()
                            .filter(edit.base().ids()::contains)
                            .isPresent())
                    .ifPresent(edit -> edit.handle(new Input.Wanted(goal)));
        }
    }

    public void undo() {
        step(history.undo, history.redo);
    }

    public void redo() {
        step(history.redo, history.undo);
    }

    private void step(Deque<UndoHistory.Change> from, Deque<UndoHistory.Change> to) {
        UndoHistory.Change next = from.peek();
        history.endRun();
        if (next != null
                && !typeAhead.isWaiting()
                && make(
                        next,
                        position ->
                                next.splice().start() + next.splice().inserted().length(),
                        inverse -> {
                            from.pop();
                            to.push(inverse);
                        })) {
            services.tell(new Event.CaretMoved(false));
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

    private boolean make(UndoHistory.Change change, IntUnaryOperator caret, Consumer<UndoHistory.Change> remember) {
        Splice splice = change.splice();
        int first = text.indexAt(change.atEnd() ? Math.max(0, splice.start() - 1) : splice.start());
        int last = splice.end() > splice.start() ? text.indexAt(splice.end() - 1) : first;
        String before = ShownText.join(text.between(first, last));
        Splice within = splice.shifted(-text.start(first));
        String after = within.applyTo(before);
        boolean atEnd = within.end() == before.length() && within.start() > 0;
        if (!Lines.ended(after).equals(after) && text.start(last + 1) < text.length()) {
            // The next heading has joined this line.
            last = text.indexAt(text.start(last + 1));
            after += text.get(last).text();
        }
        List<UUID> touched = document.edits().sectionsToChange(first, last, after.isEmpty());
        if (!document.edits().mayChange(touched)) {
            return false;
        }
        List<UUID> removed = text.between(first, last).stream()
                .filter(section -> !section.text().isEmpty()
                        && splice.start() <= text.start(section.id())
                        && splice.end() >= text.start(section.id()) + Lines.endOf(section.text(), 0))
                .map(ShownSection::id)
                .toList();
        text.put(first, last, after);
        remember.accept(new UndoHistory.Change(
                new Splice(
                        splice.start(),
                        splice.start() + splice.inserted().length(),
                        before.substring(within.start(), within.end())),
                atEnd));
        int position = caret.applyAsInt(document.caret().position());
        document.caret().move(position, position);
        services.tell(new Event.TextReplaced(List.of(splice), true));
        document.edits().typed(touched, splice.inserted().startsWith("#") ? List.of() : removed);
        return true;
    }

    /** Shows other text, which the writer did not type. */
    void show(List<ShownSection> sections, List<Rewrite> known) {
        List<Splice> splices = document.caret().carryThrough(() -> text.become(sections, known));
        splices.forEach(history::carryThrough);
        if (!splices.isEmpty()) {
            services.tell(new Event.TextReplaced(splices, false));
        }
    }
}

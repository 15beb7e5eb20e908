package org.pecia.editing.open;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.edit.Goal;
import org.pecia.editing.edit.Input;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.event.Changed;
import org.pecia.editing.follow.Suggested;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.text.Splice;

/** The open suggestions as the writer sees them, their own unsent ones included, and making and deciding them. */
public final class Suggestions {
    private static final long PAUSE_MILLIS = 1500;
    private static final int MOST_STEPS = 500;

    /** Some of the writer's suggestions have taken the place of others. */
    private record Step(List<Suggestion> before, List<Suggestion> after) {}

    private final Services services;
    private final OpenDocument document;
    private final ShownText text;
    private final SuggestionOutbox outbox;
    private final Deque<Step> undo = new ArrayDeque<>();
    private final Deque<Step> redo = new ArrayDeque<>();

    /** A suggestion that undo brings back gets a new id. */
    private final Map<UUID, Suggestion> reborn = new HashMap<>();

    /** Those that this window has accepted or rejected, until the database has said so too. */
    private final Set<UUID> decided = new HashSet<>();

    private List<Suggestion> stored = List.of();
    private Map<UUID, List<Splice>> storedSplices = Map.of();
    private Map<UUID, Suggestion> open = Map.of();
    private Set<UUID> beingAccepted = Set.of();
    private int beingRejected;
    private long runEndsAt;
    private boolean on;

    Suggestions(Services services, OpenDocument document) {
        this.services = services;
        this.document = document;
        this.text = document.text();
        this.outbox = new SuggestionOutbox(services, document);
    }

    /** Whether what the writer types is a suggestion. */
    public boolean isOn() {
        return on && document.loss() == null;
    }

    public void turn(boolean suggesting) {
        if (on != suggesting) {
            on = suggesting;
            if (on) {
                document.edits().leaveAll(() -> {});
            }
            document.live().update();
            services.tell(Changed.EDITS);
        }
    }

    public Collection<Suggestion> all() {
        return open.values();
    }

    public Optional<Suggestion> get(UUID id) {
        return Optional.ofNullable(open.get(id));
    }

    /** Whether the database has all that the writer has suggested. */
    public boolean areSent() {
        return outbox.isEmpty();
    }

    /**
     * Puts suggestions into the text, in an ordinary save that credits their authors. Of two that overlap, the first in the text
     * is taken. Those whose words are gone stay.
     */
    public void accept(List<UUID> ids) {
        List<Mark> marks = new ArrayList<>();
        ids.stream()
                .map(document.marks()::of)
                .filter(own -> !own.isEmpty())
                .sorted(Comparator.comparingInt(own -> own.get(own.size() - 1).start()))
                .forEach(own -> {
                    if (own.stream()
                            .noneMatch(mark -> marks.stream()
                                    .anyMatch(taken -> Suggested.cuts(taken.splice(), mark.start(), mark.end())))) {
                        marks.addAll(own);
                    }
                });
        marks.sort(Comparator.comparingInt(Mark::end)
                .thenComparingInt(document.page()::startOfInserted)
                .thenComparingInt(Mark::start)
                .reversed());
        Map<UUID, UUID> sections = new LinkedHashMap<>();
        marks.forEach(mark -> sections.put(
                mark.id(),
                text.get(text.indexAt(isAtEnd(mark) ? mark.start() - 1 : mark.start()))
                        .id()));
        if (!marks.isEmpty()
                && document.editor()
                        .accept(marks.stream()
                                .map(mark -> new UndoHistory.Change(mark.splice(), isAtEnd(mark)))
                                .toList())) {
            outbox.send();
            decided.addAll(sections.keySet());
            sections.forEach(
                    (id, section) -> document.edits().at(section).ifPresent(edit -> edit.handle(new Input.Credit(id))));
            sections.values().stream()
                    .flatMap(section -> document.edits().at(section).stream())
                    .distinct()
                    .forEach(edit -> edit.handle(new Input.Wanted(edit.isKept() ? Goal.SAVE : Goal.FINISH)));
            show();
        }
    }

    /** Declines other people's, and withdraws the writer's own. */
    public void reject(List<UUID> ids) {
        List<Suggestion> own =
                ids.stream().filter(this::isEditable).map(open::get).toList();
        List<UUID> others = ids.stream().filter(id -> !isEditable(id)).toList();
        if (!own.isEmpty()) {
            remember(new Step(own, List.of()), false);
            replace(own, List.of());
        }
        if (!others.isEmpty()) {
            Runnable ended = () -> {
                beingRejected--;
                document.discussion().readAgain();
            };
            beingRejected++;
            decided.addAll(others);
            show();
            services.ask(() -> services.workspace().reviews().dismiss(others), ended, ended);
        }
    }

    /** Whether it is one change of the writer's own, which typing at it goes on with. */
    boolean isEditable(UUID id) {
        return get(id).filter(own -> own.change() != null
                        && own.author().equals(services.workspace().login()))
                .isPresent();
    }

    /** Suggests a change of the shown text, in place of some of the writer's own. Answers with the mark of its inserted words. */
    Optional<Mark> propose(Splice change, List<UUID> replaced, boolean isKey) {
        List<Suggestion> before = replaced.stream().map(open::get).toList();
        if (before.size() == 1
                && document.marks().of(replaced.get(0)).get(0).splice().equals(change)) {
            return Optional.of(document.marks().of(replaced.get(0)).get(0));
        }
        List<Suggestion> after = new ArrayList<>();
        if (!text.range(change.start(), change.end()).equals(change.inserted())) {
            List<ShownSection> sections = text.sections(change.start(), Math.max(change.start(), change.end() - 1));
            for (ShownSection section : sections) {
                int start = text.start(section.id());
                Splice part = new Splice(
                        Math.max(0, change.start() - start),
                        Math.min(section.text().length(), change.end() - start),
                        section.equals(sections.get(sections.size() - 1)) ? change.inserted() : "");
                if (!part.changesNothing()) {
                    after.add(suggestion(section, part));
                }
            }
        }
        remember(new Step(before, after), isKey);
        replace(before, after);
        return after.isEmpty()
                ? Optional.empty()
                : document.marks().of(after.get(after.size() - 1).id()).stream().findFirst();
    }

    void undo() {
        step(undo, redo);
    }

    void redo() {
        step(redo, undo);
    }

    /** Takes in what the database has, with each one's changes. */
    void read(List<Suggestion> suggestions, Map<UUID, List<Splice>> splices) {
        stored = suggestions;
        storedSplices = splices;
        outbox.confirm();
        if (beingRejected == 0) {
            decided.retainAll(beingAccepted);
        }
        show();
    }

    /** An edit that had accepted some has been saved, or given up. Either way the database says what is left. */
    void editsChanged() {
        Set<UUID> now = document.edits().all().stream()
                .flatMap(edit -> edit.text().suggestions().stream())
                .collect(Collectors.toSet());
        if (!now.containsAll(beingAccepted)) {
            document.discussion().readAgain();
        }
        beingAccepted = now;
    }

    void retry() {
        outbox.send();
    }

    void close(Runnable then) {
        outbox.close(then);
    }

    private Suggestion suggestion(ShownSection section, Splice change) {
        SectionText saved = document.saved()
                .passage(List.of(section.id()))
                .or(() -> document.edits().at(section.id()).map(SectionEdit::base))
                .orElseThrow()
                .first();
        SectionText base = new SectionText(
                saved.id(), saved.revision(), saved.level(), saved.title(), section.text(), saved.author());
        outbox.base(saved);
        return new Suggestion(
                UUID.randomUUID(),
                Passage.of(base),
                change.applyTo(section.text()),
                change,
                "",
                services.workspace().login(),
                services.timers().now(),
                Suggestion.State.OPEN,
                null);
    }

    private void remember(Step step, boolean isKey) {
        long now = services.timers().millis();
        Step top = undo.peek();
        redo.clear();
        undo.push(
                isKey
                                && now < runEndsAt
                                && top != null
                                && !step.before().isEmpty()
                                && top.after().equals(step.before())
                        ? new Step(undo.pop().before(), step.after())
                        : step);
        runEndsAt = isKey ? now + PAUSE_MILLIS : 0;
        if (undo.size() > MOST_STEPS) {
            undo.removeLast();
        }
    }

    /** A step whose suggestions somebody has decided since is dropped. */
    private void step(Deque<Step> from, Deque<Step> to) {
        runEndsAt = 0;
        while (!from.isEmpty()) {
            Step step = from.pop();
            List<Suggestion> current = step.after().stream().map(this::latest).toList();
            if (current.stream().allMatch(own -> open.containsKey(own.id()))) {
                List<Suggestion> back = step.before().stream().map(this::again).toList();
                to.push(new Step(current, back));
                replace(current, back);
                return;
            }
        }
    }

    private Suggestion latest(Suggestion suggestion) {
        Suggestion later = reborn.get(suggestion.id());
        return later == null ? suggestion : latest(later);
    }

    private Suggestion again(Suggestion old) {
        Suggestion copy = new Suggestion(
                UUID.randomUUID(),
                old.base(),
                old.text(),
                old.change(),
                "",
                old.author(),
                services.timers().now(),
                old.state(),
                null);
        reborn.put(latest(old).id(), copy);
        return copy;
    }

    private void replace(List<Suggestion> before, List<Suggestion> after) {
        outbox.replace(before.stream().map(Suggestion::id).toList(), after);
        show();
        services.tell(Changed.EDITS);
    }

    private boolean isAtEnd(Mark mark) {
        return mark.start() > 0
                && mark.start() == mark.end()
                && get(mark.id())
                        .filter(own -> !own.base()
                                .ids()
                                .contains(text.get(text.indexAt(mark.start())).id()))
                        .isPresent();
    }

    private void show() {
        Map<UUID, Suggestion> now = new LinkedHashMap<>();
        Stream.concat(
                        stored.stream()
                                .filter(own -> own.state() == Suggestion.State.OPEN && !outbox.hasReplaced(own.id())),
                        outbox.own().stream())
                .filter(own -> !decided.contains(own.id()))
                .forEach(own -> now.put(own.id(), own));
        open = now;
        Map<UUID, Marks.Source> sources = new HashMap<>();
        now.forEach((id, own) -> {
            List<Splice> splices =
                    own.change() != null ? List.of(own.change()) : storedSplices.getOrDefault(id, List.of());
            if (!splices.isEmpty()) {
                sources.put(
                        id,
                        new Marks.Source(
                                own.base().ids(),
                                own.base().newest().revision(),
                                own.base().text(),
                                splices,
                                own.author()));
            }
        });
        document.marks().want(true, sources);
        services.tell(Changed.REVIEW);
    }
}

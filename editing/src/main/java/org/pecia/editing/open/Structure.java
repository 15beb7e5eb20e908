package org.pecia.editing.open;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Outline;
import org.pecia.editing.edit.Goal;
import org.pecia.editing.edit.Input;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.event.Notice;
import org.pecia.editing.library.Update;
import org.pecia.editing.markdown.Headings;
import org.pecia.editing.save.Reviser;
import org.pecia.editing.store.ChangeOutcome;
import org.pecia.editing.structure.Arranger;

/** Changes to the open document's outline. Most act on the section that has the caret. */
public final class Structure {
    private final Services services;
    private final OpenDocument document;
    private final TypeAhead typeAhead;
    private final Arranger arranger;

    Structure(Services services, OpenDocument document, TypeAhead typeAhead) {
        this.services = services;
        this.document = document;
        this.typeAhead = typeAhead;
        this.arranger = new Arranger(services.workspace(), services.parser());
    }

    /** Needs no lease, so an edit of the section goes on. */
    public void move(UUID section, UUID target, boolean after) {
        services.ask(() -> arranger.move(document.id(), section, target, after), this::report);
    }

    /** Swaps the section with the sibling before (-1) or after it (1). */
    public void moveBy(int step) {
        here().ifPresent(entry -> {
            List<Outline.Entry> siblings = document.outline().children(entry.parent());
            int index = siblings.indexOf(entry) + step;
            if (index >= 0 && index < siblings.size()) {
                move(entry.id(), siblings.get(index).id(), step > 0);
            }
        });
    }

    /** Adds a section after this one and its subsections, and starts editing it. */
    public void add(String title, boolean asSubsection) {
        here().ifPresent(entry -> {
            String text = Headings.line(entry.section().level() + (asSubsection ? 1 : 0), title) + "\n\n\n";
            goToResult(
                    () -> arranger.add(document.id(), entry.id(), text),
                    added -> document.edits().hold(List.of(added)),
                    () -> {});
        });
    }

    /** Promotes (-1) or demotes (1) the section with its subsections. */
    public void shift(int levels) {
        here().ifPresent(entry -> revise(reviser -> reviser.shift(entry.id(), levels), section -> {}));
    }

    /** Deletes a section with its subsections, as this outline shows them, and goes to the one before. */
    public void delete(UUID section, Outline asSeen) {
        document.edits().leaveAll(() -> {
            Map<UUID, Long> seen = seen(asSeen, asSeen.subtree(section));
            goToResult(() -> arranger.delete(document.id(), section, seen), before -> {}, () -> {});
        });
    }

    public void restore(UUID section) {
        goToResult(() -> arranger.restore(document.id(), section), restored -> {}, () -> {});
    }

    /** Reverts a section, or with null the document, as this outline shows it. */
    public void revert(@Nullable UUID section, Outline asSeen, long revision) {
        document.edits().leaveAll(() -> {
            Map<UUID, Long> seen = seen(asSeen, section == null ? asSeen.ids() : List.of(section));
            revise(
                    reviser -> section == null
                            ? reviser.revertAll(seen, revision)
                            : reviser.revert(section, seen.getOrDefault(section, 0L), revision),
                    reverted -> {});
        });
    }

    public void apply(Update update) {
        revise(
                reviser -> update.apply(reviser, services.workspace(), services.parser()),
                section -> services.notice(Notice.Kind.UPDATED));
    }

    /** For an edit whose section was removed: brings that back, and saves into it. */
    public void restoreAndSave(SectionEdit edit) {
        UUID section = edit.base().first().id();
        edit.handle(Input.Plain.CANCEL_CONFLICT);
        services.ask(
                () -> arranger.restore(document.id(), section), outcome -> edit.handle(new Input.Wanted(Goal.SAVE)));
    }

    /** For an edit whose section was removed: makes its text a new section after another. */
    public void placeElsewhere(SectionEdit edit, UUID after) {
        String text = edit.text().text();
        edit.handle(Input.Plain.CANCEL_CONFLICT);
        goToResult(() -> arranger.add(document.id(), after, text), added -> {}, () -> edit.discardIfStill(text));
    }

    private void goToResult(Supplier<ChangeOutcome> change, Consumer<UUID> arrived, Runnable done) {
        TypeAhead.Wait wait = typeAhead.begin();
        services.ask(
                change,
                outcome -> report(outcome)
                        .ifPresentOrElse(
                                section -> {
                                    wait.goOn(() ->
                                            document.caret().goTo(Place.body(section), () -> arrived.accept(section)));
                                    done.run();
                                },
                                wait::giveUp),
                wait::giveUp);
    }

    private void revise(Function<Reviser, ChangeOutcome> change, Consumer<UUID> done) {
        document.revise((reviser, ended) -> services.ask(
                () -> change.apply(reviser),
                outcome -> {
                    ended.run();
                    report(outcome).ifPresent(done);
                },
                ended));
    }

    /** What the writer's own saves changed has been seen. */
    private Map<UUID, Long> seen(Outline asSeen, List<UUID> sections) {
        Map<UUID, Long> seen = new HashMap<>(asSeen.revisions(sections));
        Map<UUID, Long> own = document.edits().ownRevisions();
        seen.replaceAll((id, revision) -> Math.max(revision, own.getOrDefault(id, 0L)));
        return seen;
    }

    /** Tells the writer of a change that was not made. Else returns the section to look at. */
    private Optional<UUID> report(ChangeOutcome outcome) {
        if (outcome instanceof ChangeOutcome.Done done) {
            return Optional.of(done.section());
        }
        services.tell(
                outcome instanceof ChangeOutcome.Held held
                        ? document.queue().refusal(held.refusal())
                        : Notice.of(Notice.Kind.CHANGED_MEANWHILE));
        return Optional.empty();
    }

    private Optional<Outline.Entry> here() {
        return document.caret().section().flatMap(document.outline()::entry);
    }
}

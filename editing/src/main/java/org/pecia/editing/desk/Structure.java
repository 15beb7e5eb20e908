package org.pecia.editing.desk;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Outline;
import org.pecia.editing.markdown.Headings;
import org.pecia.editing.store.ChangeOutcome;
import org.pecia.editing.store.StructureStore;
import org.pecia.editing.structure.Arranger;

/** Changes to the outline. Most act on the selected section. */
public final class Structure {
    private final Services services;
    private final Navigator navigator;
    private final Arranger arranger;

    Structure(Services services, Navigator navigator) {
        this.services = services;
        this.navigator = navigator;
        this.arranger = new Arranger(services.workspace(), services.parser());
    }

    /** Needs no lease, so an edit of the section goes on. */
    public void move(UUID section, UUID target, boolean after) {
        withDocument(document -> services.ask(() -> arranger.move(document, section, target, after), services::report));
    }

    /** Swaps the section with the sibling before (-1) or after it (1). */
    public void moveBy(int step) {
        navigator.selectedEntry().ifPresent(entry -> {
            List<Outline.Entry> siblings = navigator.outline().children(entry.parent());
            int index = siblings.indexOf(entry) + step;
            if (index >= 0 && index < siblings.size()) {
                move(entry.id(), siblings.get(index).id(), step > 0);
            }
        });
    }

    /** Adds a section after the selected one and its subsections, and starts editing it. */
    public void add(String title, boolean asSubsection) {
        navigator.selectedEntry().ifPresent(entry -> {
            String text = Headings.line(entry.section().level() + (asSubsection ? 1 : 0), title) + "\n\n\n";
            withDocument(document -> services.ask(
                    () -> arranger.add(document, entry.id(), text),
                    outcome -> services.report(outcome).ifPresent(added -> navigator.editAsOne(List.of(added)))));
        });
    }

    /** Promotes (-1) or demotes (1) the section with its subsections. */
    public void shift(int levels) {
        navigator
                .selectedSection()
                .ifPresent(section -> outsideTheEdit(
                        Outline.EMPTY,
                        List.of(),
                        (document, seen) -> services.reviser(document).shift(section, levels)));
    }

    /** Deletes a section with its subsections, as this outline shows them. */
    public void delete(UUID section, Outline asSeen) {
        outsideTheEdit(asSeen, asSeen.subtree(section), (document, seen) -> arranger.delete(document, section, seen));
    }

    public void restore(UUID section) {
        withDocument(document -> services.ask(
                () -> arranger.restore(document, section),
                outcome -> services.report(outcome).ifPresent(navigator::select)));
    }

    /** Reverts a section, or with null the document, as this outline shows it. */
    public void revert(@Nullable UUID section, Outline asSeen, long revision) {
        outsideTheEdit(
                asSeen,
                section == null ? asSeen.ids() : List.of(section),
                (document, seen) -> section == null
                        ? services.reviser(document).revertAll(seen, revision)
                        : services.reviser(document).revert(section, seen.getOrDefault(section, 0L), revision));
    }

    /** For an edit whose section was removed: brings that back, and saves into it. */
    public void restoreAndSave(SectionEdit edit) {
        UUID section = edit.base().first().id();
        edit.cancelSave();
        withDocument(document -> services.ask(() -> arranger.restore(document, section), outcome -> edit.save()));
    }

    /** For an edit whose section was removed: makes its text a new section after another. */
    public void placeElsewhere(SectionEdit edit, UUID after) {
        String text = edit.text();
        edit.cancelSave();
        withDocument(document -> services.ask(
                () -> arranger.add(document, after, text),
                outcome -> services.report(outcome).ifPresent(added -> {
                    edit.discardIfStill(text);
                    navigator.select(added);
                })));
    }

    /** Lists the removed sections of a document, or with null the deleted documents. */
    public void deleted(@Nullable UUID document, Consumer<List<StructureStore.Deleted>> listed) {
        services.ask(() -> services.workspace().structure().deleted(document), listed);
    }

    /** Leaves the edit first. What its own last save changed has been seen. */
    private void outsideTheEdit(
            Outline asSeen, List<UUID> sections, BiFunction<UUID, Map<UUID, Long>, ChangeOutcome> change) {
        if (!services.isOnline()) {
            services.notice(Notice.Kind.NEEDS_CONNECTION);
            return;
        }
        withDocument(document -> navigator.whilePaused(
                left -> {
                    Map<UUID, Long> seen = new HashMap<>(asSeen.revisions(sections));
                    seen.replaceAll((id, revision) -> Math.max(revision, left.getOrDefault(id, 0L)));
                    return change.apply(document, seen);
                },
                outcome -> services.report(outcome).ifPresent(navigator::select)));
    }

    private void withDocument(Consumer<UUID> action) {
        navigator.document().map(OpenDocument::id).ifPresent(action);
    }
}

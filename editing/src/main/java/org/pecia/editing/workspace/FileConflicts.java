package org.pecia.editing.workspace;

import java.util.List;
import java.util.function.Consumer;
import org.pecia.editing.connection.Loadable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Passage;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Notice;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.open.Place;
import org.pecia.editing.save.Reviser;
import org.pecia.editing.store.ChangeOutcome;
import org.pecia.editing.store.FileConflict;
import org.pecia.editing.store.LeaseSession;

/** What any sync of the workspace could not merge, and the ways to settle it. */
public final class FileConflicts {
    /** A conflict of words against the sections as they are now, with the document as mine and the file as theirs. */
    public record Merging(FileConflict conflict, Passage current, List<Comparison> rows) {}

    private final Services services;
    private final OpenWorkspace workspace;
    private final Runnable settled;
    private final Loadable<List<FileConflict>> read;
    private List<FileConflict> open = List.of();

    FileConflicts(Services services, OpenWorkspace workspace, Runnable settled) {
        this.services = services;
        this.workspace = workspace;
        this.settled = settled;
        read = Loadable.pooled(services, () -> services.workspace().folders().conflicts(), found -> {
            open = found;
            services.tell(Changed.SYNC);
        });
    }

    public List<FileConflict> all() {
        return open;
    }

    /** Goes to its place, and merges it for the dialog. */
    public void merge(FileConflict conflict, Consumer<Merging> merged) {
        workspace.open(conflict.document(), Place.body(conflict.sections().get(0)));
        workspace
                .catalogue()
                .afterSaving(() -> services.ask(
                        () -> {
                            Passage current = services.store().read(conflict.sections());
                            return new Merging(
                                    conflict,
                                    current,
                                    Comparison.of(Merge.of(conflict.base(), current.text(), conflict.text())));
                        },
                        merged));
    }

    /** Saves the writer's decision. If that cannot be done now, they are told why, and {@code done} does not run. */
    public void save(Merging merging, String text, Runnable done) {
        FileConflict conflict = merging.conflict();
        services.ask(
                () -> {
                    try (LeaseSession session = services.workspace().openSession(null, LeaseSession.Listener.NONE)) {
                        ChangeOutcome outcome = new Reviser(
                                        services.store(), services.parser(), session, conflict.document())
                                .replace(merging.current(), text, "Merged with " + conflict.file());
                        if (outcome instanceof ChangeOutcome.Done) {
                            services.workspace().folders().settle(conflict);
                        }
                        return outcome;
                    }
                },
                outcome -> {
                    if (outcome instanceof ChangeOutcome.Done) {
                        done.run();
                        settled.run();
                    } else {
                        services.tell(
                                outcome instanceof ChangeOutcome.Held held
                                        ? Notice.of(held.refusal())
                                        : Notice.of(Notice.Kind.CHANGED_MEANWHILE));
                    }
                });
    }

    /** Lets Pecia's side stand: a deleted file is written again, and a deleted document's file is deleted. */
    public void keepPecias(FileConflict conflict) {
        services.ask(() -> services.workspace().folders().settle(conflict), settled);
    }

    /** Brings back the document whose file was changed. The next sync merges the two. */
    public void restore(FileConflict conflict) {
        workspace
                .history()
                .deleted(
                        null,
                        deleted -> deleted.stream()
                                .filter(document -> document.id().equals(conflict.document()))
                                .forEach(document -> workspace.catalogue().restore(document.id(), document.name())));
    }

    void refresh() {
        read.request();
    }
}

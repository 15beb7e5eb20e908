package org.pecia.editing.open;

import static java.util.Objects.requireNonNullElseGet;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pecia.editing.connection.Loadable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.draft.Drafts;
import org.pecia.editing.edit.Conflict;
import org.pecia.editing.edit.EditState;
import org.pecia.editing.edit.EditText;
import org.pecia.editing.edit.Input;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.event.Notice;
import org.pecia.editing.follow.ThreadFinder;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.review.CommentThread;
import org.pecia.editing.review.ReviewStore;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.text.Splice;
import org.pecia.editing.text.Storable;

/** Reads the open document's threads and suggestions, and handles whole copies that are sent to a section's holder. */
public final class Discussion {
    private record Read(
            Asked asked,
            ReviewStore.Review review,
            Map<UUID, List<Splice>> splices,
            List<ThreadFinder.Located> threads) {}

    /** {@code writes} counts this window's own, which the database's count may not show yet. */
    private record Asked(long count, long writes, Outline outline) {
        boolean isSameReview(Asked other) {
            return count == other.count && writes == other.writes;
        }
    }

    private final Services services;
    private final OpenDocument document;
    private final ReviewStore store;
    private final Loadable<Read> load;
    private Asked asked = new Asked(0, 0, Outline.EMPTY);
    private Read read = new Read(asked, new ReviewStore.Review(List.of(), List.of()), Map.of(), List.of());

    Discussion(Services services, OpenDocument document) {
        this.services = services;
        this.document = document;
        this.store = services.workspace().reviews();
        ThreadFinder finder = new ThreadFinder(services.store());
        this.load = new Loadable<>(
                services,
                () -> {
                    Asked now = asked;
                    Read before = read;
                    List<CommentThread> drafted = document.comments().drafted();
                    return new Loadable.Read<>(services.readTasks(), () -> read(now, before, drafted, finder));
                },
                this::show);
    }

    /** The whole copies: those that are open, and this login's decided ones. */
    public List<Suggestion> copies() {
        return read.review().suggestions().stream()
                .filter(suggestion -> suggestion.change() == null)
                .toList();
    }

    /** After a change of this window's. */
    void readAgain() {
        asked = new Asked(asked.count(), asked.writes() + 1, document.outline());
        load.request();
    }

    /** Blocks. */
    private Read read(Asked now, Read before, List<CommentThread> drafted, ThreadFinder finder) {
        ReviewStore.Review review = now.isSameReview(before.asked()) ? before.review() : store.review(document.id());
        Map<UUID, CommentThread> threads = new LinkedHashMap<>();
        Stream.concat(review.threads().stream(), drafted.stream())
                .forEach(thread -> threads.putIfAbsent(thread.id(), thread));
        return new Read(
                now,
                review,
                review.suggestions().stream()
                        .collect(Collectors.toMap(
                                Suggestion::id,
                                one -> requireNonNullElseGet(before.splices().get(one.id()), one::splices))),
                finder.locate(List.copyOf(threads.values()), now.outline()));
    }

    private void show(Read found) {
        boolean isNew = !found.asked().isSameReview(read.asked());
        read = found;
        document.comments().read(found.threads());
        // One that began before this window's last write would take that back.
        if (isNew && found.asked().writes() == asked.writes()) {
            document.suggestions().read(found.review().suggestions(), found.splices());
        }
    }

    /** Sends the edit's copy to the holder. Once the database has it, the draft is no longer needed. */
    public void suggest(SectionEdit edit, String message) {
        Passage base = edit.base();
        String text = edit.text().text();
        services.ask(
                () -> {
                    Storable.check(text, "The text");
                    store.suggest(UUID.randomUUID(), base, text, Storable.mend(message));
                },
                () -> {
                    edit.discardIfStill(text);
                    services.notice(Notice.Kind.SUGGESTED, base.first().title());
                });
    }

    /** Opens the suggestion's section, takes its lease, and shows the merge. */
    public void review(Suggestion suggestion) {
        document.edits().hold(suggestion.base().ids(), false, edit -> compare(suggestion, edit));
    }

    private void compare(Suggestion suggestion, SectionEdit edit) {
        EditText text = edit.text();
        if (edit.state() instanceof EditState.Held) {
            services.readTasks()
                    .run(
                            () -> Comparison.of(Merge.of(suggestion.base().text(), text.text(), suggestion.text())),
                            rows -> {
                                if (text.equals(edit.text())) {
                                    edit.handle(new Input.Review(new Conflict(
                                            text.base(),
                                            rows,
                                            new Conflict.Scope(
                                                    "",
                                                    suggestion.base().first().title(),
                                                    "",
                                                    ""),
                                            false,
                                            suggestion)));
                                } else {
                                    edit.whenResting(() -> compare(suggestion, edit));
                                }
                            },
                            services::failed);
        }
    }

    public void dismiss(Suggestion suggestion) {
        services.ask(() -> store.dismiss(List.of(suggestion.id())), () -> {});
    }

    /** Makes one's own suggestion a draft again, and closes it once that is on the disk. */
    public void takeBack(Suggestion suggestion) {
        Drafts drafts = services.drafts();
        UUID draft = drafts.offer(
                document.id(),
                document.name(),
                suggestion.base(),
                new Draft.Origin(document.outline().revision(), ""),
                suggestion.text());
        drafts.flush(() -> {
            if (drafts.isOnDisk(draft)) {
                dismiss(suggestion);
            }
        });
    }

    void update() {
        Asked now = new Asked(document.presence().review(), asked.writes(), document.outline());
        if ((now.count() > 0 || now.writes() > 0) && !now.equals(asked)) {
            asked = now;
            load.request();
        }
    }
}

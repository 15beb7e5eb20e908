package org.pecia.editing.desk;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.draft.DraftShelf;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.review.CommentThread;
import org.pecia.editing.review.PageSelection;
import org.pecia.editing.review.ReviewStore;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.text.Storable;

/** The open document's comment threads and suggestions. */
public final class Discussion {
    private record Read(
            @Nullable UUID document, long count, ReviewStore.Review review, List<ThreadFinder.Located> threads) {}

    private static final Read NOTHING = new Read(null, 0, new ReviewStore.Review(List.of(), List.of()), List.of());

    private final Services services;
    private final Navigator navigator;
    private final ReviewStore store;
    private final Refresh<Read> refresh;
    private @Nullable OpenDocument asked;
    private Read read = NOTHING;

    Discussion(Services services, Navigator navigator) {
        this.services = services;
        this.navigator = navigator;
        this.store = services.workspace().reviews();
        ThreadFinder finder = new ThreadFinder(services.store());
        this.refresh = new Refresh<>(
                services.longTasks(),
                () -> {
                    OpenDocument open = requireNonNull(asked);
                    Read before = open.id().equals(read.document()) ? read : NOTHING;
                    return () -> {
                        ReviewStore.Review review =
                                before.count() == open.presence().review() ? before.review() : store.review(open.id());
                        return new Read(
                                open.id(),
                                open.presence().review(),
                                review,
                                finder.locate(review.threads(), open.outline()));
                    };
                },
                found -> {
                    read = found;
                    services.listener().changed();
                });
    }

    public List<ThreadFinder.Located> threads() {
        return current().threads();
    }

    public List<Suggestion> suggestions() {
        return current().review().suggestions();
    }

    /** Starts a thread on a passage of the editor's text, which may be unsaved, or else on the section. */
    public void comment(Passage base, @Nullable Anchor selection, String text, Consumer<Boolean> posted) {
        post(
                () -> {
                    Optional<Passage.Place> place = Optional.ofNullable(selection)
                            .flatMap(range -> range.in(base.text()))
                            .map(base::placeOf);
                    store.startThread(
                            place.map(Passage.Place::section).orElse(base.first()),
                            place.map(Passage.Place::anchor).orElse(null),
                            selection == null ? "" : selection.quote(),
                            Storable.mend(text));
                },
                posted);
    }

    /** Starts a thread on words of the rendered page. If the source does not have them, it is on their section and quotes them. */
    public void comment(PageSelection selection, String text, Consumer<Boolean> posted) {
        post(
                () -> {
                    Anchor anchor = selection.inSource(services.parser()).orElse(null);
                    String quote =
                            anchor == null ? Storable.mend(selection.words().strip()) : anchor.quote();
                    store.startThread(selection.section(), anchor, quote, Storable.mend(text));
                },
                posted);
    }

    public void reply(CommentThread thread, String text, Consumer<Boolean> posted) {
        post(() -> store.reply(thread.id(), Storable.mend(text)), posted);
    }

    public void resolve(CommentThread thread, boolean resolved) {
        services.ask(() -> store.resolve(thread.id(), resolved), () -> {});
    }

    /** Sends the edit's copy to the holder. Once the database has it, the draft is no longer needed. */
    public void suggest(SectionEdit edit, String message) {
        Passage base = edit.base();
        String text = edit.text();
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
        navigator.reach(suggestion.base().ids(), edit -> edit.review(suggestion));
    }

    public void dismiss(Suggestion suggestion) {
        services.ask(() -> store.dismiss(suggestion.id()), () -> {});
    }

    /** Makes one's own suggestion a draft again, and closes it once that is on the disk. */
    public void takeBack(Suggestion suggestion) {
        UUID draft = UUID.randomUUID();
        DraftShelf drafts = services.drafts();
        drafts.keep(
                draft,
                requireNonNull(read.document()),
                suggestion.base(),
                new Draft.Origin(navigator.outline().revision(), ""),
                suggestion.text(),
                null);
        drafts.setAside(draft);
        drafts.flush(() -> {
            if (drafts.isOnDisk(draft)) {
                dismiss(suggestion);
            }
        });
    }

    void update() {
        OpenDocument open = navigator.document().orElse(null);
        if (open == null || !services.isOnline()) {
            asked = asked == null ? null : new OpenDocument(asked.id(), Outline.EMPTY, asked.presence());
        } else if (asked == null
                || !asked.outline().equals(open.outline())
                || asked.presence().review() != open.presence().review()) {
            Read before = current();
            asked = open;
            if (open.presence().review() > 0 || before.count() > 0) {
                refresh.request();
            }
        }
    }

    /** {@code posted} hears whether it worked. If not, the writer is told why. */
    private void post(Runnable work, Consumer<Boolean> posted) {
        if (services.link().state() == Connectivity.OFFLINE) {
            posted.accept(false);
            services.notice(Notice.Kind.NEEDS_CONNECTION);
        } else {
            services.tasks().run(work, () -> posted.accept(true), failure -> {
                posted.accept(false);
                services.failed(failure);
            });
        }
    }

    private Read current() {
        return Objects.equals(read.document(), navigator.selectedDocument()) ? read : NOTHING;
    }
}

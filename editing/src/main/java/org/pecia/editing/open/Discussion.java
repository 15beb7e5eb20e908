package org.pecia.editing.open;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.pecia.editing.connection.Loadable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.draft.Drafts;
import org.pecia.editing.edit.Conflict;
import org.pecia.editing.edit.EditState;
import org.pecia.editing.edit.EditText;
import org.pecia.editing.edit.Input;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Notice;
import org.pecia.editing.follow.ThreadFinder;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.review.CommentThread;
import org.pecia.editing.review.ReviewStore;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.text.Storable;

/** The open document's comment threads and suggestions. */
public final class Discussion {
    private record Read(long count, ReviewStore.Review review, List<ThreadFinder.Located> threads) {}

    private record Asked(long count, Outline outline) {}

    private final Services services;
    private final OpenDocument document;
    private final ReviewStore store;
    private final Loadable<Read> load;
    private Asked asked = new Asked(0, Outline.EMPTY);
    private Read read = new Read(0, new ReviewStore.Review(List.of(), List.of()), List.of());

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
                    return new Loadable.Read<>(services.readTasks(), () -> {
                        ReviewStore.Review review =
                                before.count() == now.count() ? before.review() : store.review(document.id());
                        return new Read(now.count(), review, finder.locate(review.threads(), now.outline()));
                    });
                },
                found -> {
                    read = found;
                    services.tell(Changed.REVIEW);
                });
    }

    public List<ThreadFinder.Located> threads() {
        return read.threads();
    }

    public List<Suggestion> suggestions() {
        return read.review().suggestions();
    }

    /** Starts a thread on the selected words, which may be unsaved, or else on the caret's section. {@code posted} hears whether it worked. */
    public void comment(String text, Consumer<Boolean> posted) {
        Anchor selection = document.caret().inSection();
        UUID id = document.text()
                .sections(
                        Math.min(document.caret().anchor(), document.caret().position()),
                        document.caret().position())
                .get(0)
                .id();
        Passage base = document.edits()
                .at(id)
                .map(SectionEdit::base)
                .or(() -> document.saved().passage(List.of(id)))
                .orElseThrow();
        SectionText section = base.sections().stream()
                .filter(part -> part.id().equals(id))
                .findAny()
                .orElseThrow();
        String quote = selection.quote();
        post(
                () -> {
                    Optional<Passage.Place> place = quote.isEmpty()
                            ? Optional.empty()
                            : selection.in(base.text()).map(base::placeOf);
                    store.startThread(
                            place.map(Passage.Place::section).orElse(section),
                            place.map(Passage.Place::anchor).orElse(null),
                            quote,
                            Storable.mend(text));
                },
                posted);
    }

    public void reply(CommentThread thread, String text, Consumer<Boolean> posted) {
        post(() -> store.reply(thread.id(), Storable.mend(text)), posted);
    }

    /** Selects a thread's words, once they have been found in the text as it is shown. */
    public void goTo(ThreadFinder.Located thread) {
        Anchor words = thread.anchor();
        String shown = document.text().has(thread.section()) ? document.text().of(thread.section()) : "";
        services.fileTasks()
                .run(
                        () -> Optional.ofNullable(words).flatMap(known -> known.in(shown)),
                        found -> document.caret()
                                .goTo(found.map(range -> new Place(thread.section(), text -> range))
                                        .orElse(Place.body(thread.section()))),
                        services::failed);
    }

    private void post(Runnable work, Consumer<Boolean> posted) {
        services.ask(
                () -> {
                    work.run();
                    return true;
                },
                posted,
                () -> posted.accept(false));
    }

    public void resolve(CommentThread thread, boolean resolved) {
        services.ask(() -> store.resolve(thread.id(), resolved), () -> {});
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
        Asked now = new Asked(document.presence().review(), document.outline());
        if (now.count() > 0 && !now.equals(asked)) {
            asked = now;
            load.request();
        }
    }
}

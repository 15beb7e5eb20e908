package org.pecia.editing.open;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.draft.CommentDraft;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.event.Changed;
import org.pecia.editing.follow.ThreadFinder;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.review.CommentThread;
import org.pecia.editing.review.ReviewStore;
import org.pecia.editing.text.Splice;
import org.pecia.editing.text.Storable;

/** The open document's threads, with those that the writer has only begun, and what they are writing in each. */
public final class Comments {
    /** The words that a new thread is on, which may be unsaved, and the saved text around them. */
    private record Start(ThreadFinder.Located place, Passage base) {}

    private final Services services;
    private final OpenDocument document;
    private final ReviewStore store;
    private final Map<UUID, Start> begun = new LinkedHashMap<>();
    private final Map<UUID, CommentDraft> drafts = new LinkedHashMap<>();
    private List<ThreadFinder.Located> stored = List.of();
    private Map<UUID, ThreadFinder.Located> all = Map.of();

    Comments(Services services, OpenDocument document) {
        this.services = services;
        this.document = document;
        this.store = services.workspace().reviews();
    }

    /** One that has no comments has only been begun, or has lost them while the writer was answering. */
    public Collection<ThreadFinder.Located> all() {
        return all.values();
    }

    public Optional<ThreadFinder.Located> get(UUID thread) {
        return Optional.ofNullable(all.get(thread));
    }

    /** Begins a thread on the selected words, or else on the caret's section. Nobody sees it before it has a comment. */
    public UUID begin() {
        Caret caret = document.caret();
        Anchor words = caret.inSection();
        UUID id = document.text()
                .sections(Math.min(caret.anchor(), caret.position()), caret.position())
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
        boolean saved = section.text().equals(words.text()) && !words.quote().isEmpty();
        CommentThread thread = new CommentThread(
                UUID.randomUUID(),
                id,
                section.revision(),
                saved ? words.start() : 0,
                saved ? words.end() : 0,
                words.quote(),
                null,
                List.of());
        begun.put(
                thread.id(),
                new Start(new ThreadFinder.Located(thread, id, words.quote().isEmpty() ? null : words), base));
        show();
        return thread.id();
    }

    /** Forgets a thread that was only begun. */
    public void abandon(UUID thread) {
        keep(thread, "", 0);
        begun.remove(thread);
        show();
    }

    public Optional<CommentDraft> draft(UUID thread) {
        return Optional.ofNullable(drafts.get(thread));
    }

    /** Keeps what the writer has typed in a thread and not sent. {@code edits} is the comment that it replaces, or 0. */
    public void keep(UUID id, String text, long edits) {
        get(id).map(ThreadFinder.Located::thread)
                .filter(any -> !text.isBlank() || drafts.containsKey(id))
                .ifPresent(thread -> {
                    CommentDraft draft = new CommentDraft(
                            services.workspace().login(), document.id(), thread.withoutComments(), text, edits);
                    drafts.put(id, draft);
                    drafts.values()
                            .removeIf(other -> other.text().isBlank()
                                    && !isEmpty(other.thread().id()));
                    services.commentDrafts().keep(draft);
                });
    }

    /** Adds a comment, whatever has become of its thread. {@code posted} hears whether it worked. */
    public void post(CommentThread thread, String text, Consumer<Boolean> posted) {
        Start start = begun.get(thread.id());
        ask(() -> store.comment(start == null ? thread : inSavedText(start), Storable.mend(text)), posted);
    }

    public void edit(long comment, String text, Consumer<Boolean> posted) {
        ask(() -> store.edit(comment, Storable.mend(text)), posted);
    }

    public void delete(CommentThread.Comment comment) {
        ask(() -> store.delete(comment.id()), posted -> {});
    }

    public void resolve(CommentThread thread, boolean resolved) {
        ask(() -> store.resolve(thread.id(), resolved), posted -> {});
    }

    void start() {
        services.commentDrafts().read(document.id(), found -> {
            found.forEach(draft -> drafts.putIfAbsent(draft.thread().id(), draft));
            if (!found.isEmpty()) {
                document.discussion().readAgain();
                show();
            }
        });
    }

    /** The threads that the writer is writing in, which must be found even if the database has none of their comments. */
    List<CommentThread> drafted() {
        return drafts.values().stream()
                .map(CommentDraft::thread)
                .filter(thread -> !begun.containsKey(thread.id()))
                .toList();
    }

    void read(List<ThreadFinder.Located> threads) {
        stored = threads;
        threads.stream()
                .map(ThreadFinder.Located::thread)
                .filter(thread -> !thread.comments().isEmpty())
                .forEach(thread -> {
                    begun.remove(thread.id());
                    drafts.computeIfPresent(
                            thread.id(), (id, draft) -> draft.text().isBlank() ? null : draft);
                });
        show();
    }

    private boolean isEmpty(UUID thread) {
        return get(thread).filter(found -> found.thread().comments().isEmpty()).isPresent();
    }

    /** Blocks. */
    private static CommentThread inSavedText(Start start) {
        CommentThread thread = start.place().thread();
        return Optional.ofNullable(start.place().anchor())
                .filter(any -> thread.start() == thread.end())
                .flatMap(words -> words.in(start.base().text()))
                .map(start.base()::placeOf)
                .map(place -> new CommentThread(
                        thread.id(),
                        place.section().id(),
                        place.section().revision(),
                        place.anchor().start(),
                        place.anchor().end(),
                        thread.quote(),
                        null,
                        List.of()))
                .orElse(thread);
    }

    private void ask(Runnable work, Consumer<Boolean> posted) {
        services.ask(
                work,
                () -> {
                    posted.accept(true);
                    document.discussion().readAgain();
                },
                () -> posted.accept(false));
    }

    private void show() {
        Map<UUID, ThreadFinder.Located> now = new LinkedHashMap<>();
        stored.stream()
                .filter(found -> !found.thread().comments().isEmpty()
                        || drafts.containsKey(found.thread().id()))
                .forEach(found -> now.put(found.thread().id(), found));
        begun.forEach((id, start) -> now.putIfAbsent(id, start.place()));
        drafts.forEach((id, draft) -> now.putIfAbsent(
                id, new ThreadFinder.Located(draft.thread(), draft.thread().section(), null)));
        all = now;
        Map<UUID, Marks.Source> sources = new HashMap<>();
        now.forEach((id, found) -> {
            Anchor words = found.anchor();
            if (words != null && words.start() < words.end()) {
                sources.put(
                        id,
                        new Marks.Source(
                                List.of(found.section()),
                                Long.MAX_VALUE,
                                words.text(),
                                List.of(new Splice(words.start(), words.end(), "")),
                                null));
            }
        });
        document.marks().want(false, sources);
        services.tell(Changed.REVIEW);
    }
}

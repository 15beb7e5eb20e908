package org.pecia.editing.desk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Tasks;
import org.pecia.editing.Workspace;
import org.pecia.editing.document.DocumentStore;
import org.pecia.editing.document.Library;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.draft.DraftShelf;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.lease.Link;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.save.SectionSaver;

/** All that one window knows and can do. It keeps the open document current, and moves from one edit to the next. */
public final class Desk {
    private final Workspace workspace;
    private final DeskThreads threads;
    private final DeskListener listener;
    private final Services services;
    private final Catalogue catalogue;
    private final Refresh<OpenDocument> refresh;
    private Workspace.@Nullable Subscription feed;
    private @Nullable OpenDocument document;
    private @Nullable SectionEdit edit;
    /** Where the writer wants to be, until they are there. */
    private @Nullable Target target;

    private boolean moving;
    private boolean closing;

    /** A null section stands for the document's first. */
    private record Target(
            UUID document, @Nullable UUID section, @Nullable Draft draft) {}

    private record Arrival(OpenDocument document, Passage passage) {}

    public Desk(Workspace workspace, DraftFolder drafts, DeskThreads threads, DeskListener listener) {
        this.workspace = workspace;
        this.threads = threads;
        this.listener = listener;
        MarkdownParser parser = new MarkdownParser();
        DocumentStore store = workspace.store();
        this.services = new Services(
                new Tasks(threads.database(), threads.owner()),
                new Link(workspace, threads.connector(), threads.owner(), new LinkListener()),
                store,
                new SectionSaver(store, parser),
                new DraftShelf(drafts, workspace.login(), threads.drafts(), threads.owner(), listener::changed),
                listener);
        this.catalogue = new Catalogue(
                services,
                new Library(store, parser),
                new Tasks(threads.documents(), threads.owner()),
                this::documentsRead);
        this.refresh = new Refresh<>(
                services.tasks(),
                () -> {
                    OpenDocument known = requireNonNull(document);
                    return () -> known.reread(store);
                },
                this::documentRead);
    }

    /** Connects, and opens this document or else the first. */
    public void start(@Nullable UUID first) {
        services.link().start();
        services.drafts().scan();
        feed = workspace.listen(hint -> threads.owner().execute(() -> hinted(hint.document())));
        catalogue.refresh();
        if (first != null) {
            open(first);
        }
    }

    public Workspace workspace() {
        return workspace;
    }

    public Link link() {
        return services.link();
    }

    public DraftShelf drafts() {
        return services.drafts();
    }

    public Catalogue catalogue() {
        return catalogue;
    }

    public @Nullable OpenDocument document() {
        return document;
    }

    /** Null while a section is on its way, or cannot be had. */
    public @Nullable SectionEdit edit() {
        return edit;
    }

    public @Nullable UUID selectedDocument() {
        return target != null ? target.document() : document != null ? document.id() : null;
    }

    public @Nullable UUID selectedSection() {
        return target != null
                ? target.section()
                : edit != null ? edit.base().first().id() : null;
    }

    /** The drafts for this workspace, the selected section's first. */
    public List<Draft> offeredDrafts() {
        return drafts().offered().stream()
                .filter(draft -> catalogue.document(draft.document()).isPresent())
                .sorted(Comparator.comparing(draft -> !draft.base().first().id().equals(selectedSection())))
                .toList();
    }

    public void open(UUID id) {
        if (!id.equals(selectedDocument())) {
            moveTo(new Target(id, null, null));
        }
    }

    public void select(UUID section) {
        if (document != null && !section.equals(selectedSection())) {
            moveTo(new Target(document.id(), section, null));
        }
    }

    public void restore(Draft draft) {
        moveTo(new Target(draft.document(), draft.base().first().id(), draft));
    }

    /** Leaves the edit, and goes on when what was not saved is on the disk or has failed to get there. */
    public void putDown(Runnable then) {
        closing = true;
        UUID section = selectedSection();
        UUID open = selectedDocument();
        leave(() -> {
            target = open == null ? null : new Target(open, section, null);
            drafts().flush(then);
        });
    }

    /** Takes the work up again after {@link #putDown}. */
    public void resume() {
        closing = false;
        load();
    }

    /** Ends the session and the threads, after {@link #putDown}. */
    public void close(Runnable then) {
        Runnable finish = () -> {
            threads.shutDown();
            then.run();
        };
        if (feed != null) {
            feed.close();
        }
        // On the drafts' thread, as the others may be waiting for a dead network.
        drafts().close(() ->
                new Tasks(threads.drafts(), threads.owner()).run(link()::close, finish, failure -> finish.run()));
    }

    private void moveTo(Target next) {
        if (!closing) {
            target = next;
            leave(this::load);
            listener.changed();
        }
    }

    private void leave(Runnable then) {
        if (edit == null) {
            then.run();
        } else {
            edit.leave(() -> {
                edit = null;
                then.run();
            });
        }
    }

    private void load() {
        Target next = target;
        if (next == null || moving || closing || edit != null) {
            return;
        }
        OpenDocument known = document != null && document.id().equals(next.document()) ? document : null;
        if (known != null && next.draft() != null) {
            arrive(next, new Arrival(known, next.draft().base()));
        } else if (link().state() != Connectivity.OFFLINE) {
            moving = true;
            services.tasks()
                    .run(
                            () -> read(next, known),
                            arrival -> {
                                moving = false;
                                if (next.equals(target) && !closing) {
                                    arrive(next, arrival);
                                } else {
                                    load();
                                }
                            },
                            failure -> {
                                moving = false;
                                if (failure.kind() != PeciaException.Kind.UNREACHABLE && next.equals(target)) {
                                    target = null;
                                    listener.notice(Notice.of(failure));
                                }
                                listener.changed();
                            });
        }
    }

    /** Runs on the worker. */
    private Arrival read(Target next, @Nullable OpenDocument known) {
        link().view(next.document());
        OpenDocument open =
                requireNonNullElse(known, OpenDocument.unread(next.document())).reread(services.store());
        if (next.draft() != null) {
            return new Arrival(open, next.draft().base());
        }
        List<Outline.Entry> entries = open.outline().entries();
        UUID section = next.section() != null
                ? next.section()
                : entries.stream()
                        .filter(entry -> entry.section().level() > 0)
                        .findFirst()
                        .orElse(entries.get(0))
                        .id();
        return new Arrival(open, services.store().read(List.of(section)));
    }

    private void arrive(Target reached, Arrival arrival) {
        target = null;
        document = arrival.document();
        SectionEdit next = new SectionEdit(services, arrival.document(), arrival.passage());
        edit = next;
        if (reached.draft() != null) {
            next.restore(reached.draft());
        }
        listener.textReplaced(next.text(), true);
        next.retry();
        drafts().scan();
    }

    private void hinted(@Nullable UUID id) {
        if (closing) {
            return;
        }
        if (id == null) {
            catalogue.refresh();
        }
        if (document != null && (id == null || id.equals(document.id()))) {
            refresh.request();
        }
    }

    private void documentsRead() {
        if (selectedDocument() == null && !catalogue.documents().isEmpty()) {
            open(catalogue.documents().get(0).id());
        }
        listener.changed();
    }

    private void documentRead(OpenDocument latest) {
        if (document != null && document.id().equals(latest.id())) {
            document = latest;
            if (edit != null) {
                edit.observe(latest);
            }
            listener.changed();
        }
    }

    private void retry() {
        if (edit != null) {
            edit.retry();
        }
        load();
    }

    private final class LinkListener implements Link.Listener {
        @Override
        public void connectivityChanged() {
            retry();
            if (link().state() == Connectivity.ONLINE) {
                hinted(null);
            }
            listener.changed();
        }

        @Override
        public void pulse(Presence presence) {
            // A pulse can overtake the worker's answers, so it is only a reason to ask the worker.
            if (!catalogue.isKnown()) {
                hinted(null);
            } else if (document != null && !presence.equals(document.presence())) {
                hinted(document.id());
            }
            retry();
        }
    }
}

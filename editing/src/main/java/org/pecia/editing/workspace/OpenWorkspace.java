package org.pecia.editing.workspace;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.Workers;
import org.pecia.editing.connection.Jobs;
import org.pecia.editing.connection.LeaseConnection;
import org.pecia.editing.connection.Loadable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.Outline;
import org.pecia.editing.draft.CommentDrafts;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.draft.Drafts;
import org.pecia.editing.edit.EditState;
import org.pecia.editing.edit.Input;
import org.pecia.editing.edit.RecentSaves;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Event;
import org.pecia.editing.event.Notice;
import org.pecia.editing.lease.HeartbeatReport;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.Place;
import org.pecia.editing.open.TypeAhead;
import org.pecia.editing.store.Notification;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.Splice;

/** One window's workspace: its connection, its lists, and the document that is open. It passes the database's news on to them. */
public final class OpenWorkspace {
    private final Services services;
    private final Jobs jobs;
    private final RecentSaves recent;
    private final TypeAhead typeAhead;
    private final Catalogue catalogue;
    private final People people;
    private final WordList wordList;
    private final History history;
    private final Search search;
    private final Transfers transfers;
    private final FolderTree folders;
    private final Syncing syncing;
    private final Inbox inbox;

    /** Documents that have left the screen and are still saving. */
    private final List<OpenDocument> closing = new ArrayList<>();

    private @Nullable OpenDocument document;
    private Workspace.@Nullable Subscription feed;
    private @Nullable UUID session;
    private @Nullable Runnable whenClosed;
    private boolean listsRead;
    private boolean suggesting;

    public OpenWorkspace(
            Workspace workspace,
            DraftFolder drafts,
            OfflineCopies copies,
            Path syncs,
            Workers workers,
            Consumer<Event> window) {
        Consumer<Event> events =
                event -> window.accept(event instanceof Notice notice ? notice.naming(people()::name) : event);
        services = new Services(
                workspace,
                new MarkdownParser(),
                workers,
                new LeaseConnection(workspace, workers, this::connectionChanged, this::heartbeat),
                new Drafts(
                        drafts, workspace.login(), workspace.address(), workers, () -> events.accept(Changed.DRAFTS)),
                new CommentDrafts(drafts, workspace.login(), workers, failure -> events.accept(Notice.of(failure))),
                copies,
                new LinkedHashSet<>(),
                events,
                () -> whenClosed == null);
        jobs = new Jobs(services);
        recent = new RecentSaves(services, this::takeBack);
        typeAhead = new TypeAhead(services);
        catalogue = new Catalogue(services, this, typeAhead);
        people = new People(services, jobs, this::followMode);
        inbox = new Inbox(services, this);
        wordList = new WordList(services);
        history = new History(services);
        search = new Search(services);
        transfers = new Transfers(services, this, jobs, syncs);
        folders = new FolderTree(services, this, jobs);
        syncing = new Syncing(services, this, jobs, syncs);
    }

    /** Begins to connect, so that a window can be built meanwhile. */
    public void connect() {
        if (feed == null) {
            connection().start();
            feed = services.workspace().listen(news -> services.workers().ui().execute(() -> notified(news)));
        }
    }

    /** Connects, and opens this document. Without one, the catalogue chooses. */
    public void start(@Nullable UUID first, Place place) {
        connect();
        drafts().scan();
        if (first != null) {
            open(first, place);
        }
        catalogue.start();
        syncing.start();
    }

    /** The writer has come back to the window or looks for a document, so its lists should not wait for their turn. */
    public void attend() {
        if (feed != null) {
            feed.hurry();
        }
    }

    public String login() {
        return services.workspace().login();
    }

    public LeaseConnection connection() {
        return services.connection();
    }

    /** Present while a read is slow or has failed, with the reason if there is one. */
    public Optional<String> delay() {
        return services.delayed().stream().map(Loadable::problem).max(Comparator.comparingInt(String::length));
    }

    public Drafts drafts() {
        return services.drafts();
    }

    public Jobs jobs() {
        return jobs;
    }

    public Catalogue catalogue() {
        return catalogue;
    }

    public People people() {
        return people;
    }

    public WordList wordList() {
        return wordList;
    }

    public History history() {
        return history;
    }

    public Search search() {
        return search;
    }

    public FolderTree folders() {
        return folders;
    }

    public Inbox inbox() {
        return inbox;
    }

    /** Whether what the writer types is a suggestion, in any document. For a reviewer it always is. */
    public boolean isSuggesting() {
        return suggesting || people.isReviewer();
    }

    public void setSuggesting(boolean on) {
        suggesting = on;
        followMode();
    }

    private void followMode() {
        document().ifPresent(open -> open.suggestions().turn(isSuggesting()));
        services.tell(Changed.EDITS);
    }

    public Syncing syncing() {
        return syncing;
    }

    public Transfers transfers() {
        return transfers;
    }

    public Optional<OpenDocument> document() {
        return Optional.ofNullable(document);
    }

    public Outline outline() {
        return document().map(OpenDocument::outline).orElse(Outline.EMPTY);
    }

    public Presence presence() {
        return document().map(OpenDocument::presence).orElse(Presence.NOBODY);
    }

    /** The section that has the caret. */
    public Optional<UUID> section() {
        return document().flatMap(open -> open.caret().section());
    }

    public Optional<Outline.Entry> entry() {
        return section().flatMap(outline()::entry);
    }

    /** Puts the caret below a heading of the open document, unless it is in that section. */
    public void select(UUID section) {
        if (!section().equals(Optional.of(section))
                || typeAhead.isWaiting()
                || requireNonNull(document).caret().isLost()) {
            document().ifPresent(open -> open.caret().goTo(Place.body(section)));
        }
    }

    /** Takes a change of the page, even while there is none. Returns whether it was made. */
    public boolean type(Splice change) {
        return type(change, change.start() + change.inserted().length());
    }

    /** The same, with the caret at an offset of the new text. */
    public boolean type(Splice change, int caret) {
        if (document == null) {
            typeAhead.add(change);
        }
        return document != null && document.page().type(change, caret);
    }

    public void open(UUID id) {
        if (document == null || !document.id().equals(id)) {
            open(id, Place.START);
        }
    }

    public void open(UUID id, Place place) {
        open(id, place, () -> {});
    }

    /** Goes to a place in any document, and then does something there. */
    public void open(UUID id, Place place, Runnable then) {
        if (document != null && document.id().equals(id)) {
            document.caret().goTo(place, then);
            return;
        }
        leaveDocument();
        OpenDocument next = new OpenDocument(
                id,
                catalogue.document(id).map(DocumentInfo::name).orElse(""),
                services,
                jobs,
                recent,
                typeAhead,
                catalogue::refresh);
        document = next;
        next.suggestions().turn(isSuggesting());
        next.caret().goTo(place, then);
        if (feed != null) {
            feed.follow(id);
        }
        startIfFree();
        services.tell(Changed.DOCUMENT);
    }

    public void restore(Draft draft) {
        Runnable restore = () -> requireNonNull(document).edits().restore(draft);
        document()
                .filter(open -> open.id().equals(draft.document()) && open.hasText())
                .ifPresentOrElse(open -> restore.run(), () -> open(draft.document(), Place.START, restore));
    }

    /** This workspace's drafts, the caret's section's first. Those of a document that has gone are among them. */
    public List<Draft> offeredDrafts() {
        return drafts().offered().stream()
                .filter(draft -> catalogue.document(draft.document()).isPresent()
                        || (catalogue.isKnown()
                                && List.of("", services.workspace().address()).contains(draft.workspace())))
                .sorted(Comparator.comparing(draft ->
                        !section().equals(Optional.of(draft.base().first().id()))))
                .toList();
    }

    /** Saves and releases the edits, and goes on when what was not saved is on the disk or has failed to get there. */
    public void saveAll(Runnable then) {
        Runnable flush = () -> drafts().flush(then);
        document().ifPresentOrElse(open -> open.edits().leaveAll(flush), flush);
    }

    /** Closes the document, and ends the session and the threads. */
    public void close(Runnable then) {
        Runnable finish = () -> {
            services.workers().shutDown().run();
            then.run();
        };
        // On the files' thread, as the others may be waiting for a dead network.
        whenClosed = () -> drafts().close(() -> services.fileTasks()
                .run(
                        () -> {
                            Optional.ofNullable(feed).ifPresent(Workspace.Subscription::close);
                            connection().close();
                        },
                        finish,
                        failure -> finish.run()));
        syncing.stop();
        boolean idle = document == null && closing.isEmpty();
        leaveDocument();
        if (idle) {
            whenClosed.run();
        }
    }

    /** Takes the document off the screen. Its last saves go on. */
    void leaveDocument() {
        OpenDocument left = document;
        document = null;
        if (left != null) {
            closing.add(left);
            left.close(() -> {
                closing.remove(left);
                folders.closed(left.id());
                if (document != null && document.id().equals(left.id())) {
                    startIfFree();
                } else if (whenClosed != null && closing.isEmpty()) {
                    whenClosed.run();
                }
            });
            services.tell(Changed.DOCUMENT);
        }
    }

    /** A document that is opened again waits for its own last saves. */
    private void startIfFree() {
        document()
                .filter(open -> closing.stream().noneMatch(left -> left.id().equals(open.id())))
                .ifPresent(OpenDocument::start);
    }

    private boolean takeBack(RecentSaves.Save lost) {
        Optional<SectionEdit> own = document()
                .flatMap(open -> open.edits().current())
                .filter(edit -> edit.base().equals(lost.after())
                        && !(edit.state() instanceof EditState.Conflicted
                                || edit.state() instanceof EditState.CatchingUp));
        own.ifPresent(
                edit -> edit.handle(new Input.Rebased(lost.before(), edit.text().text())));
        return own.isPresent();
    }

    private Stream<OpenDocument> allDocuments() {
        return Stream.concat(List.copyOf(closing).stream(), document().stream());
    }

    private void notified(Notification news) {
        if (news.document() == null) {
            refreshLists();
        } else if (news.equals(Notification.INBOX)) {
            inbox.refresh();
        }
        document()
                .filter(open -> news.document() == null || open.id().equals(news.document()))
                .ifPresent(open -> open.notified(news));
    }

    private void refreshLists() {
        catalogue.refresh();
        people.refresh();
        wordList.refresh();
        syncing.refresh();
        inbox.refresh();
    }

    private void connectionChanged() {
        UUID now = connection().state().hasSession() ? connection().sessionId() : null;
        boolean ended = session != null && !session.equals(now);
        if (now != null && !now.equals(session)) {
            recent.check();
            listsRead = false;
        }
        session = now;
        // A server that was only slow is not asked for the lists again, which would cost it a new connection.
        if (services.isOnline() && !listsRead) {
            listsRead = true;
            refreshLists();
        } else if (!services.isOnline()) {
            catalogue.start();
        }
        allDocuments().forEach(open -> open.connectionChanged(ended));
        services.tell(Changed.CONNECTION);
    }

    private void heartbeat(HeartbeatReport report) {
        List.copyOf(services.delayed()).forEach(Loadable::retry);
        document().ifPresent(open -> open.heartbeat(report));
    }
}

package org.pecia.editing.desk;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.Tasks;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.draft.DraftShelf;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.lease.HeartbeatReport;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.editing.store.Notification;
import org.pecia.editing.store.Workspace;

/** All that one window knows and can do, as parts that each have one subject. It wires them and passes news on. */
public final class Desk {
    private final DeskThreads threads;
    private final DeskListener window;
    private final Services services;
    private final Navigator navigator;
    private final Follower follower;
    private final Catalogue catalogue;
    private final Structure structure;
    private final Turns turns;
    private final IdleWatch idle;
    private final LiveText live;
    private final Discussion discussion;
    private final Unread unread;
    private final Records records;
    private final WholeText whole;
    private final Jobs jobs;
    private final Transfers transfers;
    private final Finding finding;
    private final WordList wordList;
    private final People people;
    private final CopyKeeper copyKeeper;
    private Workspace.@Nullable Subscription feed;
    private @Nullable UUID session;
    private boolean caughtUp;
    private boolean closed;

    public Desk(
            Workspace workspace, DraftFolder drafts, OfflineCopies copies, DeskThreads threads, DeskListener window) {
        this.threads = threads;
        this.window = window;
        Relay relay = new Relay();
        Executor owner = threads.owner();
        services = new Services(
                workspace,
                new MarkdownParser(),
                new Link(workspace, threads.connector(), owner, relay),
                new Tasks(threads.database(), owner),
                new Tasks(threads.documents(), owner),
                threads.drafts(),
                new DraftShelf(drafts, workspace.login(), threads.drafts(), owner, relay::changed),
                copies,
                new Receipts(),
                relay);
        navigator = new Navigator(services);
        follower = new Follower(navigator);
        catalogue = new Catalogue(services, navigator);
        structure = new Structure(services, navigator);
        turns = new Turns(services, navigator);
        idle = new IdleWatch(services, navigator);
        live = new LiveText(services, navigator);
        discussion = new Discussion(services, navigator);
        unread = new Unread(services, navigator);
        records = new Records(services);
        whole = new WholeText(services, navigator);
        jobs = new Jobs(services, new Tasks(threads.jobs(), owner));
        transfers = new Transfers(services, navigator, catalogue, jobs);
        finding = new Finding(services, navigator, whole, jobs);
        wordList = new WordList(services);
        people = new People(services, jobs);
        copyKeeper = new CopyKeeper(services, whole, catalogue);
    }

    /** Begins to connect, so that a window can be built meanwhile. */
    public void connect() {
        if (feed == null) {
            link().start();
            feed = services.workspace().listen(hint -> threads.owner().execute(() -> hinted(hint)));
        }
    }

    /** Connects, and opens this document or else the first. */
    public void start(@Nullable UUID first) {
        connect();
        drafts().scan();
        if (first != null) {
            navigator.open(first);
        }
        if (services.isOnline()) {
            catalogue.refresh();
        }
    }

    public String login() {
        return services.workspace().login();
    }

    public Link link() {
        return services.link();
    }

    public DraftShelf drafts() {
        return services.drafts();
    }

    public Navigator navigator() {
        return navigator;
    }

    public Catalogue catalogue() {
        return catalogue;
    }

    public Structure structure() {
        return structure;
    }

    public Turns turns() {
        return turns;
    }

    public IdleWatch idle() {
        return idle;
    }

    public LiveText live() {
        return live;
    }

    public Discussion discussion() {
        return discussion;
    }

    public Unread unread() {
        return unread;
    }

    public Records records() {
        return records;
    }

    public WholeText whole() {
        return whole;
    }

    public Jobs jobs() {
        return jobs;
    }

    public Transfers transfers() {
        return transfers;
    }

    public Finding finding() {
        return finding;
    }

    public People people() {
        return people;
    }

    public WordList wordList() {
        return wordList;
    }

    /** The drafts for this workspace, the selected section's first. */
    public List<Draft> offeredDrafts() {
        return drafts().offered().stream()
                .filter(draft -> catalogue.document(draft.document()).isPresent())
                .sorted(Comparator.comparing(draft -> !navigator
                        .selectedSection()
                        .equals(Optional.of(draft.base().first().id()))))
                .toList();
    }

    /** Leaves the edit, and goes on when what was not saved is on the disk or has failed to get there. */
    public void putDown(Runnable then) {
        navigator.pause(left -> drafts().flush(then));
    }

    /** Ends the session and the threads, after {@link #putDown}. */
    public void close(Runnable then) {
        Runnable lastCopy = copyKeeper.lastUpdate();
        Runnable lastMarks = unread.lastUpdate();
        closed = true;
        Runnable finish = () -> {
            threads.shutDown();
            then.run();
        };
        Workspace.Subscription listening = feed;
        // On the drafts' thread, as the others may be waiting for a dead network.
        drafts().close(() -> services.fileTasks()
                .run(
                        () -> {
                            if (listening != null) {
                                listening.close();
                            }
                            try {
                                lastMarks.run();
                            } finally {
                                link().close();
                                lastCopy.run();
                            }
                        },
                        finish,
                        failure -> finish.run()));
    }

    private void hinted(Notification hint) {
        if (closed) {
            return;
        }
        if (hint.document() == null) {
            people.refresh();
            catalogue.refresh();
            wordList.refresh();
            navigator.refresh();
        } else if (hint.document().equals(navigator.selectedDocument())) {
            if (hint.typing()) {
                live.hinted();
            } else {
                follower.hinted(hint);
            }
        }
    }

    /** Stands between the parts and the window, so that the parts which follow the state see each change first. */
    private final class Relay implements DeskListener, Link.Listener {
        @Override
        public void changed() {
            if (!closed) {
                UUID selected = navigator.selectedDocument();
                if (feed != null && selected != null) {
                    feed.follow(selected);
                }
                turns.update();
                idle.update();
                live.update();
                discussion.update();
                unread.update();
                whole.update();
                copyKeeper.update();
                window.changed();
            }
        }

        @Override
        public void textReplaced(String text, boolean loaded) {
            window.textReplaced(text, loaded);
        }

        @Override
        public void notice(Notice notice) {
            window.notice(notice.naming(people::name));
        }

        @Override
        public void unclosed(String closingLine) {
            window.unclosed(closingLine);
        }

        @Override
        public void connectivityChanged() {
            if (link().state().hasSession() && !link().session().id().equals(session)) {
                // It may be another server, with less or other history under the same numbers.
                if (session != null) {
                    services.receipts().check(services, navigator);
                    navigator.distrust();
                }
                session = link().session().id();
                caughtUp = false;
            }
            if (services.isOnline()) {
                // The document may have been opened from its offline copy. It is read again before any save goes out.
                navigator.document().ifPresent(open -> services.quietly(() -> link().view(open.id())));
                // A server that was only slow is not asked for everything, which would cost it a new connection.
                hinted(
                        caughtUp && navigator.selectedDocument() != null
                                ? Notification.of(navigator.selectedDocument())
                                : Notification.ANYTHING);
                caughtUp = true;
            } else {
                catalogue.fallBack();
            }
            if (link().state() == Connectivity.OFFLINE) {
                navigator.forgetPresence();
            }
            navigator.retry();
            changed();
        }

        @Override
        public void heartbeat(HeartbeatReport report) {
            if (!catalogue.isKnown()) {
                hinted(Notification.ANYTHING);
            } else if (!closed) {
                follower.pulsed(report);
                people.retry();
                catalogue.retry();
                wordList.retry();
            }
            navigator.retry();
        }
    }
}

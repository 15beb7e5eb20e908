package org.pecia.editing.open;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.connection.Jobs;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Outline;
import org.pecia.editing.edit.Input;
import org.pecia.editing.edit.RecentSaves;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.event.Changed;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.lease.HeartbeatReport;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.merge.Rewrite;
import org.pecia.editing.save.Reviser;
import org.pecia.editing.store.Notification;

/** One document, from its opening to its close. It owns its parts, passes news between them, and is never used for another document. */
public final class OpenDocument {
    /** Why a document can no longer be written. It stays on the screen. */
    public enum Loss {
        DELETED,
        ACCESS_WITHDRAWN
    }

    private final UUID id;
    private final Services services;
    private final Runnable checkAccess;
    private final ShownText text = new ShownText();
    private final PresenceFollower follower;
    private final SavedText saved;
    private final Edits edits;
    private final Caret caret;
    private final Editor editor;
    private final LiveText live;
    private final IdleTimer idle;
    private final AutoSave autoSave;
    private final SectionQueue queue;
    private final Discussion discussion;
    private final Comments comments;
    private final Suggestions suggestions;
    private final Marks marks;
    private final Page page;
    private final ReviewOrder review;
    private final Unread unread;
    private final Structure structure;
    private final Finding finding;
    private final OfflineCopy copy;
    private String name;
    private @Nullable Loss loss;
    private @Nullable List<UUID> inView = List.of();
    private int revisers;
    private boolean keepsText;
    private boolean started;
    private boolean closed;

    /** {@code checkAccess} is called when the database no longer shows the document. */
    public OpenDocument(
            UUID id,
            String name,
            Services shared,
            Jobs jobs,
            RecentSaves recent,
            TypeAhead typeAhead,
            Runnable checkAccess) {
        this.id = id;
        this.name = name;
        this.checkAccess = checkAccess;
        services = shared.whileOpen(this::isOpen);
        follower = new PresenceFollower(services, this);
        saved = new SavedText(services, this, follower);
        edits = new Edits(services, this, recent);
        caret = new Caret(services, this, typeAhead);
        editor = new Editor(services, this, typeAhead);
        live = new LiveText(services, this);
        idle = new IdleTimer(services, this);
        autoSave = new AutoSave(services, this);
        queue = new SectionQueue(services, this);
        discussion = new Discussion(services, this);
        comments = new Comments(services, this);
        suggestions = new Suggestions(services, this);
        marks = new Marks(services, this);
        page = new Page(services, this);
        review = new ReviewOrder(services, this);
        unread = new Unread(services, this);
        structure = new Structure(services, this, typeAhead);
        finding = new Finding(services, this, jobs);
        copy = new OfflineCopy(services, this);
    }

    public UUID id() {
        return id;
    }

    public String name() {
        return name;
    }

    public boolean isOpen() {
        return !closed;
    }

    public boolean hasText() {
        return text.count() > 0;
    }

    public @Nullable Loss loss() {
        return loss;
    }

    public Outline outline() {
        return follower.outline();
    }

    public Presence presence() {
        return follower.presence();
    }

    public ShownText text() {
        return text;
    }

    public SavedText saved() {
        return saved;
    }

    public Edits edits() {
        return edits;
    }

    public Caret caret() {
        return caret;
    }

    public Editor editor() {
        return editor;
    }

    public LiveText live() {
        return live;
    }

    public IdleTimer idle() {
        return idle;
    }

    public AutoSave autoSave() {
        return autoSave;
    }

    public SectionQueue queue() {
        return queue;
    }

    public Discussion discussion() {
        return discussion;
    }

    public Comments comments() {
        return comments;
    }

    public Suggestions suggestions() {
        return suggestions;
    }

    public Marks marks() {
        return marks;
    }

    public Page page() {
        return page;
    }

    public ReviewOrder review() {
        return review;
    }

    public Unread unread() {
        return unread;
    }

    public Structure structure() {
        return structure;
    }

    public Finding finding() {
        return finding;
    }

    public String title(UUID section) {
        return outline().entry(section).map(Outline.Entry::title).orElse("");
    }

    public EditStatus status() {
        SectionEdit edit = edits.current().orElse(null);
        Presence.Hold other = edits.blocker(edits.currentSections()).orElse(null);
        if (edit == null) {
            return new EditStatus(
                    other == null && loss == null && presence().rules().editor()
                            ? EditStatus.Mode.VIEWING
                            : EditStatus.Mode.READ_ONLY,
                    EditStatus.Saving.SAVED,
                    other,
                    false);
        }
        return new EditStatus(
                loss != null
                        ? EditStatus.Mode.READ_ONLY
                        : EditStatus.Mode.of(edit.state(), services.connection().state()),
                EditStatus.Saving.of(edit, services.drafts()),
                other,
                !edit.state().awaitsAnswer()
                        && edit.text().isUnsaved()
                        && edit.text().unconfirmed().isEmpty()
                        && outline().outdates(edit.base()));
    }

    /** Whether a key would be taken where the caret is. */
    public boolean isWritable() {
        return hasText() && (suggestions.isOn() || status().mode() != EditStatus.Mode.READ_ONLY);
    }

    /** The edit that has the caret, while it has its lease. */
    public Optional<SectionEdit> holding() {
        return edits.current()
                .filter(edit ->
                        EditStatus.Mode.of(edit.state(), services.connection().state()) == EditStatus.Mode.HELD);
    }

    /** Says which sections are on the screen, or with null that any may be. Those follow colleagues' saves at once. */
    public void setInView(@Nullable List<UUID> sections) {
        if (!Objects.equals(sections, inView)) {
            inView = sections;
            saved.update();
            live.update();
        }
    }

    /** Changes text on the writer's behalf, by leases and saves of its own. Their edits are saved first. {@code work} must end by calling its second argument. */
    public void revise(BiConsumer<Reviser, Runnable> work) {
        edits.leaveAll(() -> {
            if (services.requireConnection() && services.connection().state().hasSession()) {
                work.accept(new Reviser(services.store(), services.parser(), services.session(), id), beginRevising());
            }
        });
    }

    /** Reads the document, or without a connection its offline copy.  */
    public void start() {
        started = true;
        comments.start();
        connectionChanged(false);
    }

    public void connectionChanged(boolean sessionEnded) {
        Connectivity state = services.connection().state();
        if (sessionEnded) {
            edits.tellAll(new Input.LeaseLost(null));
        }
        if (state == Connectivity.OFFLINE) {
            follower.show(outline(), Presence.NOBODY);
        }
        if (started && isOpen() && state == Connectivity.ONLINE) {
            follower.refresh();
        } else if (started && state != Connectivity.STARTING && !hasText()) {
            services.fileTasks()
                    .run(
                            () -> services.copies().read(id),
                            found -> found.filter(kept -> !hasText() && isOpen() && !services.isOnline())
                                    .ifPresent(kept -> {
                                        follower.show(kept.outline(), Presence.NOBODY);
                                        saved.showCopy(kept);
                                    }),
                            services::failed);
        }
        retry();
    }

    public void notified(Notification news) {
        if (started && news.typing()) {
            live.refresh();
        } else if (started) {
            follower.notified(news);
        }
    }

    public void heartbeat(HeartbeatReport report) {
        if (started && loss == null) {
            follower.heartbeat(report);
        }
        retry();
    }

    /** Takes in what the list of documents says of this one. */
    public void listed(String newName, @Nullable Loss newLoss) {
        if (!newName.equals(name) || newLoss != loss) {
            name = newName;
            loss = newLoss;
            edits.tellAll(loss == null ? Input.Plain.RETRY : Input.Plain.CANCEL_CONFLICT);
            follower.refresh();
            copy.update();
            services.tell(Changed.DOCUMENT);
        }
    }

    /** Saves what can be saved without a question, and leaves the rest as drafts. */
    public void close(Runnable then) {
        closed = true;
        services.commentDrafts().flush();
        edits.leaveForGood(() -> suggestions.close(() -> {
            edits.tellAll(Input.Plain.SET_ASIDE);
            copy.write();
            then.run();
        }));
    }

    void refresh(Runnable then) {
        follower.refresh(then);
    }

    /** Until the result is run, leases that no edit knows of are not taken for strays. */
    Runnable beginRevising() {
        revisers++;
        return () -> revisers--;
    }

    boolean isBeingRevised() {
        return revisers > 0;
    }

    List<UUID> sectionsInView() {
        return requireNonNullElse(inView, List.of());
    }

    boolean isInView(UUID section) {
        return inView == null || inView.contains(section) || sectionsAtStake().anyMatch(section::equals);
    }

    /** The sections of the caret and the edits, and the one that is being watched. */
    Stream<UUID> sectionsAtStake() {
        return Stream.of(
                        caret.section().stream(),
                        live.watched(),
                        edits.all().stream().flatMap(edit -> edit.base().ids().stream()))
                .flatMap(ids -> ids);
    }

    void presenceChanged(Presence before, boolean newSections, boolean newHolders) {
        if (newSections) {
            saved.update();
            services.tell(Changed.OUTLINE);
        }
        if (newHolders) {
            queue.compareWith(before);
            live.update();
            live.refresh();
            idle.update();
            services.tell(Changed.HOLDERS);
        }
        discussion.update();
    }

    void presenceRead() {
        if (presence().revision() == 0 && loss == null) {
            checkAccess.run();
        }
        edits.presenceRead();
        saved.update();
        discussion.update();
        // After the first read of the text, which the writer is waiting for.
        services.send(session -> services.connection().view(id));
    }

    void savedTextRead(List<Rewrite> rewrites) {
        boolean first = !hasText();
        putTextTogether(rewrites);
        edits.savedTextRead();
        if (first) {
            services.tell(Changed.DOCUMENT);
            services.drafts().scan();
        }
        caret.arrive();
        marks.savedTextRead();
        unread.update();
        live.update();
        live.refresh();
        copy.update();
        services.tell(Changed.SAVED_TEXT);
    }

    void editsChanged() {
        saved.showPostponed();
        suggestions.editsChanged();
        live.update();
        idle.update();
        autoSave.update();
        services.tell(Changed.EDITS);
    }

    /** Returns whether it is in another section now. */
    boolean followCaret() {
        boolean moved = caret.findSection();
        if (moved) {
            saved.update();
            unread.update();
            live.update();
            autoSave.update();
            services.tell(Changed.SECTION);
        }
        return moved;
    }

    /** Until all of the edits know of a change, putting the text together would take back a part of it. */
    void keepingTheText(Runnable tellEdits) {
        keepsText = true;
        tellEdits.run();
        keepsText = false;
        putTextTogether(List.of());
    }

    /** Shows the saved text, with each edit and a watched colleague's text in place of their sections. */
    void putTextTogether(List<Rewrite> rewrites) {
        if (keepsText) {
            return;
        }
        List<List<ShownSection>> overlays =
                new ArrayList<>(edits.all().stream().map(edits::sectionsOf).toList());
        live.check().forEach(shared -> overlays.add(ShownSection.cut(shared.base(), shared.text())));
        boolean hadCaret = caret.section().isPresent();
        editor.show(Overlays.apply(saved.whole().sections(), overlays, text.sections()), rewrites);
        if (hadCaret && followCaret()) {
            // In a turn of its own, as an edit may be in the middle of a transition.
            services.workers().ui().execute(edits::leaveOthers);
        }
    }

    private void retry() {
        if (services.connection().state().hasSession()) {
            edits.tellAll(Input.Plain.RETRY);
            suggestions.retry();
        }
        edits.checkResting();
        idle.update();
        autoSave.update();
    }
}

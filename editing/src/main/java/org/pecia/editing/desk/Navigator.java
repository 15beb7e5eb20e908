package org.pecia.editing.desk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.store.DocumentStore;

/** Moves a window from one edit to the next, and keeps the open document current. */
public final class Navigator {
    /** No sections stand for the document's first. {@code then} runs on the new edit. */
    private record Target(
            UUID document, List<UUID> sections, @Nullable Draft draft, Consumer<SectionEdit> then) {}

    private record Arrival(OpenDocument document, Passage passage) {}

    private final Services services;
    private final Refresh<Map.Entry<Integer, OpenDocument>> refresh;
    private @Nullable OpenDocument document;
    private @Nullable SectionEdit edit;
    /** Where the writer wants to be, until they are there. */
    private @Nullable Target target;

    private boolean distrusted;
    private int reconnects;
    private boolean reading;
    private boolean paused;

    Navigator(Services services) {
        this.services = services;
        this.refresh = new Refresh<>(
                services.tasks(),
                () -> {
                    OpenDocument known = document;
                    boolean afresh = distrusted;
                    int asked = reconnects;
                    return () -> Map.entry(
                            asked,
                            (afresh ? OpenDocument.unread(requireNonNull(known).id()) : requireNonNull(known))
                                    .reread(services.quickStore()));
                },
                latest -> {
                    distrusted &= latest.getKey() != reconnects;
                    documentRead(latest.getValue());
                });
    }

    /** The document that was last read. While another is on its way, there is none. */
    public Optional<OpenDocument> document() {
        return Optional.ofNullable(document).filter(open -> open.id().equals(selectedDocument()));
    }

    /** Empty while a section is on its way, or cannot be had. */
    public Optional<SectionEdit> edit() {
        return Optional.ofNullable(edit);
    }

    /** The edit, while it has its lease. */
    Optional<SectionEdit> holding() {
        return edit().filter(now -> now.status().mode() == EditStatus.Mode.HELD);
    }

    public @Nullable UUID selectedDocument() {
        return target != null ? target.document() : document != null ? document.id() : null;
    }

    public Optional<UUID> selectedSection() {
        return target != null
                ? target.sections().stream().findFirst()
                : edit().map(now -> now.base().first().id());
    }

    public Optional<Outline.Entry> selectedEntry() {
        return document().flatMap(open -> selectedSection().flatMap(open.outline()::entry));
    }

    public Presence presence() {
        return document().map(OpenDocument::presence).orElse(Presence.NOBODY);
    }

    public Outline outline() {
        return document().map(OpenDocument::outline).orElse(Outline.EMPTY);
    }

    public void open(UUID id) {
        if (!id.equals(selectedDocument())) {
            moveTo(new Target(id, List.of(), null, arrived -> {}));
        }
    }

    /** Opens a section of any document, and then does something with its edit. */
    public void open(UUID id, UUID section, Consumer<SectionEdit> then) {
        if (id.equals(selectedDocument()) && document().isPresent()) {
            reach(List.of(section), then);
        } else {
            moveTo(new Target(id, List.of(section), null, then));
        }
    }

    /** Changes when what was read before can no longer be built on. */
    int generation() {
        return distrusted ? reconnects - 1 : reconnects;
    }

    /** Ends the edit as leaving the section would, and shows that section again. */
    public void putDown() {
        if (edit().filter(now -> now.status().mode() != EditStatus.Mode.VIEWING
                        && now.status().mode() != EditStatus.Mode.READ_ONLY)
                .isPresent()) {
            pause(left -> resume());
        }
    }

    public void select(UUID section) {
        if (!selectedSection().equals(Optional.of(section))) {
            goTo(List.of(section), arrived -> {});
        }
    }

    /** Leases neighbouring sections, all or nothing, and shows them as one text. */
    public void editAsOne(List<UUID> sections) {
        goTo(sections, SectionEdit::edit);
    }

    /** Opens these sections unless they are open, and then does something with their edit. */
    private void goTo(List<UUID> sections, Consumer<SectionEdit> then) {
        if (edit != null && target == null && edit.base().ids().equals(sections)) {
            then.accept(edit);
        } else {
            document().ifPresent(open -> moveTo(new Target(open.id(), sections, null, then)));
        }
    }

    /** Does something with the edit that has these sections in it, and opens them first if the present one does not. */
    public void reach(List<UUID> sections, Consumer<SectionEdit> then) {
        edit().filter(now -> now.base().ids().containsAll(sections)).ifPresentOrElse(then, () -> goTo(sections, then));
    }

    public void restore(Draft draft) {
        moveTo(new Target(draft.document(), draft.base().ids(), draft, arrived -> {}));
    }

    /** Leaves the edit and opens nothing until {@link #resume}. {@code then} gets the revisions that the edit ended on. */
    void pause(Consumer<Map<UUID, Long>> then) {
        paused = true;
        Optional<SectionEdit> left = edit();
        UUID open = selectedDocument();
        if (target == null && open != null) {
            target = new Target(open, selectedSection().stream().toList(), null, arrived -> {});
        }
        leave(() -> then.accept(left.map(ended -> ended.base().revisions()).orElse(Map.of())));
    }

    /** Leaves the edit for some database work, which gets the revisions that it ended on, and then opens a section again. */
    <T> void whilePaused(Function<Map<UUID, Long>, T> work, Consumer<T> done) {
        pause(left -> services.tasks()
                .run(
                        () -> work.apply(left),
                        result -> {
                            done.accept(result);
                            resume();
                        },
                        failure -> {
                            services.failed(failure);
                            resume();
                        }));
    }

    public void resume() {
        paused = false;
        load();
    }

    /** The open document is no more. */
    void forgetDocument() {
        leave(() -> {
            document = null;
            target = null;
        });
    }

    /** Without a connection, nothing is known of who holds what. */
    void forgetPresence() {
        if (document != null) {
            documentRead(new OpenDocument(document.id(), document.outline(), Presence.NOBODY));
        }
    }

    /** Makes the next read one of the whole outline, and of the text in view. */
    void distrust() {
        distrusted = true;
        reconnects++;
        edit().ifPresent(SectionEdit::distrust);
    }

    void refresh() {
        if (document != null) {
            refresh.request();
        }
    }

    /** Whether the document can be built on, and no read of it is under way whose answer would replace it. */
    boolean isSettled() {
        return !distrusted && !reading && !refresh.isRunning();
    }

    /** Shows people who have only been heard of, without telling the edit. */
    void showHearsay(Presence heard) {
        document().ifPresent(open -> document = new OpenDocument(open.id(), open.outline(), heard));
        services.listener().changed();
    }

    /** Something has changed that may let a failed read or step succeed. */
    void retry() {
        edit().ifPresent(SectionEdit::retry);
        load();
    }

    private void moveTo(Target next) {
        target = next;
        if (!paused) {
            leave(this::load);
        }
        services.listener().changed();
    }

    private void leave(Runnable then) {
        SectionEdit left = edit;
        if (left == null) {
            then.run();
        } else {
            left.leave(() -> {
                // Several may wait for one edit to end, and the first may have begun the next.
                if (left.equals(edit)) {
                    edit = null;
                }
                then.run();
            });
        }
    }

    private void load() {
        Target next = target;
        Connectivity link = services.link().state();
        if (next == null || paused || edit != null || link == Connectivity.STARTING) {
            return;
        }
        OpenDocument known = document().orElse(null);
        if (known != null && next.draft() != null) {
            arrive(next, new Arrival(known, next.draft().base()));
        } else if (link != Connectivity.ONLINE) {
            services.fileTasks()
                    .run(
                            () -> readCopy(next, known),
                            copy -> copy.ifPresent(arrival -> arrive(next, arrival)),
                            services::failed);
        } else if (!reading) {
            reading = true;
            services.tasks()
                    .run(
                            () -> read(next, known),
                            arrival -> {
                                reading = false;
                                arrive(next, arrival);
                                load();
                            },
                            failure -> {
                                reading = false;
                                if (failure.kind() != PeciaException.Kind.UNREACHABLE && next.equals(target)) {
                                    target = null;
                                    services.failed(failure);
                                }
                                services.listener().changed();
                            });
        }
    }

    /** Runs on the worker. */
    private Arrival read(Target next, @Nullable OpenDocument known) {
        services.link().view(next.document());
        OpenDocument before = requireNonNullElse(known, OpenDocument.unread(next.document()));
        DocumentStore.Look look =
                services.quickStore().look(next.document(), before.outline().revision(), next.sections());
        Passage passage = next.draft() != null ? next.draft().base() : look.passage();
        if (passage == null) {
            throw PeciaException.badInput("There is no such section in this workspace.");
        }
        return new Arrival(before.with(look), passage);
    }

    /** Runs on the files' thread. */
    private Optional<Arrival> readCopy(Target next, @Nullable OpenDocument known) {
        return services.copies().read(next.document()).flatMap(copy -> {
            OpenDocument open =
                    requireNonNullElse(known, new OpenDocument(next.document(), copy.outline(), Presence.NOBODY));
            List<UUID> ids = sectionsOf(next, open.outline());
            Map<UUID, SectionText> texts = copy.byId();
            return next.draft() != null
                    ? Optional.of(new Arrival(open, next.draft().base()))
                    : Optional.of(ids)
                            .filter(texts.keySet()::containsAll)
                            .map(all -> new Arrival(
                                    open,
                                    new Passage(all.stream()
                                            .map(id -> requireNonNull(texts.get(id)))
                                            .toList())));
        });
    }

    private static List<UUID> sectionsOf(Target next, Outline outline) {
        List<Outline.Entry> entries = outline.entries();
        return !next.sections().isEmpty()
                ? next.sections()
                : List.of(entries.stream()
                        .filter(entry -> entry.section().level() > 0)
                        .findFirst()
                        .orElse(entries.get(0))
                        .id());
    }

    private void arrive(Target reached, Arrival arrival) {
        if (!reached.equals(target) || paused || edit != null) {
            return;
        }
        target = null;
        document = arrival.document();
        SectionEdit next = new SectionEdit(services, arrival.document(), arrival.passage());
        edit = next;
        if (reached.draft() != null) {
            next.restore(reached.draft());
        }
        services.listener().textReplaced(next.text(), true);
        reached.then().accept(next);
        next.retry();
        services.drafts().scan();
    }

    void documentRead(OpenDocument latest) {
        if (document != null && document.id().equals(latest.id())) {
            document = latest;
            edit().ifPresent(now -> now.observe(latest));
            services.listener().changed();
        }
    }
}

package org.pecia.editing.open;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.connection.Loadable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.connection.Throttle;
import org.pecia.editing.document.Passage;
import org.pecia.editing.edit.EditText;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.event.Changed;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.merge.Rewrite;
import org.pecia.editing.store.LeaseSession;

/** Shows a holder's unsaved text to those who look at the section. It is never part of their text, and while nobody looks, nothing is sent. */
public final class LiveText {
    private static final long SHARE_MILLIS = 300;

    /** To follow several holders, a viewer watches the whole document, and then all its holders send. So there must be few. */
    private static final int MOST_LEASES = 8;

    /** A colleague's text for the sections of one lease, which stood at this base. */
    record Shared(long token, Passage base, String text) {}

    private record Read(List<Shared> shared, List<Rewrite> rewrites) {}

    private final Services services;
    private final OpenDocument document;
    private final Loadable<Read> read;
    private final Throttle share;
    private boolean allowed = true;
    private List<UUID> watching = List.of();
    private List<Shared> received = List.of();
    private @Nullable String sent;

    LiveText(Services services, OpenDocument document) {
        this.services = services;
        this.document = document;
        this.share = new Throttle(services.timers(), SHARE_MILLIS, this::share);
        this.read = new Loadable<>(services, this::prepare, found -> {
            // A save that has withdrawn the text takes its place without the older one showing in between.
            List<Shared> withdrawn = received.stream()
                    .filter(old -> found.shared().stream()
                            .allMatch(now -> Collections.disjoint(
                                    now.base().ids(), old.base().ids())))
                    .toList();
            show(Stream.concat(found.shared().stream(), withdrawn.stream()).toList(), found.rewrites());
            if (!withdrawn.isEmpty()) {
                document.refresh(() -> show(
                        received.stream()
                                .filter(shared -> !withdrawn.contains(shared)
                                        || !shared.base().ids().stream().allMatch(document.saved()::isCurrent))
                                .toList(),
                        List.of()));
            }
        });
    }

    /** Whether the section shows what its holder has typed and not saved. */
    public boolean covers(UUID section) {
        return received.stream().anyMatch(shared -> shared.base().ids().contains(section));
    }

    /** Who looks at the sections that this window is typing in. */
    public List<Holder> watchers() {
        List<UUID> own = document.holding().map(edit -> edit.base().ids()).orElse(List.of());
        return document.presence().viewers().stream()
                .filter(viewer -> viewer.watching() != null
                        && !services.connection().isMine(viewer.who())
                        && (own.contains(viewer.watching())
                                || (!own.isEmpty() && document.id().equals(viewer.watching()))))
                .map(Presence.Viewer::who)
                .toList();
    }

    public void allow(boolean sharing) {
        allowed = sharing;
        update();
    }

    /** What is to be shown, once it has been checked against the rest. */
    List<Shared> check() {
        received = received.stream().filter(this::fits).toList();
        return received;
    }

    Stream<UUID> watched() {
        return watching.stream();
    }

    /** A holder in this document has typed, or the holders have changed. */
    void refresh() {
        if (!watching.isEmpty()) {
            read.request();
        }
    }

    /** Watches the sections in view that colleagues hold, one for each lease. In a crowded document, only the caret's or the first. */
    void update() {
        Set<Long> tokens = new HashSet<>();
        List<UUID> wanted = Stream.concat(document.caret().section().stream(), document.sectionsInView().stream())
                // A suggestion is made on the saved text.
                .filter(id -> !document.suggestions().isOn()
                        && document.edits().at(id).isEmpty()
                        && lease(id).filter(hold -> tokens.add(hold.token())).isPresent())
                .toList();
        if (wanted.size() > 1
                && document.presence()
                                .allHolds()
                                .map(Presence.Hold::token)
                                .distinct()
                                .count()
                        > MOST_LEASES) {
            wanted = wanted.subList(0, 1);
        }
        if (!wanted.equals(watching)) {
            watching = wanted;
            UUID subject = wanted.isEmpty() ? null : wanted.size() == 1 ? wanted.get(0) : document.id();
            services.send(session -> services.connection().watch(document.id(), subject));
            refresh();
        }
        show(received.stream().filter(this::fits).toList(), List.of());
        if (!Objects.equals(sent, toShare())) {
            share.request();
        }
    }

    private boolean fits(Shared shared) {
        List<UUID> ids = shared.base().ids();
        return document.saved().passage(ids).equals(Optional.of(shared.base()))
                && ids.stream().allMatch(id -> document.edits().at(id).isEmpty())
                && ((!Collections.disjoint(ids, watching) && document.presence().confirms(shared.token(), ids))
                        || !ids.stream().allMatch(document.saved()::isCurrent));
    }

    private void show(List<Shared> shared, List<Rewrite> rewrites) {
        if (!shared.equals(received)) {
            received = shared;
            document.putTextTogether(rewrites);
            services.tell(Changed.LIVE_TEXT);
        }
    }

    private Optional<Presence.Hold> lease(UUID section) {
        return document.edits()
                .blocker(List.of(section))
                .filter(hold -> hold.holder().until() == null);
    }

    private Loadable.Read<Read> prepare() {
        List<Shared> shown = watching.stream()
                .flatMap(id -> lease(id).flatMap(this::asShown).stream())
                .toList();
        return new Loadable.Read<>(shown.isEmpty() ? services.fileTasks() : services.readTasks(), () -> {
            Read found = new Read(new ArrayList<>(), new ArrayList<>());
            shown.forEach(old -> services.workspace()
                    .leases()
                    .sharedText(old.base().first().id())
                    .ifPresent(text -> {
                        found.shared().add(new Shared(old.token(), old.base(), text));
                        found.rewrites().add(Rewrite.of(old.text(), text));
                    }));
            return found;
        });
    }

    /** A session shares one text, so it is known to be this lease's only while the holder has no other. */
    private Optional<Shared> asShown(Presence.Hold hold) {
        List<Presence.Hold> theirs = document.presence()
                .allHolds()
                .filter(other ->
                        Objects.equals(other.holder().session(), hold.holder().session()) && !other.isOffer())
                .toList();
        if (!theirs.stream()
                .allMatch(other ->
                        other.token() == hold.token() && document.text().has(other.section()))) {
            return Optional.empty();
        }
        List<UUID> ids = theirs.stream()
                .map(Presence.Hold::section)
                .sorted(Comparator.comparing(document.text()::indexOf))
                .toList();
        return document.saved()
                .passage(ids)
                .map(base -> new Shared(
                        hold.token(),
                        base,
                        ids.stream().map(document.text()::of).collect(Collectors.joining())));
    }

    private void share() {
        String text = toShare();
        if (!Objects.equals(sent, text)) {
            sent = text;
            services.send(session -> session.share(text));
        }
    }

    private @Nullable String toShare() {
        return !allowed
                        || watchers().isEmpty()
                        || document.edits().all().stream()
                                        .filter(edit -> edit.state().token() != 0)
                                        .count()
                                > 1
                ? null
                : document.holding()
                        .map(SectionEdit::text)
                        .filter(text -> text.isUnsaved() && text.text().length() < LeaseSession.MOST_CHARACTERS)
                        .map(EditText::text)
                        .orElse(null);
    }
}

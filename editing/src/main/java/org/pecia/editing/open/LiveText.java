package org.pecia.editing.open;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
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

    /** A colleague's text for the sections of one lease, which stood at this base. */
    record Shared(long token, Passage base, String text) {}

    private record Read(@Nullable Shared shared, List<Rewrite> rewrites) {}

    private final Services services;
    private final OpenDocument document;
    private final Loadable<Read> read;
    private final Throttle share;
    private boolean allowed = true;
    private @Nullable UUID watching;
    private @Nullable Shared received;
    private @Nullable String sent;

    LiveText(Services services, OpenDocument document) {
        this.services = services;
        this.document = document;
        this.share = new Throttle(services.timers(), SHARE_MILLIS, this::share);
        this.read = new Loadable<>(services, this::prepare, found -> {
            // A save that has withdrawn the text takes its place without the older one showing in between.
            if (found.shared() == null && received != null) {
                Shared last = received;
                document.refresh(() -> show(
                        last.equals(received) && last.base().ids().stream().allMatch(document.saved()::isCurrent)
                                ? null
                                : received,
                        List.of()));
            } else {
                show(found.shared(), found.rewrites());
            }
        });
    }

    /** Whether the section shows what its holder has typed and not saved. */
    public boolean covers(UUID section) {
        return received != null && received.base().ids().contains(section);
    }

    /** Who looks at the sections that this window is typing in. */
    public List<Holder> watchers() {
        List<UUID> own = document.holding().map(edit -> edit.base().ids()).orElse(List.of());
        return document.presence().viewers().stream()
                .filter(viewer -> viewer.watching() != null && own.contains(viewer.watching()))
                .map(Presence.Viewer::who)
                .toList();
    }

    public void allow(boolean sharing) {
        allowed = sharing;
        update();
    }

    /** What is to be shown, once it has been checked against the rest. */
    Optional<Shared> check() {
        received = Optional.ofNullable(received).filter(this::fits).orElse(null);
        return Optional.ofNullable(received);
    }

    Stream<UUID> watched() {
        return Stream.ofNullable(watching);
    }

    /** A holder in this document has typed, or the holders have changed. */
    void refresh() {
        if (watching != null) {
            read.request();
        }
    }

    /** Watches the caret's section if a colleague holds it, and else the first such section in view. */
    void update() {
        UUID wanted = Stream.concat(document.caret().section().stream(), document.sectionsInView().stream())
                .filter(id -> document.edits().at(id).isEmpty() && lease(id).isPresent())
                .findFirst()
                .orElse(null);
        if (!Objects.equals(wanted, watching)) {
            watching = wanted;
            services.send(session -> services.connection().watch(document.id(), wanted));
            refresh();
        }
        if (received != null && !fits(received)) {
            show(null, List.of());
        }
        if (!Objects.equals(sent, toShare())) {
            share.request();
        }
    }

    private boolean fits(Shared shared) {
        List<UUID> ids = shared.base().ids();
        return document.saved().passage(ids).equals(Optional.of(shared.base()))
                && ids.stream().allMatch(id -> document.edits().at(id).isEmpty())
                && ((watching != null
                                && ids.contains(watching)
                                && document.presence().confirms(shared.token(), ids))
                        || !ids.stream().allMatch(document.saved()::isCurrent));
    }

    private void show(@Nullable Shared shared, List<Rewrite> rewrites) {
        if (!Objects.equals(shared, received)) {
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

    /** A session shares one text, so it is known to be this section's only while the holder has no other lease. */
    private Loadable.Read<Read> prepare() {
        Presence.Hold hold = watching == null ? null : lease(watching).orElse(null);
        List<Presence.Hold> theirs = hold == null
                ? List.of()
                : document.presence()
                        .allHolds()
                        .filter(other -> Objects.equals(
                                        other.holder().session(), hold.holder().session())
                                && !other.isOffer())
                        .toList();
        List<UUID> ids = theirs.stream()
                .map(Presence.Hold::section)
                .filter(document.text()::has)
                .sorted(Comparator.comparing(document.text()::indexOf))
                .toList();
        Passage base = hold == null
                        || ids.size() < theirs.size()
                        || !theirs.stream().allMatch(other -> other.token() == hold.token())
                ? null
                : document.saved().passage(ids).orElse(null);
        if (hold == null || base == null) {
            return new Loadable.Read<>(services.fileTasks(), () -> new Read(null, List.of()));
        }
        String shown = document.text().of(ids.get(0));
        return new Loadable.Read<>(
                services.readTasks(),
                () -> services.workspace()
                        .leases()
                        .sharedText(hold.section())
                        .map(text -> new Read(
                                new Shared(hold.token(), base, text),
                                ids.size() == 1 ? List.of(Rewrite.of(shown, text)) : List.of()))
                        .orElse(new Read(null, List.of())));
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

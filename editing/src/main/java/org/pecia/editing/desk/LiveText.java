package org.pecia.editing.desk;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.lease.Presence;

/** Shows a holder's unsaved text to those who look at the section. While nobody looks, nothing is sent. */
public final class LiveText {
    private static final long SHARE_MILLIS = 300;

    private record Shared(@Nullable UUID section, Optional<String> text) {}

    private final Services services;
    private final Navigator navigator;
    private final Refresh<Shared> refresh;
    private boolean allowed = true;
    private @Nullable UUID watching;
    private Presence readAt = Presence.NOBODY;
    private Shared received = new Shared(null, Optional.empty());
    private @Nullable String sent;
    private boolean sending;

    LiveText(Services services, Navigator navigator) {
        this.services = services;
        this.navigator = navigator;
        this.refresh = new Refresh<>(
                services.tasks(),
                () -> {
                    UUID section = watching;
                    return () -> new Shared(
                            section,
                            Optional.ofNullable(section)
                                    .flatMap(services.workspace().leases()::sharedText));
                },
                shared -> {
                    received = shared;
                    services.listener().changed();
                });
    }

    /** What the holder of the section on the screen has typed and not saved. */
    public Optional<String> unsavedText() {
        return received.text().filter(text -> watching != null && watching.equals(received.section()));
    }

    /** Who looks at the sections that this window holds. */
    public List<Holder> watchers() {
        return navigator.holding().stream()
                .flatMap(edit -> navigator.presence().viewers().stream()
                        .filter(viewer ->
                                viewer.watching() != null && edit.base().ids().contains(viewer.watching())))
                .map(Presence.Viewer::who)
                .toList();
    }

    public boolean isAllowed() {
        return allowed;
    }

    public void allow(boolean sharing) {
        allowed = sharing;
        services.listener().changed();
    }

    /** A holder in this document has typed. */
    void hinted() {
        if (watching != null) {
            refresh.request();
        }
    }

    void update() {
        UUID wanted = navigator
                .edit()
                .filter(edit -> edit.status().mode() == EditStatus.Mode.READ_ONLY)
                .map(edit -> edit.base().first().id())
                .orElse(null);
        if (!Objects.equals(wanted, watching)) {
            watching = wanted;
            received = new Shared(null, Optional.empty());
            readAt = Presence.NOBODY;
            services.quietly(() -> services.link().watch(wanted));
        }
        if (watching != null && !readAt.equals(navigator.presence())) {
            readAt = navigator.presence();
            refresh.request();
        }
        if (!sending && !Objects.equals(sent, toShare())) {
            sending = true;
            services.later(SHARE_MILLIS, this::share);
        }
    }

    private void share() {
        String text = toShare();
        Runnable done = () -> {
            sent = text;
            sending = false;
            update();
        };
        // A session that fails takes what it has shared with it.
        services.tasks().run(() -> services.link().session().share(text), done, failure -> done.run());
    }

    private @Nullable String toShare() {
        return !allowed || watchers().isEmpty()
                ? null
                : navigator
                        .edit()
                        .filter(edit -> edit.status().saving() != EditStatus.Saving.SAVED)
                        .map(SectionEdit::text)
                        .orElse(null);
    }
}

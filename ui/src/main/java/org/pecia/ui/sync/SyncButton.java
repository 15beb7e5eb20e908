package org.pecia.ui.sync;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.Button;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.event.Changed;
import org.pecia.editing.sync.SyncReport;
import org.pecia.editing.workspace.Syncing;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;

/** Says in the status bar how the syncs stand. It is there only if there is a sync or a conflict. */
public final class SyncButton extends Button {
    private record State(Tone tone, String text) {}

    public SyncButton(Syncing syncing, Events events, Runnable showPanel) {
        super(Texts.get("sync"));
        setId("sync-status");
        getStyleClass().addAll(Styles.FLAT, Styles.SMALL);
        setMinWidth(USE_PREF_SIZE);
        setOnAction(event -> showPanel.run());
        events.watch(() -> state(syncing), Changed.SYNC).subscribe(now -> {
            Controls.show(this, now.isPresent());
            now.ifPresent(state -> {
                setText(state.text());
                setGraphic(new FontIcon(state.tone() == Tone.QUIET ? Feather.REFRESH_CW : Feather.ALERT_TRIANGLE));
                state.tone().applyTo(this);
            });
        });
    }

    /** The key of the words for a round's end. */
    static String stateOf(SyncReport report) {
        return !report.conflicts().isEmpty()
                ? "sync.has_conflicts"
                : !report.failed().isEmpty()
                        ? "sync.has_failures"
                        : !report.waiting().isEmpty() ? "sync.waiting" : "sync.in_step";
    }

    private static Optional<State> state(Syncing syncing) {
        List<Syncing.Status> all = syncing.all();
        if (!syncing.conflicts().all().isEmpty()) {
            return Optional.of(new State(
                    Tone.WARNING,
                    Texts.get("sync.conflicts", syncing.conflicts().all().size())));
        } else if (all.stream()
                .anyMatch(status -> !status.failure().isEmpty()
                        || (status.report() != null && !status.report().failed().isEmpty()))) {
            return Optional.of(new State(Tone.DANGER, Texts.get("sync.failed")));
        }
        return all.isEmpty()
                ? Optional.empty()
                : Optional.of(new State(
                        Tone.QUIET,
                        Texts.get(
                                all.stream().anyMatch(status -> status.sync().watched())
                                        ? "sync.on"
                                        : "sync.by_hand")));
    }
}

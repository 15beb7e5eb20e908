package org.pecia.ui.sync;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.event.Changed;
import org.pecia.editing.store.FileConflict;
import org.pecia.editing.sync.SavedSyncs;
import org.pecia.editing.sync.SyncReport;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.editing.workspace.Syncing;
import org.pecia.ui.Command;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;

/** This window's syncs, how each stands, and the conflicts to decide. */
public final class SyncPanel extends VBox {
    private static final int MOST_LINES = 5;

    /** What a card shows. Only its time changes in a quiet round, and that must not take a button from under the pointer. */
    private record Card(SavedSyncs.Saved sync, Tone tone, List<String> lines, boolean failed) {}

    private final Syncing syncing;
    private final Dialogs dialogs;

    public SyncPanel(OpenWorkspace workspace, Events events, SyncConflicts conflicts, Runnable add) {
        this.syncing = workspace.syncing();
        this.dialogs = conflicts.dialogs();
        setId("sync");
        getStyleClass().add("side-panel");
        VBox syncs = new VBox(10);
        VBox open = new VBox(10);
        Label hint = Controls.paragraph(Texts.get("sync.hint"), "quiet");
        events.watch(() -> syncing.all().stream().map(SyncPanel::describe).toList(), Changed.SYNC)
                .subscribe(cards -> {
                    syncs.getChildren().setAll(cards.stream().map(this::draw).toList());
                    Controls.show(hint, cards.isEmpty());
                });
        events.watch(
                        () -> syncing.conflicts().all().stream()
                                .map(conflict -> Map.entry(
                                        conflict,
                                        conflicts.commands(conflict).stream()
                                                .map(Command::enabled)
                                                .toList()))
                                .toList(),
                        Changed.SYNC,
                        Changed.CATALOGUE,
                        Changed.PEOPLE)
                .subscribe(all -> open.getChildren()
                        .setAll(all.stream()
                                .map(entry -> draw(entry.getKey(), conflicts))
                                .toList()));
        getChildren()
                .addAll(
                        Controls.label(Texts.get("sync"), "panel-title"),
                        Controls.scroller(Controls.styled(
                                new VBox(
                                        open,
                                        syncs,
                                        hint,
                                        Controls.button("sync.add", Feather.PLUS, add, Styles.SMALL)),
                                "form")));
    }

    private static Card describe(Syncing.Status status) {
        SyncReport report = status.report();
        if (report == null) {
            boolean failed = !status.failure().isEmpty();
            return new Card(
                    status.sync(),
                    failed ? Tone.DANGER : Tone.QUIET,
                    List.of(failed ? status.failure() : Texts.get("sync.not_yet")),
                    failed);
        }
        List<String> left = Stream.of(report.failed(), report.waiting(), report.skipped())
                .flatMap(List::stream)
                .map(item -> item.file() + ": " + item.detail())
                .toList();
        List<String> lines = new ArrayList<>(List.of(Texts.get(SyncButton.stateOf(report))));
        lines.addAll(left.subList(0, Math.min(MOST_LINES, left.size())));
        if (left.size() > MOST_LINES) {
            lines.add(Texts.get("sync.more", left.size() - MOST_LINES));
        }
        return new Card(status.sync(), report.isInStep() ? Tone.GOOD : Tone.WARNING, lines, false);
    }

    private Node draw(Card card) {
        SavedSyncs.Saved sync = card.sync();
        BooleanProperty watched = new SimpleBooleanProperty(sync.watched());
        CheckBox watch = Controls.check("sync.watched", watched);
        watch.setOnAction(event -> syncing.change(sync.watched(watched.get())));
        Label place = Controls.label(sync.directory(), "quiet");
        place.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        place.setGraphic(new FontIcon(sync.git() ? Feather.GIT_BRANCH : Feather.HARD_DRIVE));
        Controls.hint(place, sync.directory());
        VBox box = Controls.styled(
                new VBox(
                        Controls.label(
                                sync.folder().isEmpty() ? Texts.get("sync.everything") : sync.folder(), "sync-title"),
                        place),
                "sync-card");
        FlowPane buttons = new FlowPane(
                6,
                6,
                Controls.button("sync.now", Feather.REFRESH_CW, () -> syncing.run(sync, false), Styles.SMALL),
                Controls.button("sync.remove", () -> syncing.remove(sync), Styles.SMALL, Styles.FLAT));
        if (card.failed()) {
            buttons.getChildren()
                    .add(Controls.button(
                            "sync.start_over",
                            () -> dialogs.confirm(
                                    "sync.start_over",
                                    Tone.INFO,
                                    List.of(),
                                    null,
                                    () -> syncing.run(sync, true),
                                    () -> {}),
                            Styles.SMALL,
                            Styles.FLAT));
        }
        // The state comes last, so that its lines never move the buttons.
        Label state = Controls.paragraph(card.lines().get(0), "sync-state");
        card.tone().applyTo(state);
        box.getChildren().addAll(watch, buttons, state);
        card.lines().stream().skip(1).forEach(line -> box.getChildren().add(Controls.paragraph(line, "quiet")));
        return box;
    }

    private static Node draw(FileConflict conflict, SyncConflicts conflicts) {
        FlowPane buttons = new FlowPane(6, 6);
        conflicts.commands(conflict).stream()
                .filter(Command::enabled)
                .forEach(command ->
                        buttons.getChildren().add(Controls.button(command.key(), command.action(), Styles.SMALL)));
        return Controls.styled(
                new VBox(
                        Controls.paragraph(Texts.get(SyncConflicts.key(conflict) + ".title", conflict.file())),
                        buttons),
                "sync-card",
                "sync-conflict");
    }
}

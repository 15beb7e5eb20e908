package org.pecia.ui.editor;

import java.util.List;
import javafx.beans.value.ObservableValue;
import org.pecia.editing.edit.Goal;
import org.pecia.editing.edit.Input;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Event;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.open.EditStatus;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.text.Lines;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Command;
import org.pecia.ui.Events;
import org.pecia.ui.Preferences;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;

/** What the editor shows of the section that has the caret, and what its buttons do. */
public final class EditorModel {

    private final OpenWorkspace workspace;
    private final Dialogs dialogs;
    private final Preferences preferences;
    final ObservableValue<Boolean> writable;
    final ObservableValue<Boolean> canSave;
    final ObservableValue<String> placeholder;

    /** What a holder is told of their watchers; empty without any. */
    final ObservableValue<String> watchers;

    final ObservableValue<Boolean> sharing;

    public EditorModel(OpenWorkspace workspace, Events events, Dialogs dialogs, Preferences preferences) {
        this.workspace = workspace;
        this.dialogs = dialogs;
        this.preferences = preferences;
        events.after(
                () -> workspace.document().ifPresent(open -> open.live().allow(preferences.shareTyping.get())),
                Changed.LIVE_TEXT);
        sharing = events.watch(preferences.shareTyping::get, Changed.LIVE_TEXT);
        writable = events.watch(this::isWritable, Changed.SECTION, Changed.EDITS, Changed.HOLDERS);
        canSave = events.watch(
                () -> workspace
                        .document()
                        .filter(open -> open.presence().rules().editor()
                                && open.edits().unsaved().stream()
                                        .anyMatch(edit -> open.edits()
                                                .blocker(edit.base().ids())
                                                .isEmpty()))
                        .isPresent(),
                Changed.EDITS,
                Changed.HOLDERS);
        events.after(this::followPreferences);

        placeholder = events.watch(
                () -> workspace
                        .document()
                        .filter(open -> !open.hasText() && open.loss() == null)
                        .map(open -> Texts.get(
                                workspace.connection().state() == Connectivity.OFFLINE
                                        ? "editor.offline"
                                        : "editor.opening"))
                        .orElse(""),
                Changed.CONNECTION);
        watchers = events.watch(
                () -> workspace
                        .document()
                        .map(open -> open.live().watchers().size())
                        .filter(count -> count > 0)
                        .map(count ->
                                Texts.get(preferences.shareTyping.get() ? "editor.watched" : "editor.unwatched", count))
                        .orElse(""),
                Changed.SECTION,
                Changed.EDITS,
                Changed.HOLDERS,
                Changed.LIVE_TEXT);
        events.on(
                Event.BlockLeftOpen.class,
                block -> workspace
                        .document()
                        .ifPresent(open -> open.edits()
                                .current()
                                .ifPresent(edit -> dialogs.confirm(
                                        "unclosed",
                                        Tone.INFO,
                                        List.of(block.closingLine()),
                                        null,
                                        () -> closeBlock(open, edit, block.closingLine()),
                                        () -> {}))));
    }

    public List<Command> commands() {
        EditStatus now = workspace
                .document()
                .filter(OpenDocument::hasText)
                .map(OpenDocument::status)
                .orElse(null);
        return List.of(
                new Command("file.edit", "Shortcut+E", isWritable() && !workspace.isSuggesting(), this::keep),
                new Command("editor.save", "Shortcut+S", now != null, this::save),
                new Command("file.done", "Shortcut+Enter", isWritable() && !workspace.isSuggesting(), this::done),
                new Command("editor.discard", now != null && now.saving() != EditStatus.Saving.SAVED, this::discard));
    }

    public boolean isWritable() {
        return workspace.document().filter(OpenDocument::isWritable).isPresent();
    }

    public void followPreferences() {
        workspace.document().ifPresent(open -> open.autoSave().set(preferences.saving.get()));
    }

    private void keep() {
        workspace.document().map(OpenDocument::edits).ifPresent(edits -> edits.keep(edits.currentSections()));
    }

    void save() {
        workspace.document().ifPresent(open -> open.edits().want(Goal.SAVE));
    }

    void done() {
        workspace.document().ifPresent(open -> open.edits().want(Goal.FINISH));
    }

    void discard() {
        workspace
                .document()
                .flatMap(open -> open.edits().current())
                .ifPresent(edit -> dialogs.confirm(
                        "discard", Tone.DANGER, List.of(), null, () -> edit.handle(Input.Plain.DISCARD), () -> {}));
    }

    void toggleSharing() {
        preferences.shareTyping.set(!preferences.shareTyping.get());
    }

    private static void closeBlock(OpenDocument open, SectionEdit edit, String line) {
        edit.base().ids().stream()
                .filter(id -> open.text().has(id) && !open.text().of(id).isEmpty())
                .reduce((first, last) -> last)
                .ifPresent(last ->
                        open.editor().rewriteAndSave(last, text -> Lines.ended(text.stripTrailing()) + line + "\n\n"));
    }
}

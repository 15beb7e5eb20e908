package org.pecia.ui.editor;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.EditStatus;
import org.pecia.editing.desk.SectionEdit;
import org.pecia.editing.document.Outline;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.merge.Anchor;
import org.pecia.ui.Command;
import org.pecia.ui.DeskEvents;
import org.pecia.ui.Preferences;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;

/** What the editor shows of the current edit, and what its buttons do. */
public final class EditorModel {
    /** The toolbar. Without a section it is all empty and false. */
    record Tools(String number, String title, boolean canEdit, boolean editing, boolean unsaved, boolean canSave) {}

    private final Desk desk;
    private final Dialogs dialogs;
    private final Preferences preferences;
    final ObservableValue<Optional<SectionEdit>> edit;
    final ObservableValue<Boolean> editable;
    final ObservableValue<Tools> tools;
    final ObservableValue<String> placeholder;
    /** The holder's unsaved text, which the editor shows in place of the saved one. */
    final ObservableValue<Optional<String>> live;
    /** What a holder is told of their watchers; empty without any. */
    final ObservableValue<String> watchers;

    final ObservableValue<Boolean> sharing;
    final ObservableValue<List<Anchor>> commented;

    public EditorModel(Desk desk, DeskEvents events, Dialogs dialogs, Preferences preferences) {
        this.preferences = preferences;
        this.desk = desk;
        this.dialogs = dialogs;
        edit = events.watch(this::current);
        live = events.watch(desk.live()::unsavedText);
        editable = events.watch(() -> current().map(SectionEdit::isEditable).orElse(false));
        tools = events.watch(this::tools);
        placeholder = events.watch(() ->
                current().isEmpty() && desk.link().state() == Connectivity.OFFLINE ? Texts.get("editor.offline") : "");
        watchers = events.watch(() -> desk.live().watchers().isEmpty()
                ? ""
                : Texts.get(
                        desk.live().isAllowed() ? "editor.watched" : "editor.unwatched",
                        desk.live().watchers().size()));
        sharing = events.watch(desk.live()::isAllowed);
        commented = events.watch(() -> current().stream()
                .flatMap(now -> desk.discussion().threads().stream()
                        .filter(found -> found.thread().resolvedBy() == null
                                && now.base().ids().contains(found.section()))
                        .flatMap(found -> Stream.ofNullable(found.anchor())))
                .toList());
        events.onUnclosed(line -> current()
                .ifPresent(now -> dialogs.confirm(
                        "unclosed",
                        Tone.INFO,
                        List.of(line),
                        null,
                        () -> now.closeBlockAndSave(line),
                        now::cancelSave)));
    }

    void type(String text) {
        current().ifPresent(now -> now.type(text));
    }

    /** What the editor should show, given the edit's own text. */
    String shown(String own) {
        boolean watching = current()
                .filter(now -> now.status().mode() == EditStatus.Mode.READ_ONLY)
                .isPresent();
        return desk.live().unsavedText().filter(text -> watching).orElse(own);
    }

    public List<Command> commands() {
        Tools now = tools.getValue();
        return List.of(
                new Command("file.edit", "Shortcut+E", now.canEdit(), this::edit),
                new Command("editor.save", "Shortcut+S", editable.getValue(), this::save),
                new Command("file.done", "Shortcut+Enter", editable.getValue(), this::done),
                new Command("editor.discard", now.editing() && now.unsaved(), this::discard));
    }

    public void edit() {
        current().filter(now -> tools.getValue().canEdit()).ifPresent(SectionEdit::edit);
    }

    void save() {
        current().filter(SectionEdit::isEditable).ifPresent(SectionEdit::save);
    }

    void done() {
        current().filter(SectionEdit::isEditable).ifPresent(SectionEdit::done);
    }

    void discard() {
        current().ifPresent(now -> dialogs.confirm("discard", Tone.DANGER, List.of(), null, now::discard, () -> {}));
    }

    void toggleSharing() {
        preferences.shareTyping.set(!preferences.shareTyping.get());
    }

    private Optional<SectionEdit> current() {
        return desk.navigator().edit();
    }

    private Tools tools() {
        Optional<Outline.Entry> entry = desk.navigator().selectedEntry();
        String number = entry.map(Outline.Entry::number).orElse("");
        int more = current().map(now -> now.base().sections().size() - 1).orElse(0);
        String title = entry.map(Texts::title).orElse("") + Texts.get("editor.more", more);
        return current()
                .map(SectionEdit::status)
                .map(status -> {
                    boolean viewing = status.mode() == EditStatus.Mode.VIEWING;
                    return new Tools(
                            number,
                            title,
                            viewing,
                            !viewing && status.mode() != EditStatus.Mode.READ_ONLY,
                            status.saving() != EditStatus.Saving.SAVED,
                            desk.navigator().presence().rules().editor()
                                    && (status.mode() != EditStatus.Mode.COPY || status.other() == null));
                })
                .orElse(new Tools(number, title, false, false, false, false));
    }
}

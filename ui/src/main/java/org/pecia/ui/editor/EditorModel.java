package org.pecia.ui.editor;

import java.util.List;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.EditStatus;
import org.pecia.editing.desk.SectionEdit;
import org.pecia.editing.document.Outline;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.lease.Holder;
import org.pecia.ui.Banner;
import org.pecia.ui.DeskEvents;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;

/** What the editor shows of the current edit, and what its buttons do. */
public final class EditorModel {
    /** The toolbar. Without a section it is all empty and false. */
    record Tools(String number, String title, boolean canEdit, boolean editing, boolean unsaved, boolean canSave) {}

    private final Desk desk;
    private final Dialogs dialogs;
    final ObservableValue<Optional<SectionEdit>> edit;
    final ObservableValue<Boolean> editable;
    final ObservableValue<Tools> tools;
    final ObservableValue<Optional<Banner.Message>> banner;
    final ObservableValue<String> placeholder;

    public EditorModel(Desk desk, DeskEvents events, Dialogs dialogs) {
        this.desk = desk;
        this.dialogs = dialogs;
        edit = events.watch(this::current);
        editable = events.watch(() -> current().map(SectionEdit::isEditable).orElse(false));
        tools = events.watch(this::tools);
        banner = events.watch(() -> current().flatMap(now -> EditBanner.of(now.status(), desk)));
        placeholder = events.watch(() -> desk.edit() == null
                        && desk.link().state() != Connectivity.ONLINE
                        && desk.link().state() != Connectivity.STARTING
                ? Texts.get("editor.offline")
                : "");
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

    public void edit() {
        current().filter(now -> tools.getValue().canEdit()).ifPresent(SectionEdit::edit);
    }

    public void save() {
        current().filter(SectionEdit::isEditable).ifPresent(SectionEdit::save);
    }

    public void done() {
        current().filter(SectionEdit::isEditable).ifPresent(SectionEdit::done);
    }

    void discard() {
        current().ifPresent(now -> dialogs.confirm("discard", Tone.DANGER, List.of(), null, now::discard, () -> {}));
    }

    void act(String action) {
        current().ifPresent(now -> {
            Holder other = now.status().other();
            switch (action) {
                case EditBanner.COPY -> now.workOnCopy();
                case EditBanner.MOVE_HERE -> now.takeOver();
                case EditBanner.TAKE_OVER ->
                    dialogs.confirm(
                            "takeover",
                            Tone.DANGER,
                            List.of(other == null ? "" : other.login()),
                            null,
                            now::takeOver,
                            () -> {});
                default -> throw new IllegalArgumentException(action);
            }
        });
    }

    private Optional<SectionEdit> current() {
        return Optional.ofNullable(desk.edit());
    }

    private Tools tools() {
        Optional<Outline.Entry> entry = Optional.ofNullable(desk.document())
                .flatMap(open -> Optional.ofNullable(desk.selectedSection()).flatMap(open.outline()::entry));
        String number = entry.map(Outline.Entry::number).orElse("");
        String title = entry.map(Texts::title).orElse("");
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
                            status.mode() != EditStatus.Mode.COPY || status.other() == null);
                })
                .orElse(new Tools(number, title, false, false, false, false));
    }
}

package org.pecia.ui.editor;

import java.util.Map;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;

/** The ways to keep words that their document can no longer take. */
record UnsavedWords(OpenWorkspace workspace, Dialogs dialogs, String name, String text) {
    void copy() {
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
        dialogs.tell(Tone.GOOD, Texts.get("unsaved.copied"));
    }

    void save() {
        dialogs.chooseToSave(Texts.get("unsaved.file", name).strip(), "md")
                .ifPresent(file -> workspace.transfers().saveText(text, file));
    }
}

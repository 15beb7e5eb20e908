package org.pecia.ui.sync;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.sync.SavedSyncs;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.dialog.Form;

/** Sets a sync up. */
public final class SyncDialog {
    private SyncDialog() {}

    public static void open(OpenWorkspace workspace, Dialogs dialogs, String suggestion, Runnable added) {
        Form form = new Form("sync.add");
        TextField folder = form.field("sync.folder", new TextField(suggestion));
        folder.setPromptText(Texts.get("sync.everything"));
        TextField directory = new TextField();
        Node labelled = Form.labelled("sync.directory", directory);
        HBox.setHgrow(labelled, Priority.ALWAYS);
        HBox row = new HBox(
                8,
                labelled,
                Controls.button(
                        "sync.choose",
                        () -> dialogs.chooseFolder().ifPresent(chosen -> directory.setText(chosen.toString()))));
        row.setAlignment(Pos.BOTTOM_LEFT);
        BooleanProperty git = new SimpleBooleanProperty();
        BooleanProperty watched = new SimpleBooleanProperty(true);
        List.of(row, Controls.check("sync.git", git), Controls.check("sync.watch", watched))
                .forEach(form::add);
        form.show(dialogs, (done, refused) -> {
            if (isWholePath(directory.getText().strip())) {
                workspace
                        .syncing()
                        .add(new SavedSyncs.Saved(
                                TreePath.folder(folder.getText()),
                                directory.getText().strip(),
                                git.get(),
                                watched.get()));
                done.run();
                added.run();
            } else {
                refused.accept(Texts.get("sync.no_directory"));
            }
        });
    }

    private static boolean isWholePath(String typed) {
        try {
            return Path.of(typed).isAbsolute();
        } catch (InvalidPathException e) {
            return false;
        }
    }
}

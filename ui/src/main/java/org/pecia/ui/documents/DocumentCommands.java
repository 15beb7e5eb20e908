package org.pecia.ui.documents;

import java.util.List;
import java.util.function.Consumer;
import org.pecia.editing.folder.Folder;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Command;
import org.pecia.ui.dialog.Dialogs;

/** What the menu of a row in the tree offers. */
public record DocumentCommands(
        OpenWorkspace workspace,
        Dialogs dialogs,
        DocumentsModel model,
        Consumer<Folder> checkLinks,
        Consumer<String> sync) {
    List<List<Command>> of(DocumentsModel.Row row) {
        return List.of(
                List.of(
                        new Command("documents.new", true, () -> model.create(row.folder())),
                        new Command("documents.new_folder", true, () -> model.createFolder(row.folder()))),
                List.of(
                        new Command("document.rename", "F2", true, () -> model.rename(row)),
                        new Command("document.move", true, () -> model.move(row)),
                        new Command("document.delete", "Delete", true, () -> model.delete(row))),
                row.document() == null ? ofFolder(row.path()) : List.of());
    }

    /** The empty path is the whole workspace. */
    public List<Command> ofFolder(String path) {
        boolean any = !workspace.catalogue().documents().isEmpty();
        return List.of(
                new Command(
                        "folder.export",
                        any,
                        () -> ExportDialog.open(
                                workspace, dialogs, workspace.folders().folder(path))),
                new Command(
                        "folder.links",
                        any,
                        () -> checkLinks.accept(workspace.folders().folder(path))),
                new Command("folder.sync", true, () -> sync.accept(path)));
    }

    /** The project that the open document belongs to: its imported folder, or else its outermost one. */
    public String project() {
        return workspace
                .catalogue()
                .selected()
                .map(document -> document.root().isEmpty() ? outermost(document.name()) : document.root())
                .orElse("");
    }

    private static String outermost(String name) {
        return name.substring(0, Math.max(0, name.indexOf('/')));
    }
}

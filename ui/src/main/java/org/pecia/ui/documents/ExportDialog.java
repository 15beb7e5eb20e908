package org.pecia.ui.documents;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Outline;
import org.pecia.editing.export.Export;
import org.pecia.editing.folder.Folder;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.dialog.Dialogs;

/** Asks for a format and a scope, and then for a file. */
public final class ExportDialog {
    private ExportDialog() {}

    public static void open(OpenWorkspace workspace, Dialogs dialogs) {
        open(workspace, dialogs, (Long) null);
    }

    /** Exports the open document as of a revision, or with null as it is now. */
    public static void open(OpenWorkspace workspace, Dialogs dialogs, @Nullable Long revision) {
        workspace.catalogue().selected().ifPresent(document -> {
            Optional<Outline.Entry> section = workspace.entry();
            List<ToggleButton> formats = formats();
            BooleanProperty contents = new SimpleBooleanProperty();
            BooleanProperty subtree = new SimpleBooleanProperty();
            formats.get(0).selectedProperty().subscribe(markdown -> contents.set(!markdown));

            CheckBox only = Controls.check("export.subtree", subtree);
            only.setText(Texts.get("export.subtree", section.map(Texts::title).orElse("")));
            only.setMnemonicParsing(false);
            only.setDisable(section.isEmpty());
            BooleanProperty review = new SimpleBooleanProperty();
            CheckBox reviewed = Controls.check("export.review", review);
            reviewed.setVisible(revision == null);
            reviewed.setManaged(revision == null);
            formats.get(List.of(Export.Format.values()).indexOf(Export.Format.DOCX))
                    .selectedProperty()
                    .subscribe(word -> {
                        reviewed.setDisable(!word);
                        review.set(word && review.get());
                    });
            dialogs.ask(
                    revision == null ? "export" : "version.export",
                    List.of(document.name(), String.valueOf(revision)),
                    List.of(
                            new HBox(formats.toArray(Node[]::new)),
                            Controls.check("export.contents", contents),
                            only,
                            reviewed),
                    () -> {
                        Export.Format format = chosen(formats);
                        Optional<Outline.Entry> root = section.filter(entry -> subtree.get());
                        dialogs.chooseToSave(
                                        root.map(Texts::title).orElse(TreePath.last(document.name())),
                                        format.extension())
                                .ifPresent(file -> workspace
                                        .transfers()
                                        .export(
                                                new Export(
                                                        document,
                                                        revision,
                                                        root.map(entry -> entry.id()
                                                                        .toString())
                                                                .orElse(null),
                                                        format,
                                                        contents.get(),
                                                        review.get()),
                                                file));
                    },
                    () -> {});
        });
    }

    /** Markdown and a site go into a new directory, inside the one that is chosen. */
    static void open(OpenWorkspace workspace, Dialogs dialogs, Folder folder) {
        List<ToggleButton> formats = formats();
        Label result = Controls.paragraph("", "quiet");
        formats.get(0)
                .getToggleGroup()
                .selectedToggleProperty()
                .subscribe(now ->
                        result.setText(now == null ? "" : Texts.get(Texts.key("export_folder", chosen(formats)))));
        String name = folder.path().isEmpty() ? Texts.get("documents") : folder.name();
        dialogs.ask(
                "export_folder",
                List.of(name, Texts.get("documents.count", folder.documents().size())),
                List.of(new HBox(formats.toArray(Node[]::new)), result),
                () -> {
                    Export.Format format = chosen(formats);
                    (format == Export.Format.MD || format == Export.Format.HTML
                                    ? dialogs.chooseFolder()
                                            .map(place -> place.resolve(name.replaceAll("[/\\\\:*?\"<>|]|^\\.+$", "-")
                                                    + (format == Export.Format.HTML ? "-site" : "-markdown")))
                                    : dialogs.chooseToSave(name, format.extension()))
                            .ifPresent(target -> workspace.transfers().export(folder, format, target));
                },
                () -> {});
    }

    private static List<ToggleButton> formats() {
        List<ToggleButton> formats = Controls.segments(Stream.of(Export.Format.values())
                .map(kind -> Texts.key("format", kind))
                .toArray(String[]::new));
        formats.get(0).setSelected(true);
        return formats;
    }

    private static Export.Format chosen(List<ToggleButton> formats) {
        return List.of(Export.Format.values()).get(formats.indexOf((ToggleButton)
                formats.get(0).getToggleGroup().getSelectedToggle()));
    }
}

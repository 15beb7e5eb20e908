package org.pecia.ui.documents;

import java.util.List;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import org.pecia.editing.document.Outline;
import org.pecia.editing.export.Export;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.dialog.Dialogs;

/** Asks for a format and a scope, and then for a file. */
public final class ExportDialog {
    private ExportDialog() {}

    public static void open(OpenWorkspace workspace, Dialogs dialogs) {
        workspace.catalogue().selected().ifPresent(document -> {
            Optional<Outline.Entry> section = workspace.entry();
            List<Export.Format> kinds = List.of(Export.Format.values());
            List<ToggleButton> formats = Controls.segments(
                    kinds.stream().map(kind -> Texts.key("format", kind)).toArray(String[]::new));
            BooleanProperty contents = new SimpleBooleanProperty();
            BooleanProperty subtree = new SimpleBooleanProperty();
            formats.get(0).selectedProperty().subscribe(markdown -> contents.set(!markdown));
            formats.get(0).setSelected(true);
            CheckBox only = Controls.check("export.subtree", subtree);
            only.setText(Texts.get("export.subtree", section.map(Texts::title).orElse("")));
            only.setMnemonicParsing(false);
            only.setDisable(section.isEmpty());
            dialogs.ask(
                    "export",
                    List.of(document.name()),
                    List.of(new HBox(formats.toArray(Node[]::new)), Controls.check("export.contents", contents), only),
                    () -> {
                        Export.Format format = kinds.get(formats.indexOf(
                                (ToggleButton) formats.get(0).getToggleGroup().getSelectedToggle()));
                        Optional<Outline.Entry> root = section.filter(entry -> subtree.get());
                        dialogs.chooseToSave(root.map(Texts::title).orElse(document.name()), format.extension())
                                .ifPresent(file -> workspace
                                        .transfers()
                                        .export(
                                                new Export(
                                                        document,
                                                        null,
                                                        root.map(entry -> entry.id()
                                                                        .toString())
                                                                .orElse(null),
                                                        format,
                                                        contents.get()),
                                                file));
                    },
                    () -> {});
        });
    }
}

package org.pecia.ui.dialog;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.stage.FileChooser;
import javafx.stage.Window;
import org.pecia.ui.Texts;

/** The system's own file choosers. */
public record FileDialogs(Window owner) {
    public List<Path> chooseToImport() {
        List<File> files = chooser("documents.import").showOpenMultipleDialog(owner);
        return files == null ? List.of() : files.stream().map(File::toPath).toList();
    }

    public Optional<Path> chooseToExport(String documentName) {
        FileChooser chooser = chooser("documents.export");
        chooser.setInitialFileName(documentName.replaceAll("[/\\\\:*?\"<>|]", "-") + ".md");
        return Optional.ofNullable(chooser.showSaveDialog(owner)).map(File::toPath);
    }

    private static FileChooser chooser(String titleKey) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(Texts.get(titleKey));
        chooser.getExtensionFilters()
                .addAll(
                        new FileChooser.ExtensionFilter(
                                Texts.get("files.markdown"), "*.md", "*.MD", "*.markdown", "*.txt"),
                        new FileChooser.ExtensionFilter(Texts.get("files.all"), "*"));
        return chooser;
    }
}

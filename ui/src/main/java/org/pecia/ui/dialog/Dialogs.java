package org.pecia.ui.dialog;

import atlantafx.base.theme.Styles;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.FileChooser;
import org.jspecify.annotations.Nullable;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;

/** The one way to ask the writer something. A dialog covers its own window and blocks no thread. */
public final class Dialogs {
    private final StackPane layers;

    /** The first child of {@code layers} is the window's content. */
    public Dialogs(StackPane layers) {
        this.layers = layers;
    }

    /** Shows a card above everything else, and returns the way to close it. */
    public Runnable show(Region card, Runnable onEscape) {
        Node focused = layers.getScene().getFocusOwner();
        StackPane scrim = Controls.styled(new StackPane(Controls.styled(card, "sheet")), "scrim");
        scrim.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                key.consume();
                onEscape.run();
            }
        });
        layers.getChildren().add(scrim);
        enableTopLayer();
        card.requestFocus();
        return () -> {
            if (layers.getChildren().remove(scrim)) {
                enableTopLayer();
                if (focused != null) {
                    focused.requestFocus();
                }
            }
        };
    }

    /** Asks the question whose texts start with {@code key}. Cancel has the focus, so a stray key agrees to nothing. */
    public void confirm(
            String key, Tone tone, List<String> details, @Nullable String quotation, Runnable yes, Runnable no) {
        VBox card = question(key, details.toArray());
        if (quotation != null) {
            TextArea quoted = Controls.styled(new TextArea(quotation), "quotation");
            quoted.setEditable(false);
            quoted.setWrapText(true);
            card.getChildren().add(quoted);
        }
        answers(card, key, tone, yes, no).cancel().requestFocus();
    }

    /** Asks for a name. {@code objection} says what is wrong with one, or is empty. */
    public void askName(
            String key,
            String suggestion,
            UnaryOperator<String> objection,
            Consumer<String> chosen,
            Runnable cancelled) {
        TextField name = new TextField(suggestion);
        name.setId("name");
        Label problem = Controls.paragraph("", Styles.DANGER);
        problem.textProperty().bind(name.textProperty().map(objection));
        VBox card = question(key);
        card.getChildren().addAll(name, problem);
        Button yes = answers(card, key, Tone.INFO, () -> chosen.accept(name.getText()), cancelled)
                .yes();
        yes.disableProperty()
                .bind(problem.textProperty()
                        .isNotEmpty()
                        .or(Bindings.createBooleanBinding(() -> name.getText().isBlank(), name.textProperty())));
        name.setOnAction(event -> yes.fire());
        name.requestFocus();
    }

    public List<Path> chooseFilesToImport() {
        FileChooser chooser = chooser("documents.import");
        List<File> files = chooser.showOpenMultipleDialog(layers.getScene().getWindow());
        return files == null ? List.of() : files.stream().map(File::toPath).toList();
    }

    public Optional<Path> chooseFileToExport(String documentName) {
        FileChooser chooser = chooser("documents.export");
        chooser.setInitialFileName(documentName.replaceAll("[/\\\\:*?\"<>|]", "-") + ".md");
        return Optional.ofNullable(chooser.showSaveDialog(layers.getScene().getWindow()))
                .map(File::toPath);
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

    private static VBox question(String key, Object... details) {
        VBox card = Controls.styled(
                new VBox(
                        Controls.paragraph(Texts.get(key + ".title", details), "sheet-title"),
                        Controls.paragraph(Texts.get(key + ".text", details), "sheet-text")),
                "question");
        card.setMaxHeight(Region.USE_PREF_SIZE);
        return card;
    }

    private record Answers(Button yes, Button cancel) {}

    private Answers answers(VBox card, String key, Tone tone, Runnable yes, Runnable no) {
        Button cancel = Controls.button("dialog.cancel", () -> {});
        Button agree = Controls.button(key + ".yes", () -> {}, tone == Tone.DANGER ? Styles.DANGER : Styles.ACCENT);
        card.getChildren().add(Controls.styled(new HBox(Controls.spacer(), cancel, agree), "sheet-buttons"));
        Runnable close = show(card, cancel::fire);
        cancel.setOnAction(event -> List.of(close, no).forEach(Runnable::run));
        agree.setOnAction(event -> List.of(close, yes).forEach(Runnable::run));
        return new Answers(agree, cancel);
    }

    /** What is covered is disabled, which also keeps the keyboard inside the dialog. */
    private void enableTopLayer() {
        List<Node> all = layers.getChildren();
        all.forEach(layer -> layer.setDisable(!layer.equals(all.get(all.size() - 1))));
    }
}

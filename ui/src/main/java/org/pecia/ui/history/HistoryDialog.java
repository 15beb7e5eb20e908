package org.pecia.ui.history;

import java.util.ArrayList;
import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.history.SaveRun;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.text.Highlighting;
import org.pecia.ui.text.MarkdownArea;
import org.pecia.ui.text.TextPane;

/** The revisions on the left; on the right what changed, the text as of then, or who wrote it. */
public final class HistoryDialog extends VBox {
    private final HistoryModel model;
    private final Button close = Controls.button("history.close", () -> {});
    private boolean updating;

    public static void open(OpenWorkspace workspace, Dialogs dialogs, Highlighting highlighting, boolean atSection) {
        workspace.document().ifPresent(open -> {
            HistoryDialog dialog =
                    new HistoryDialog(new HistoryModel(workspace, open), dialogs, highlighting, atSection);
            Runnable closing = dialogs.show(dialog, dialog.close::fire);
            dialog.close.setOnAction(event -> closing.run());
        });
    }

    private HistoryDialog(HistoryModel model, Dialogs dialogs, Highlighting highlighting, boolean atSection) {
        this.model = model;
        setId("history");
        List<ToggleButton> scopes = Controls.segments("history.section", "history.document");
        ToggleButton section = scopes.get(0);
        scopes.get(atSection ? 0 : 1).setSelected(true);
        Label title = Controls.label("", "sheet-title");
        section.selectedProperty().subscribe(one -> {
            title.setText(
                    one
                            ? Texts.get("history.title.section", model.sectionTitle())
                            : Texts.get("history.title.document"));
            model.look(one);
        });
        Button revert = Controls.button(
                "history.revert",
                Feather.ROTATE_CCW,
                () -> dialogs.confirm(
                        "revert",
                        Tone.INFO,
                        List.of(String.valueOf(model.to.get())),
                        null,
                        () -> {
                            close.fire();
                            model.revert();
                        },
                        () -> {}));
        revert.disableProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> model.revisions.get().isEmpty()
                                || model.revisions.get().get(0).number() == model.to.get(),
                        model.revisions,
                        model.to));
        Node views = views(highlighting);
        HBox.setHgrow(views, Priority.ALWAYS);
        HBox body = new HBox(12, revisions(), views);
        VBox.setVgrow(body, Priority.ALWAYS);
        getChildren()
                .addAll(
                        Controls.styled(
                                new HBox(title, Controls.spacer(), new HBox(scopes.toArray(Node[]::new))), "line"),
                        body,
                        Controls.styled(new HBox(revert, Controls.spacer(), close), "sheet-buttons"));
    }

    private Node revisions() {
        ListView<SaveRun> list = new ListView<>();
        list.setId("revisions");
        list.setAccessibleText(Texts.get("history.revisions"));
        list.setCellFactory(view -> new RevisionCell());
        list.getSelectionModel().selectedItemProperty().subscribe(run -> {
            if (run != null && !updating) {
                model.select(run);
            }
        });
        model.revisions.subscribe(found -> quietly(() -> {
            list.getItems().setAll(SaveRun.group(found));
            list.getSelectionModel().selectFirst();
        }));
        return list;
    }

    private Node views(Highlighting highlighting) {
        List<ToggleButton> tabs = Controls.segments("history.changes", "history.text", "history.authors");
        tabs.get(0).setSelected(true);

        Report report = new Report();
        MarkdownArea text = new MarkdownArea(highlighting);
        text.setId("text-then");
        text.setEditable(false);
        text.setAccessibleText(Texts.get("history.text"));
        TextPane reading = new TextPane(text, highlighting.preferences());
        VirtualizedScrollPane<Report> comparing = new VirtualizedScrollPane<>(report);
        reading.visibleProperty().bind(tabs.get(1).selectedProperty());
        comparing.visibleProperty().bind(reading.visibleProperty().not());
        Runnable fill = () -> model.between.get().ifPresent(found -> {
            if (tabs.get(1).isSelected()) {
                text.show(found.text(), true);
            } else if (tabs.get(2).isSelected()) {
                model.authors((authors, credit) -> {
                    if (tabs.get(2).isSelected()) {
                        report.showAuthors(authors, credit);
                    }
                });
            } else {
                report.showChanges(found.changes());
            }
        });
        model.between.subscribe(fill);
        tabs.get(0).getToggleGroup().selectedToggleProperty().subscribe(fill);
        StackPane page = Controls.styled(new StackPane(comparing, reading), "result");
        VBox.setVgrow(page, Priority.ALWAYS);
        Node against = against();
        against.visibleProperty().bind(tabs.get(0).selectedProperty());
        return new VBox(
                8,
                Controls.styled(new HBox(new HBox(tabs.toArray(Node[]::new)), Controls.spacer(), against), "line"),
                page);
    }

    /** Chooses the revision that the selected one is compared with. */
    private Node against() {
        ComboBox<String> choice = new ComboBox<>();
        choice.setId("against");
        Controls.name(choice, Texts.get("history.against"));
        List<Long> numbers = new ArrayList<>();
        Runnable select = () -> quietly(() -> choice.getSelectionModel().select(numbers.indexOf(model.from.get())));
        model.revisions.subscribe(found -> quietly(() -> {
            numbers.clear();
            found.forEach(revision -> numbers.add(revision.number()));
            numbers.add(0L);
            choice.getItems()
                    .setAll(numbers.stream()
                            .map(number -> Texts.get("history.revision", number, String.valueOf(number)))
                            .toList());
        }));
        model.between.subscribe(select);
        choice.getSelectionModel().selectedIndexProperty().subscribe(index -> {
            if (index.intValue() >= 0 && !updating) {
                model.compare(numbers.get(index.intValue()), model.to.get());
            }
        });
        return Controls.styled(new HBox(Controls.label(Texts.get("history.against"), "quiet"), choice), "line");
    }

    private void quietly(Runnable change) {
        updating = true;
        change.run();
        updating = false;
    }

    private final class RevisionCell extends ListCell<SaveRun> {
        @Override
        protected void updateItem(@Nullable SaveRun run, boolean empty) {
            super.updateItem(run, empty);
            setPrefWidth(0);
            if (run == null) {
                setGraphic(null);
                return;
            }
            setAccessibleText(model.subject(run) + ", " + model.describe(run));
            setGraphic(Controls.styled(
                    new HBox(
                            model.author(run.latest()).draw(),
                            new VBox(new Label(model.subject(run)), Controls.label(model.describe(run), "quiet"))),
                    "line"));
        }
    }
}

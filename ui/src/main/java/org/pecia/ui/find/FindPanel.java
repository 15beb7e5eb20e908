package org.pecia.ui.find;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;

/** Finds and replaces in the section or the document, and searches the workspace. */
public final class FindPanel extends VBox {
    private final FindModel model;
    private final TextField words = Controls.field("find.words");
    private final TextField replacement = Controls.field("find.replacement");

    public FindPanel(FindModel model) {
        this.model = model;
        setId("find");
        getStyleClass().add("side-panel");
        setVisible(false);
        model.shown.bind(visibleProperty());
        List<ToggleButton> scopes = Controls.segments("find.section", "find.document", "find.workspace");
        List<FindModel.Scope> meanings = List.of(FindModel.Scope.values());
        scopes.forEach(button -> button.selectedProperty()
                .subscribe(on -> model.scope.set(on ? meanings.get(scopes.indexOf(button)) : model.scope.get())));
        words.textProperty().bindBidirectional(model.words);
        replacement.textProperty().bindBidirectional(model.replacement);
        words.setOnKeyPressed(key -> {
            if (key.getCode() == KeyCode.ENTER) {
                model.step(key.isShiftDown() ? -1 : 1);
            }
        });
        replacement.setOnAction(event -> model.replace());
        HBox.setHgrow(words, Priority.ALWAYS);
        Button replace = Controls.button("find.replace", model::replace, Styles.SMALL);
        Button replaceAll = Controls.button("find.replace_all", model::replaceAll, Styles.SMALL);
        List.of(replace, replaceAll).forEach(button -> button.disableProperty().bind(model.hits.map(List::isEmpty)));
        VBox replacing = new VBox(
                8,
                Controls.styled(
                        new HBox(
                                Controls.check("find.case", model.matchCase),
                                Controls.check("find.whole", model.wholeWords),
                                Controls.check("find.pattern", model.pattern)),
                        "options"),
                replacement,
                new HBox(6, replace, replaceAll));
        model.scope.subscribe(scope -> {
            scopes.get(meanings.indexOf(scope)).setSelected(true);
            Controls.show(replacing, scope != FindModel.Scope.WORKSPACE);
        });
        Label summary = Controls.paragraph("", "quiet", "summary");
        summary.textProperty().bind(model.summary);
        Label report = Controls.paragraph("", "report");
        report.textProperty().bind(model.report);
        ScrollPane reportBox = new ScrollPane(report);
        reportBox.setFitToWidth(true);
        reportBox.setMaxHeight(160);
        reportBox
                .minHeightProperty()
                .bind(report.heightProperty().map(height -> Math.min(160, height.doubleValue() + 2)));
        model.report.subscribe(text -> Controls.show(reportBox, !text.isEmpty()));
        HitList list = new HitList("find.hits", false, model::show);
        model.hits.subscribe(hits -> {
            if (!hits.equals(list.getItems())) {
                list.getItems().setAll(hits);
            }
        });
        model.current.subscribe(hit -> {
            if (hit != null && !hit.equals(list.getSelectionModel().getSelectedItem())) {
                list.getSelectionModel().select(hit);
                list.scrollTo(Math.max(0, list.getItems().indexOf(hit) - 2));
            }
        });
        getChildren()
                .addAll(
                        Controls.label(Texts.get("find"), "panel-title"),
                        Controls.styled(
                                new VBox(
                                        new HBox(scopes.toArray(Node[]::new)),
                                        Controls.styled(
                                                new HBox(
                                                        2,
                                                        words,
                                                        Controls.iconButton(
                                                                "find.previous",
                                                                Feather.CHEVRON_UP,
                                                                () -> model.step(-1)),
                                                        Controls.iconButton(
                                                                "find.next",
                                                                Feather.CHEVRON_DOWN,
                                                                () -> model.step(1))),
                                                "find-line"),
                                        replacing,
                                        reportBox,
                                        summary),
                                "form"),
                        list);
    }

    /** Starts on the selected words, if there are any. Without a scope, it keeps the last one that can replace. */
    public void begin(FindModel.@Nullable Scope scope, String selected, boolean replacing) {
        model.scope.set(
                scope != null
                        ? scope
                        : model.scope.get() == FindModel.Scope.WORKSPACE
                                ? FindModel.Scope.DOCUMENT
                                : model.scope.get());
        if (!selected.isEmpty() && !selected.contains("\n")) {
            words.setText(selected);
        }
        TextField first = replacing && !words.getText().isEmpty() ? replacement : words;
        first.requestFocus();
        first.selectAll();
    }
}

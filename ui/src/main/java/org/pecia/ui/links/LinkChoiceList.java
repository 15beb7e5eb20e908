package org.pecia.ui.links;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.folder.LinkChoices;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Texts;

/** Documents to choose from while a link is typed. It never has the focus, and is handed the keys that steer it. */
final class LinkChoiceList extends ListView<LinkChoices.Choice> {
    private static final int ROW_HEIGHT = 28;

    private final OpenWorkspace workspace;
    private final Consumer<LinkChoices.Choice> chosen;

    LinkChoiceList(OpenWorkspace workspace, Consumer<LinkChoices.Choice> chosen) {
        this.workspace = workspace;
        this.chosen = chosen;
        getStyleClass().add("link-choices");
        setAccessibleText(Texts.get("link.choices"));
        setFocusTraversable(false);
        setFixedCellSize(ROW_HEIGHT);
        setVisible(false);
        setCellFactory(list -> new Row());
    }

    /** Shows what fits, or nothing. */
    void offer(Optional<LinkChoices.Typed> typed) {
        getItems()
                .setAll(typed.flatMap(words -> workspace
                                .catalogue()
                                .selected()
                                .map(here ->
                                        LinkChoices.of(workspace.catalogue().documents(), here, words)))
                        .orElse(List.of()));
        getSelectionModel().selectFirst();
        setPrefHeight(ROW_HEIGHT * getItems().size() + 12);
        setVisible(!getItems().isEmpty());
    }

    void press(KeyEvent key) {
        if (!isVisible() || key.isShortcutDown() || key.isShiftDown() || key.isAltDown()) {
            return;
        }
        switch (key.getCode()) {
            case UP, DOWN ->
                getSelectionModel()
                        .select(Math.floorMod(
                                getSelectionModel().getSelectedIndex() + (key.getCode() == KeyCode.UP ? -1 : 1),
                                getItems().size()));
            case ENTER, TAB -> chosen.accept(getSelectionModel().getSelectedItem());
            case ESCAPE -> setVisible(false);
            default -> {
                return;
            }
        }
        key.consume();
    }

    private final class Row extends ListCell<LinkChoices.Choice> {
        Row() {
            setPrefWidth(0);
            setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
            addEventFilter(MouseEvent.MOUSE_PRESSED, press -> {
                press.consume();
                Optional.ofNullable(getItem()).ifPresent(chosen);
            });
        }

        @Override
        protected void updateItem(LinkChoices.@Nullable Choice choice, boolean empty) {
            super.updateItem(choice, empty);
            setText(choice == null ? null : choice.name());
            setGraphic(choice == null ? null : new FontIcon(Feather.FILE_TEXT));
        }
    }
}

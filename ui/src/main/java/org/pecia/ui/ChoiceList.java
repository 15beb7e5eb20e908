package org.pecia.ui;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/** Completions to choose from while something is typed. It never has the focus, and is handed the keys that steer it. */
public final class ChoiceList<T> extends ListView<T> {
    private static final int ROW_HEIGHT = 28;

    private final Consumer<T> chosen;

    public ChoiceList(String key, Ikon icon, Function<T, String> wording, Consumer<T> chosen) {
        this.chosen = chosen;
        getStyleClass().add("choice-list");
        setAccessibleText(Texts.get(key));
        setFocusTraversable(false);
        setFixedCellSize(ROW_HEIGHT);
        setMinHeight(USE_PREF_SIZE);
        setVisible(false);
        setCellFactory(list -> new Row(icon, wording));
    }

    /** It shows only if there are any. */
    public void offer(List<T> choices) {
        getItems().setAll(choices);
        getSelectionModel().selectFirst();
        setPrefHeight(ROW_HEIGHT * choices.size() + 12);
        setVisible(!choices.isEmpty());
    }

    public void press(KeyEvent key) {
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

    private final class Row extends ListCell<T> {
        private final Ikon icon;
        private final Function<T, String> wording;

        Row(Ikon icon, Function<T, String> wording) {
            this.icon = icon;
            this.wording = wording;
            setPrefWidth(0);
            setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
            addEventFilter(MouseEvent.MOUSE_PRESSED, press -> {
                press.consume();
                Optional.ofNullable(getItem()).ifPresent(chosen);
            });
        }

        @Override
        protected void updateItem(@Nullable T choice, boolean empty) {
            super.updateItem(choice, empty);
            setText(choice == null ? null : wording.apply(choice));
            setGraphic(choice == null ? null : new FontIcon(icon));
        }
    }
}

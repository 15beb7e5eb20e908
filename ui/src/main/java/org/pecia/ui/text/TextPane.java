package org.pecia.ui.text;

import java.util.List;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Pos;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextFormatter;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.text.Splice;
import org.pecia.editing.text.Storable;
import org.pecia.ui.Command;
import org.pecia.ui.Controls;
import org.pecia.ui.Preferences;

/**
 * Shows a {@link MarkdownArea}, or for a screen reader, which gets no text from that, a plain text area in its place.
 * The Markdown area still holds the text, the selection and the undo history, so every command works in both.
 */
public final class TextPane extends StackPane {
    private final MarkdownArea area;
    private final StackPane scroller;
    private @Nullable TextArea plain;
    private boolean mirroring;

    public TextPane(MarkdownArea area, Preferences preferences) {
        this.area = area;
        scroller = new StackPane(area, area.viewport.bar);
        StackPane.setAlignment(area.viewport.bar, Pos.CENTER_RIGHT);
        scroller.setMinSize(0, 0);
        getChildren().add(scroller);

        area.multiPlainChanges().subscribe(changes -> mirror());
        area.selectionProperty().subscribe(range -> mirror());
        area.caretPositionProperty().subscribe(caret -> mirror());
        Preferences.whileShown(this, preferences.plainEditor).subscribe(this::usePlain);
    }

    private void usePlain(boolean on) {
        boolean focused = area.hasFocus();
        if (plain != null) {
            getChildren().remove(plain);
        }
        plain = on ? newPlain() : null;
        scroller.setVisible(!on);
        area.showAs(plain == null ? area : plain);
        if (plain != null) {
            getChildren().add(plain);
            mirror();
        }
        if (focused) {
            area.requestFocus();
        }
    }

    private TextArea newPlain() {
        TextArea text = new TextArea() {
            @Override
            public void paste() {
                area.paste();
            }

            @Override
            public void copy() {
                area.copy();
            }
        };
        text.getStyleClass().add("plain-editor");
        text.setWrapText(true);
        Controls.name(text, area.getAccessibleText());
        text.editableProperty().bind(area.editableProperty());
        text.styleProperty().bind(area.styleProperty());
        text.setTextFormatter(new TextFormatter<>(change -> {
            if (!mirroring) {
                mirroring = true;
                try {
                    if (change.isContentChange()) {
                        area.replaceText(change.getRangeStart(), change.getRangeEnd(), Storable.mend(change.getText()));
                    }
                    area.selectRange(
                            Math.min(area.getLength(), change.getAnchor()),
                            Math.min(area.getLength(), change.getCaretPosition()));
                } finally {
                    mirroring = false;
                }
                Platform.runLater(this::mirror);
            }
            return change;
        }));
        TypingKeys.attach(text, area);
        text.addEventFilter(
                KeyEvent.KEY_PRESSED,
                key -> Command.press(
                        key,
                        Stream.of(
                                new Command("", "Shortcut+Z", true, area::undo),
                                new Command("", "Shortcut+Shift+Z", true, area::redo),
                                new Command("", "Shortcut+Y", true, area::redo))));
        text.addEventFilter(ContextMenuEvent.ANY, event -> EditMenu.show(area, List.of(), event));
        return text;
    }

    private void mirror() {
        if (plain == null || mirroring) {
            return;
        }
        mirroring = true;
        try {
            // A text area drops control characters, which would shift every offset after them.
            String text = LongRuns.display(area.getText()).replaceAll("[\\x00-\\x08\\x0B-\\x1F\\x7F]", "\uFFFD");
            Splice splice = Splice.between(plain.getText(), text);
            if (!text.equals(plain.getText())) {
                plain.replaceText(splice.start(), splice.end(), splice.inserted());
            }
            if (plain.getAnchor() != area.getAnchor() || plain.getCaretPosition() != area.getCaretPosition()) {
                plain.selectRange(area.getAnchor(), area.getCaretPosition());
            }
        } finally {
            mirroring = false;
        }
    }
}

package org.pecia.ui.text;

import java.util.stream.Collectors;
import javafx.scene.control.Tooltip;
import javafx.scene.input.InputMethodTextRun;

/**
 * Keeps an input method's half-composed text out of the document, where it would take the lease, reach a draft or be
 * saved. It floats at the caret until it is committed.
 */
final class Composition {
    private Composition() {}

    static void attach(MarkdownArea area) {
        Tooltip composing = new Tooltip();
        composing.getStyleClass().add("composition");
        area.setOnInputMethodTextChanged(event -> {
            if (!event.getCommitted().isEmpty()) {
                area.insert(event.getCommitted());
            }
            composing.setText(event.getComposed().stream()
                    .map(InputMethodTextRun::getText)
                    .collect(Collectors.joining()));
            if (composing.getText().isEmpty() || !area.isEditable()) {
                composing.hide();
            } else {
                area.getCaretBounds().ifPresent(caret -> composing.show(area, caret.getMinX(), caret.getMinY()));
            }
            event.consume();
        });
        area.focusedProperty().subscribe((before, focused) -> composing.hide());
    }
}

package org.pecia.ui.text;

import java.util.stream.Collectors;
import javafx.scene.control.Tooltip;
import javafx.scene.input.InputMethodEvent;
import javafx.scene.input.InputMethodTextRun;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an input method's half-composed text out of the document, where it would take the lease, reach a draft or be
 * saved. It floats at the caret until it is committed.
 */
final class Composition {
    private final MarkdownArea area;
    private @Nullable Tooltip composing;

    private Composition(MarkdownArea area) {
        this.area = area;
    }

    static void attach(MarkdownArea area) {
        Composition composition = new Composition(area);
        area.setOnInputMethodTextChanged(composition::changed);
        area.focusedProperty().subscribe((before, focused) -> composition.hide());
    }

    private void changed(InputMethodEvent event) {
        if (!event.getCommitted().isEmpty()) {
            area.insert(event.getCommitted());
        }
        String composed =
                event.getComposed().stream().map(InputMethodTextRun::getText).collect(Collectors.joining());
        if (composed.isEmpty() || !area.isEditable()) {
            hide();
        } else {
            Tooltip shown = composing != null ? composing : new Tooltip();
            composing = shown;
            shown.getStyleClass().setAll("tooltip", "composition");
            shown.setText(composed);
            area.caretAt(area.getCaretPosition())
                    .map(area::localToScreen)
                    .ifPresent(caret -> shown.show(area, caret.getMinX(), caret.getMinY()));
        }
        event.consume();
    }

    private void hide() {
        if (composing != null) {
            composing.hide();
        }
    }
}

package org.pecia.ui.text;

import java.util.Optional;
import java.util.stream.Collectors;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.control.Tooltip;
import javafx.scene.input.InputMethodEvent;
import javafx.scene.input.InputMethodRequests;
import javafx.scene.input.InputMethodTextRun;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an input method's half-composed text out of the document, where it would take the lease, reach a draft or be
 * saved. It floats at the caret until it is committed.
 */
final class Composition implements InputMethodRequests {
    private final MarkdownArea area;
    private @Nullable Tooltip composing;

    private Composition(MarkdownArea area) {
        this.area = area;
    }

    static void attach(MarkdownArea area) {
        Composition composition = new Composition(area);
        area.setOnInputMethodTextChanged(composition::changed);
        area.setInputMethodRequests(composition);
        area.focusedProperty().subscribe((before, focused) -> composition.hide());
    }

    /** Where the input method puts its list of candidates. */
    @Override
    public Point2D getTextLocation(int offset) {
        return caret().map(caret -> new Point2D(caret.getMinX(), caret.getMaxY()))
                .orElseGet(() -> area.localToScreen(0, 0));
    }

    @Override
    public int getLocationOffset(int x, int y) {
        return 0;
    }

    @Override
    public void cancelLatestCommittedText() {}

    @Override
    public String getSelectedText() {
        return area.getSelectedText();
    }

    private Optional<Bounds> caret() {
        return area.caretAt(area.getCaretPosition()).map(area::localToScreen);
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
            caret().ifPresent(caret -> shown.show(area, caret.getMinX(), caret.getMinY()));
        }
        event.consume();
    }

    private void hide() {
        if (composing != null) {
            composing.hide();
        }
    }
}

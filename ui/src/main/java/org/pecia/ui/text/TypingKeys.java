package org.pecia.ui.text;

import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.pecia.editing.page.MarkMode;
import org.pecia.editing.typing.Grid;
import org.pecia.editing.typing.Lists;
import org.pecia.editing.typing.Selection;
import org.pecia.editing.typing.Tables;

/** Enter, Tab, Backspace and Delete: as in a word processor on the formatted page, and with help for lists and tables in the source. */
final class TypingKeys {
    private TypingKeys() {}

    /** {@code control} is what has the keyboard: the area, or its plain stand-in. */
    static void attach(Node control, MarkdownArea area) {
        control.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (area.isEditable()
                    && !key.isAltDown()
                    && area.getLength() > 0
                    && (area.mode() == MarkMode.SOURCE ? inSource(key, area) : onPage(key, area))) {
                key.consume();
            }
        });
    }

    private static boolean onPage(KeyEvent key, MarkdownArea area) {
        KeyCode code = key.getCode();
        if (code == KeyCode.BACK_SPACE || (code == KeyCode.DELETE && !key.isShiftDown())) {
            if (area.getSelection().getLength() > 0) {
                area.replaceSelection("");
            } else {
                area.perform(area.typing().delete(code == KeyCode.DELETE ? 1 : -1, key.isShortcutDown()));
            }
            return true;
        } else if (code == KeyCode.ENTER && !key.isShortcutDown()) {
            if (area.getSelection().getLength() > 0
                    && !area.shapeAt(area.getCaretPosition()).type().isTable()) {
                area.replaceSelection("");
            }
            area.perform(area.typing().enter(key.isShiftDown()));
            return true;
        }
        return tab(key, area, UnaryOperator.identity());
    }

    private static boolean inSource(KeyEvent key, MarkdownArea area) {
        if (key.getCode() == KeyCode.ENTER && !key.isShiftDown() && !key.isShortcutDown()) {
            return apply(Lists.enter(area.selection()), area);
        }
        return tab(key, area, moved -> Tables.lineUp(moved).orElse(moved));
    }

    private static boolean tab(KeyEvent key, MarkdownArea area, UnaryOperator<Selection> afterCell) {
        if (key.getCode() != KeyCode.TAB || key.isControlDown() || key.isMetaDown()) {
            return false;
        }
        Optional<Selection> inTable =
                Grid.move(area.selection(), key.isShiftDown() ? -1 : 1).map(afterCell);
        return apply(inTable.or(() -> Lists.shift(area.selection(), key.isShiftDown())), area);
    }

    private static boolean apply(Optional<Selection> result, MarkdownArea area) {
        result.ifPresent(area::apply);
        return result.isPresent();
    }
}

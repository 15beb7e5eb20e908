package org.pecia.ui.text;

import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.pecia.editing.page.MarkMode;
import org.pecia.editing.page.Outcome;
import org.pecia.editing.page.Sheet;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.editing.system.OperatingSystem.Trait;
import org.pecia.editing.text.Splice;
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
                    && area.getLength() > 0
                    && ((control.equals(area) && delete(key, area))
                            || (!key.isAltDown()
                                    && (area.mode() == MarkMode.SOURCE ? inSource(key, area) : onPage(key, area))))) {
                key.consume();
            }
        });
    }

    /** Shift+Delete cuts, except with the Mac's keys. In the source, a single character is left to the area. */
    private static boolean delete(KeyEvent key, MarkdownArea area) {
        OperatingSystem system = area.preferences.system;
        boolean forwards = key.getCode() == KeyCode.DELETE && (!key.isShiftDown() || system.has(Trait.MAC_KEYS));
        Stride stride = Stride.of(key, system).orElse(null);
        boolean source = area.mode() == MarkMode.SOURCE;
        if (stride == null
                || !(forwards || key.getCode() == KeyCode.BACK_SPACE)
                || (source && (stride == Stride.STEP || !system.has(Trait.MAC_KEYS)))) {
            return false;
        }
        int direction = forwards ? 1 : -1;
        int caret = area.getCaretPosition();
        if (area.getSelection().getLength() > 0) {
            area.replaceSelection("");
        } else if (source) {
            Sheet sheet = area.sheet(caret, caret);
            int far = stride == Stride.LINE ? CaretKeys.lineEdge(area, direction) : sheet.stepWord(caret, direction);
            int other = far == caret ? sheet.step(caret, direction) : far;
            area.perform(Outcome.of(new Splice(Math.min(caret, other), Math.max(caret, other), "")));
        } else if (stride == Stride.LINE) {
            area.perform(area.typing().deleteTo(direction, CaretKeys.lineEdge(area, direction)));
        } else {
            area.perform(area.typing().delete(direction, stride == Stride.WORD));
        }
        return true;
    }

    private static boolean onPage(KeyEvent key, MarkdownArea area) {
        if (key.getCode() == KeyCode.ENTER && !key.isShortcutDown()) {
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

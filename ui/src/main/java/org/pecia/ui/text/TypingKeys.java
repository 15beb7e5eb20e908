package org.pecia.ui.text;

import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.pecia.editing.typing.Lists;
import org.pecia.editing.typing.Selection;
import org.pecia.editing.typing.Tables;

/** Enter and Tab in lists, quotes and tables. */
final class TypingKeys {
    private TypingKeys() {}

    /** {@code control} is what has the keyboard: the area, or its plain stand-in. */
    static void attach(Node control, MarkdownArea area) {
        control.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (!area.isEditable() || key.isControlDown() || key.isMetaDown() || key.isAltDown()) {
                return;
            }
            Optional<Selection> result = key.getCode() == KeyCode.TAB
                    ? Tables.move(area.selection(), key.isShiftDown() ? -1 : 1)
                            .or(() -> key.isShiftDown()
                                    ? Lists.outdent(area.selection())
                                    : Lists.indent(area.selection()))
                    : key.getCode() == KeyCode.ENTER && !key.isShiftDown()
                            ? Lists.enter(area.selection())
                            : Optional.empty();
            result.ifPresent(changed -> {
                key.consume();
                area.apply(changed);
            });
        });
    }
}

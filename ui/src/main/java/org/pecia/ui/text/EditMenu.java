package org.pecia.ui.text;

import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import org.pecia.ui.Texts;

/** The text area's context menu. */
final class EditMenu {
    private EditMenu() {}

    static ContextMenu of(MarkdownArea area) {
        MenuItem cut = item("menu.cut", area::cut);
        MenuItem paste = item("menu.paste", area::paste);
        cut.disableProperty().bind(area.editableProperty().not());
        paste.disableProperty().bind(area.editableProperty().not());
        return new ContextMenu(
                cut, item("menu.copy", area::copy), paste, new SeparatorMenuItem(), item("menu.all", area::selectAll));
    }

    private static MenuItem item(String key, Runnable action) {
        MenuItem item = new MenuItem(Texts.get(key));
        item.setOnAction(event -> action.run());
        return item;
    }
}

package org.pecia.ui.text;

import java.util.List;
import org.pecia.ui.Command;

/** The text area's context menu. */
final class EditMenu {
    private EditMenu() {}

    static void attach(MarkdownArea area) {
        area.setOnContextMenuRequested(event -> Command.menu(List.of(
                        List.of(
                                new Command("menu.cut", area.isEditable(), area::cut),
                                new Command("menu.copy", true, area::copy),
                                new Command("menu.paste", area.isEditable(), area::paste)),
                        List.of(new Command("menu.all", true, area::selectAll))))
                .show(area.getScene().getWindow(), event.getScreenX(), event.getScreenY()));
    }
}

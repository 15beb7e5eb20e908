package org.pecia.ui.text;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.ContextMenuEvent;
import org.pecia.ui.Command;

/** The text area's context menu. */
public final class EditMenu {
    private EditMenu() {}

    /** {@code first} stands above the usual commands. */
    public static void show(MarkdownArea area, List<List<Command>> first, ContextMenuEvent event) {
        event.consume();
        Command.menu(Stream.concat(first.stream(), commands(area).stream()).toList())
                .show(area.getScene().getWindow(), event.getScreenX(), event.getScreenY());
    }

    /** They act on the field that has the focus, if one has, and else on the area. */
    public static List<List<Command>> commands(MarkdownArea area) {
        TextInputControl field =
                !area.hasFocus() && area.getScene().getFocusOwner() instanceof TextInputControl other ? other : null;
        boolean editable = field != null ? field.isEditable() : area.isEditable();
        return Stream.of(
                        List.of(
                                new Command(
                                        "menu.undo", "Shortcut+Z", editable, field != null ? field::undo : area::undo),
                                new Command(
                                        "menu.redo",
                                        "Shortcut+Shift+Z",
                                        editable,
                                        field != null ? field::redo : area::redo)),
                        List.of(
                                new Command("menu.cut", "Shortcut+X", editable, field != null ? field::cut : area::cut),
                                new Command("menu.copy", "Shortcut+C", true, field != null ? field::copy : area::copy),
                                new Command(
                                        "menu.paste",
                                        "Shortcut+V",
                                        editable,
                                        field != null ? field::paste : area::paste),
                                new Command(
                                        "menu.paste_plain",
                                        "Shortcut+Shift+V",
                                        editable,
                                        field != null ? field::paste : area::pastePlain),
                                new Command(
                                        "menu.all",
                                        "Shortcut+A",
                                        true,
                                        field != null ? field::selectAll : area::selectAll)))
                .map(group -> group.stream()
                        .map(command -> command.key().equals("menu.paste_plain") ? command : command.asLocal())
                        .toList())
                .toList();
    }
}

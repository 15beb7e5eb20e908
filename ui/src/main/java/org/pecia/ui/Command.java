package org.pecia.ui;

import java.util.List;
import java.util.function.Supplier;
import javafx.geometry.Bounds;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.stage.PopupWindow;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Something that a menu offers. Its key is that of its text, and gives its item's id. */
public record Command(String key, @Nullable KeyCombination shortcut, boolean enabled, Runnable action) {
    public Command(String key, boolean enabled, Runnable action) {
        this(key, null, enabled, action);
    }

    /** A menu with a line between the groups. */
    public static ContextMenu menu(List<List<Command>> groups) {
        ContextMenu menu = new ContextMenu();
        for (List<Command> group : groups) {
            if (!menu.getItems().isEmpty()) {
                menu.getItems().add(new SeparatorMenuItem());
            }
            group.forEach(command -> menu.getItems().add(command.item()));
        }
        return menu;
    }

    /** A button whose menu is made when it is opened, from the state of that moment. */
    public static Button button(String key, Supplier<List<List<Command>>> groups) {
        Button button = Controls.iconButton(key, Feather.MORE_HORIZONTAL, () -> {});
        button.setOnAction(event -> {
            ContextMenu menu = menu(groups.get());
            Bounds place = button.localToScreen(button.getLayoutBounds());
            menu.setAnchorLocation(PopupWindow.AnchorLocation.CONTENT_TOP_RIGHT);
            menu.show(button.getScene().getWindow(), place.getMaxX(), place.getMaxY());
        });
        return button;
    }

    /** Runs the command whose shortcut this is, if there is one. */
    public static void press(KeyEvent key, List<List<Command>> groups) {
        groups.stream()
                .flatMap(List::stream)
                .filter(command -> command.shortcut != null && command.shortcut.match(key))
                .findFirst()
                .ifPresent(command -> {
                    key.consume();
                    if (command.enabled) {
                        command.action.run();
                    }
                });
    }

    private MenuItem item() {
        MenuItem item = new MenuItem(Texts.get(key));
        item.setId(key.replace('.', '-'));
        item.setAccelerator(shortcut);
        item.setDisable(!enabled);
        item.setOnAction(event -> action.run());
        return item;
    }
}

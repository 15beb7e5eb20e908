package org.pecia.ui;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.geometry.Bounds;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.stage.PopupWindow;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.editing.system.OperatingSystem.Trait;

/**
 * Something that a menu offers. Its key is that of its text, and gives its item's id.
 *
 * @param local whether its shortcut belongs to one control, and is only shown elsewhere
 * @param checked null unless it switches something on and off
 */
public record Command(
        String key,
        @Nullable KeyCombination shortcut,
        boolean enabled,
        Runnable action,
        boolean local,
        @Nullable Boolean checked,
        String text) {
    private static final boolean MAC = OperatingSystem.current().has(Trait.MAC_KEYS);

    public Command(String key, boolean enabled, Runnable action) {
        this(key, null, enabled, action, false, null, "");
    }

    /** In {@code keys}, Shortcut is Ctrl, or ⌘ on a Mac. */
    public Command(String key, String keys, boolean enabled, Runnable action) {
        this(key, keys.isEmpty() ? null : KeyCombination.keyCombination(keys), enabled, action, false, null, "");
    }

    public static Command toggle(String key, String keys, BooleanProperty on) {
        return new Command(key, keys, true, () -> on.set(!on.get())).checked(on.get());
    }

    /** For the keys that differ on a Mac by more than ⌘. */
    public static String keys(String usual, String mac) {
        return MAC ? mac : usual;
    }

    public Command asLocal() {
        return new Command(key, shortcut, enabled, action, true, checked, text);
    }

    public Command checked(boolean on) {
        return new Command(key, shortcut, enabled, action, local, on, text);
    }

    /** With a text that is not from the bundle. */
    public Command named(String words) {
        return new Command(key, shortcut, enabled, action, local, checked, words);
    }

    public String label() {
        return text.isEmpty() ? Texts.get(key) : text;
    }

    /** The label, and the keys as this platform writes them. */
    public String hint() {
        return shortcut == null ? label() : label() + " (" + shortcut.getDisplayText() + ")";
    }

    /** With a line between the groups. */
    public static List<MenuItem> items(List<List<Command>> groups) {
        List<MenuItem> items = new ArrayList<>();
        for (List<Command> group : groups) {
            if (!items.isEmpty() && !group.isEmpty()) {
                items.add(new SeparatorMenuItem());
            }
            group.forEach(command -> items.add(command.item()));
        }
        return items;
    }

    public static ContextMenu menu(List<List<Command>> groups) {
        return new ContextMenu(items(groups).toArray(MenuItem[]::new));
    }

    /** A button whose menu is made when it is opened, from the state of that moment. */
    public static Button button(String key, Ikon icon, Supplier<List<List<Command>>> groups) {
        Button button = Controls.iconButton(key, icon, () -> {});
        button.setOnAction(event -> {
            ContextMenu menu = menu(groups.get());
            Bounds place = button.localToScreen(button.getLayoutBounds());
            menu.setAnchorLocation(PopupWindow.AnchorLocation.CONTENT_TOP_RIGHT);
            menu.show(button.getScene().getWindow(), place.getMaxX(), place.getMaxY());
        });
        return button;
    }

    /** Runs the command whose shortcut this is, if there is one. */
    public static void press(KeyEvent key, Stream<Command> commands) {
        commands.filter(command -> command.shortcut != null && command.shortcut.match(key))
                .findFirst()
                .ifPresent(command -> {
                    key.consume();
                    if (command.enabled) {
                        command.action.run();
                    }
                });
    }

    private MenuItem item() {
        MenuItem item = checked == null ? new MenuItem() : new CheckMenuItem();
        if (item instanceof CheckMenuItem check) {
            check.setSelected(Boolean.TRUE.equals(checked));
        }
        item.setText(label());
        item.setMnemonicParsing(false);
        item.setId(key.replace('.', '-'));
        item.setAccelerator(shortcut);
        item.setDisable(!enabled);
        item.setOnAction(event -> action.run());
        return item;
    }
}

package org.pecia.ui.editor;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.scene.control.Button;
import javafx.scene.control.Separator;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.ToolBar;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.bootstrapicons.BootstrapIcons;
import org.pecia.editing.typing.Blocks;
import org.pecia.editing.typing.Inlines;
import org.pecia.editing.typing.Selection;
import org.pecia.editing.typing.Tables;
import org.pecia.ui.Command;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.text.MarkdownArea;

/** The commands that format text, for the menu and the toolbar. */
public record Formatting(MarkdownArea area, Pasting pasting, BooleanSupplier possible) {
    private static final Map<String, Ikon> ICONS = Map.ofEntries(
            Map.entry("format.bold", BootstrapIcons.TYPE_BOLD),
            Map.entry("format.italic", BootstrapIcons.TYPE_ITALIC),
            Map.entry("format.strike", BootstrapIcons.TYPE_STRIKETHROUGH),
            Map.entry("format.code", BootstrapIcons.CODE),
            Map.entry("format.link", BootstrapIcons.LINK_45DEG),
            Map.entry("format.image", BootstrapIcons.IMAGE),
            Map.entry("format.bullets", BootstrapIcons.LIST_UL),
            Map.entry("format.numbers", BootstrapIcons.LIST_OL),
            Map.entry("format.tasks", BootstrapIcons.LIST_CHECK),
            Map.entry("format.quote", BootstrapIcons.BLOCKQUOTE_LEFT),
            Map.entry("format.code_block", BootstrapIcons.CODE_SQUARE));

    public List<List<Command>> commands() {
        return List.of(inlines(), blocks(), headings(), tables());
    }

    ToolBar toolbar(ObservableValue<Boolean> writable) {
        ToolBar bar = new ToolBar(Command.button("format.heading", BootstrapIcons.TYPE_H1, () -> List.of(headings())));
        bar.setId("format-bar");
        bar.setAccessibleText(Texts.get("menu.format"));
        bar.setMinWidth(0);
        for (List<Command> group : List.of(inlines(), blocks())) {
            bar.getItems().add(new Separator(Orientation.VERTICAL));
            for (Command command : group) {
                Button button =
                        Controls.iconButton(command.key(), requireNonNull(ICONS.get(command.key())), command.action());
                Controls.hint(button, command.hint());
                bar.getItems().add(button);
            }
        }
        bar.getItems().add(Command.button("format.table_menu", BootstrapIcons.TABLE, () -> List.of(tables())));
        // Each has a key and a menu item, so Tab need not walk through them all.
        bar.getItems().forEach(item -> item.setFocusTraversable(false));
        bar.setFocusTraversable(false);
        bar.disableProperty().bind(writable.map(can -> !can));
        return bar;
    }

    private List<Command> inlines() {
        return List.of(
                command("format.bold", "Shortcut+B", at -> Inlines.toggle(at, "**")),
                command("format.italic", "Shortcut+I", at -> Inlines.toggle(at, "*")),
                command("format.strike", "Shortcut+Shift+X", at -> Inlines.toggle(at, "~~")),
                command("format.code", "Shortcut+Shift+C", at -> Inlines.toggle(at, "`")),
                command("format.link", "Shortcut+K", at -> Inlines.link(at, "")),
                new Command("format.image", "Shortcut+Shift+I", isEnabled(), pasting::chooseImages));
    }

    private List<Command> blocks() {
        return List.of(
                command("format.bullets", "Shortcut+Shift+8", at -> Blocks.list(at, Blocks.ListKind.BULLETS)),
                command("format.numbers", "Shortcut+Shift+7", at -> Blocks.list(at, Blocks.ListKind.NUMBERS)),
                command("format.tasks", "Shortcut+Shift+9", at -> Blocks.list(at, Blocks.ListKind.TASKS)),
                command("format.quote", "Shortcut+Shift+B", Blocks::quote),
                command("format.code_block", "Shortcut+Shift+K", Blocks::code));
    }

    private List<Command> headings() {
        return IntStream.rangeClosed(1, 6)
                .mapToObj(level -> command(
                                "format.heading." + level, "Shortcut+" + level, at -> Blocks.heading(at, level))
                        .named(Texts.get("format.level", level)))
                .toList();
    }

    private List<Command> tables() {
        return Stream.concat(
                        Stream.of(command(
                                "format.table",
                                "Shortcut+T",
                                at -> Tables.align(at).orElseGet(() -> Tables.insert(at)))),
                        Stream.of("left", "center", "right")
                                .map(side -> command(
                                        "format.column." + side,
                                        "",
                                        at -> Tables.justify(at, side).orElse(at))))
                .toList();
    }

    private Command command(String key, String keys, UnaryOperator<Selection> change) {
        return new Command(key, keys, isEnabled(), () -> {
            area.requestFocus();
            area.apply(change.apply(area.selection()));
        });
    }

    private boolean isEnabled() {
        return possible.getAsBoolean()
                && (area.getScene() == null
                        || area.hasFocus()
                        || !(area.getScene().getFocusOwner() instanceof TextInputControl));
    }
}

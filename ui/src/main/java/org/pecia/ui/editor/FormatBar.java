package org.pecia.ui.editor;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Separator;
import javafx.scene.control.ToolBar;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.bootstrapicons.BootstrapIcons;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.markdown.Shape;
import org.pecia.ui.Command;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;

/** The toolbar. In a table, the table's commands take the place of those for blocks. */
final class FormatBar extends ToolBar {
    private static final Map<String, Ikon> ICONS = Map.ofEntries(
            Map.entry("format.bold", BootstrapIcons.TYPE_BOLD),
            Map.entry("format.italic", BootstrapIcons.TYPE_ITALIC),
            Map.entry("format.strike", BootstrapIcons.TYPE_STRIKETHROUGH),
            Map.entry("format.code", BootstrapIcons.CODE),
            Map.entry("format.link", BootstrapIcons.LINK_45DEG),
            Map.entry("format.bullets", BootstrapIcons.LIST_UL),
            Map.entry("format.numbers", BootstrapIcons.LIST_OL),
            Map.entry("format.tasks", BootstrapIcons.LIST_CHECK),
            Map.entry("format.quote", BootstrapIcons.BLOCKQUOTE_LEFT),
            Map.entry("format.code_block", BootstrapIcons.CODE_SQUARE),
            Map.entry("format.image", BootstrapIcons.IMAGE),
            Map.entry("format.table", BootstrapIcons.TABLE),
            Map.entry("format.footnote", BootstrapIcons.JOURNAL_TEXT),
            Map.entry("format.rule", BootstrapIcons.HR),
            Map.entry("table.row_below", BootstrapIcons.ARROW_BAR_DOWN),
            Map.entry("table.column_right", BootstrapIcons.ARROW_BAR_RIGHT),
            Map.entry("table.align.left", BootstrapIcons.TEXT_LEFT),
            Map.entry("table.align.center", BootstrapIcons.TEXT_CENTER),
            Map.entry("table.align.right", BootstrapIcons.TEXT_RIGHT));

    FormatBar(Formatting formatting, ObservableValue<Boolean> writable) {
        setId("format-bar");
        setAccessibleText(Texts.get("menu.format"));
        setMinWidth(0);
        setFocusTraversable(false);
        disableProperty().bind(writable.map(can -> !can));
        ObservableValue<Shape> shape = formatting.area().caretShape();
        Button style = menu("format.heading", () -> List.of(formatting.styles()));
        shape.map(now -> Texts.get("format.level", now.type() == Shape.Type.HEADING ? now.level() : 0))
                .subscribe(style::setText);
        List<Node> always = Stream.concat(Stream.of(style), buttons(List.of(formatting.inlines())))
                .toList();
        shape.map(now -> now.type().isTable()).subscribe(inTable -> {
            getItems().setAll(always);
            getItems()
                    .addAll(
                            inTable
                                    ? Stream.concat(
                                                    buttons(formatting.table()),
                                                    Stream.of(
                                                            new Separator(Orientation.VERTICAL),
                                                            menu("table.menu", formatting::table)))
                                            .toList()
                                    : buttons(List.of(formatting.blocks(), formatting.insertions()))
                                            .toList());
            // Each has a menu item, so Tab need not walk through them all.
            getItems().forEach(item -> item.setFocusTraversable(false));
        });
    }

    private static Button menu(String key, Supplier<List<List<Command>>> groups) {
        Button button = Command.button(key, Feather.CHEVRON_DOWN, groups);
        button.setContentDisplay(ContentDisplay.RIGHT);
        return Controls.styled(button, "drop-down");
    }

    private static Stream<Node> buttons(List<List<Command>> groups) {
        return groups.stream()
                .map(group -> group.stream()
                        .filter(command -> ICONS.containsKey(command.key()))
                        .toList())
                .filter(group -> !group.isEmpty())
                .flatMap(group -> Stream.concat(
                        Stream.of(new Separator(Orientation.VERTICAL)),
                        group.stream().map(FormatBar::button)));
    }

    private static Node button(Command command) {
        Button button = Controls.iconButton(command.key(), requireNonNull(ICONS.get(command.key())), command.action());
        Controls.hint(button, command.hint());
        return button;
    }
}

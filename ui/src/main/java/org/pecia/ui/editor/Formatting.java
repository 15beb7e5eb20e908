package org.pecia.ui.editor;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.control.TextInputControl;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.page.MarkMode;
import org.pecia.editing.typing.Blocks;
import org.pecia.editing.typing.Grid;
import org.pecia.editing.typing.Selection;
import org.pecia.editing.typing.Tables;
import org.pecia.ui.Command;
import org.pecia.ui.Texts;
import org.pecia.ui.links.LinkPopover;
import org.pecia.ui.text.DocumentArea;

/** The commands that format text, for the menu and the toolbar. */
public record Formatting(DocumentArea area, Pasting pasting, LinkPopover links, BooleanSupplier possible) {
    public List<List<Command>> commands() {
        return List.of(inlines(), styles(), blocks(), insertions());
    }

    List<Command> inlines() {
        return List.of(
                inline("format.bold", "Shortcut+B", "**"),
                inline("format.italic", "Shortcut+I", "*"),
                inline("format.strike", "Shortcut+Shift+X", "~~"),
                inline("format.code", "Shortcut+Shift+C", "`"),
                new Command("format.link", "Shortcut+K", isEnabled(), links::edit));
    }

    List<Command> styles() {
        return IntStream.rangeClosed(0, 6)
                .mapToObj(level -> block(
                                "format.heading." + level,
                                level == 0 ? "Shortcut+Shift+0" : "Shortcut+" + level,
                                at -> Blocks.heading(at, level))
                        .named(Texts.get("format.level", level)))
                .toList();
    }

    List<Command> blocks() {
        return List.of(
                block("format.bullets", "Shortcut+Shift+8", at -> Blocks.list(at, Blocks.ListKind.BULLETS)),
                block("format.numbers", "Shortcut+Shift+7", at -> Blocks.list(at, Blocks.ListKind.NUMBERS)),
                block("format.tasks", "Shortcut+Shift+9", at -> Blocks.list(at, Blocks.ListKind.TASKS)),
                block("format.quote", "Shortcut+Shift+B", Blocks::quote),
                command("format.code_block", "Shortcut+Shift+K", Blocks::code));
    }

    List<Command> insertions() {
        return List.of(
                new Command("format.image", "Shortcut+Shift+I", isEnabled(), pasting::chooseImages),
                command("format.table", "Shortcut+T", at -> Grid.isIn(at) ? at : Grid.insert(at, 3, 3)),
                command("format.footnote", "Shortcut+Shift+N", at -> Blocks.footnote(at, freeLabel())),
                command("format.rule", "", Blocks::rule),
                command(
                        "format.tick",
                        "Shortcut+Shift+Enter",
                        at -> Blocks.tick(at.text(), at.start())
                                .map(tick -> new Selection(tick.applyTo(at.text()), at.start(), at.end()))
                                .orElse(at)));
    }

    /** They are enabled while the caret is in a table. */
    public List<List<Command>> table() {
        return List.of(
                List.of(
                        grid("table.row_above", "", at -> Grid.addRow(at, -1)),
                        grid("table.row_below", "", at -> Grid.addRow(at, 1)),
                        grid("table.column_left", "", at -> Grid.addColumn(at, -1)),
                        grid("table.column_right", "", at -> Grid.addColumn(at, 1))),
                List.of(
                        grid("table.up", "Shortcut+Alt+Up", at -> Grid.moveRow(at, -1)),
                        grid("table.down", "Shortcut+Alt+Down", at -> Grid.moveRow(at, 1)),
                        grid("table.left", "Shortcut+Alt+Left", at -> Grid.moveColumn(at, -1)),
                        grid("table.right", "Shortcut+Alt+Right", at -> Grid.moveColumn(at, 1))),
                Stream.of(Shape.Alignment.LEFT, Shape.Alignment.CENTER, Shape.Alignment.RIGHT)
                        .map(side -> grid(Texts.key("table.align", side), "", at -> Grid.align(at, side)))
                        .toList(),
                List.of(
                        grid("table.delete_row", "", Grid::deleteRow),
                        grid("table.delete_column", "", Grid::deleteColumn),
                        grid("table.delete", "", Grid::delete)),
                List.of(grid("table.line_up", "", Tables::lineUp)));
    }

    public boolean isInTable() {
        return area.mode() == MarkMode.SOURCE
                ? Grid.isIn(area.selection())
                : area.shapeAt(area.getCaretPosition()).type().isTable();
    }

    private String freeLabel() {
        String text = area.getText();
        return String.valueOf(IntStream.iterate(1, number -> number + 1)
                .filter(number -> !text.contains("[^" + number + "]"))
                .findFirst()
                .orElseThrow());
    }

    private Command inline(String key, String keys, String mark) {
        return run(key, keys, true, () -> area.toggle(mark));
    }

    private Command block(String key, String keys, UnaryOperator<Selection> change) {
        return run(key, keys, true, () -> {
            Shape.Type type = area.shapeAt(area.getCaretPosition()).type();
            if (area.mode() == MarkMode.SOURCE || !(type.isTable() || type.isCode())) {
                area.perform(area.typing().onBlocks(change));
            }
        });
    }

    private Command grid(String key, String keys, Function<Selection, Optional<Selection>> change) {
        return run(key, keys, isInTable(), () -> change.apply(area.selection()).ifPresent(area::apply));
    }

    private Command command(String key, String keys, UnaryOperator<Selection> change) {
        return run(key, keys, true, () -> area.apply(change.apply(area.selection())));
    }

    private Command run(String key, String keys, boolean fits, Runnable action) {
        return new Command(key, keys, fits && isEnabled(), () -> {
            area.requestFocus();
            action.run();
        });
    }

    private boolean isEnabled() {
        return possible.getAsBoolean()
                && (area.getScene() == null
                        || area.hasFocus()
                        || !(area.getScene().getFocusOwner() instanceof TextInputControl));
    }
}

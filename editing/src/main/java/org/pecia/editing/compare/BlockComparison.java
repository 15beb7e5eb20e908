package org.pecia.editing.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.compare.ComparedBlock.State;
import org.pecia.editing.markdown.Highlight;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.page.Block;
import org.pecia.editing.page.Look;

/**
 * Weaves the blocks of two versions into one list. Each version has been laid out by itself and the result is never parsed, so
 * no change can alter how its neighbours are read.
 */
final class BlockComparison {
    private static final Block.Run BAR =
            new Block.Run("|", new Look(0, Look.Role.BORDER, Look.Visibility.HIDDEN, 0, "", "", ""));

    private final List<ComparedBlock> woven = new ArrayList<>();
    private @Nullable Match<Line> last;

    private BlockComparison() {}

    static List<ComparedBlock> of(List<Block> before, List<Block> after) {
        BlockComparison comparison = new BlockComparison();
        Match.all(Element.of(before), Element.of(after), Element::key, Element::likeness)
                .forEach(comparison::add);
        if (comparison.last == null || comparison.last.either().gapAfter()) {
            comparison.woven.add(new ComparedBlock(Line.GAP, State.SAME));
        }
        return comparison.woven;
    }

    /** A block that only one version has, or with SAME both. */
    static ComparedBlock whole(Block block, State state) {
        return new ComparedBlock(
                state == State.SAME
                        ? block
                        : new Block(
                                block.shape(),
                                Word.marked(
                                        block.runs().stream(),
                                        state == State.INSERTED ? Highlight.Kind.INSERTED : Highlight.Kind.DELETED)),
                state);
    }

    private void add(Match<Element> match) {
        Element before = match.before();
        Element after = match.after();
        if (before == null || after == null) {
            match.either()
                    .lines
                    .forEach(line ->
                            add(new Match<>(before == null ? null : line, after == null ? null : line), List.of()));
            return;
        }
        List<Match<Column>> columns = after.shape().type().isTable()
                ? Match.all(Column.of(before), Column.of(after), Column::head, Column::likeness)
                : List.of();
        // A table has one head, and a block of code one opening fence.
        add(new Match<>(before.lines.get(0), after.lines.get(0)), columns);
        for (Match<Element> line : Match.all(rest(before), rest(after), Element::key, Element::likeness)) {
            add(new Match<>(first(line.before()), first(line.after())), columns);
        }
    }

    private void add(Match<Line> match, List<Match<Column>> columns) {
        Block gap = gapBefore(match);
        if (gap != null) {
            woven.add(new ComparedBlock(gap, State.SAME));
        }
        last = match;
        Line before = match.before();
        Line after = match.after();
        Block block = match.either().block();
        State state = before == null ? State.INSERTED : after == null ? State.DELETED : State.CHANGED;
        if (columns.isEmpty()) {
            woven.add(
                    before == null || after == null
                            ? whole(block, state)
                            : before.key().equals(after.key())
                                    ? whole(block, State.SAME)
                                    : compared(block.shape(), Word.compare(before.cell(0), after.cell(0)), state));
            return;
        }
        List<Block.Run> runs = new ArrayList<>();
        for (Match<Column> column : columns) {
            runs.addAll(Word.compare(cell(before, column.before()), cell(after, column.after())));
            runs.add(BAR);
        }
        woven.add(compared(
                block.shape()
                        .with(columns.stream()
                                .map(column -> Column.shape(column.before(), column.either()))
                                .toList()),
                runs.subList(0, runs.size() - 1),
                state));
    }

    /** Two lines are as far apart as in a version that has both. One that takes another's place follows it closely in a list. */
    private @Nullable Block gapBefore(Match<Line> match) {
        if (last == null) {
            return null;
        } else if (last.after() != null && match.after() != null) {
            return match.either().gapBefore();
        } else if (last.before() != null && match.before() != null) {
            return match.before().gapBefore();
        }
        return last.either().gapAfter() ? match.either().gapBefore() : null;
    }

    private static ComparedBlock compared(Shape shape, List<Block.Run> words, State state) {
        List<Block.Run> runs = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < words.size(); i++) {
            Look look = words.get(i).look();
            text.append(words.get(i).text());
            if (i + 1 == words.size() || !words.get(i + 1).look().equals(look)) {
                runs.add(new Block.Run(text.toString(), look));
                text.setLength(0);
            }
        }
        boolean same = state == State.CHANGED && runs.stream().noneMatch(ComparedPage::isMarked);
        return new ComparedBlock(new Block(shape, runs), same ? State.SAME : state);
    }

    private static List<Element> rest(Element element) {
        return element.lines.stream()
                .skip(1)
                .map(line -> new Element(List.of(line)))
                .toList();
    }

    private static @Nullable Line first(@Nullable Element element) {
        return element == null ? null : element.lines.get(0);
    }

    private static List<Word> cell(@Nullable Line row, @Nullable Column column) {
        return row == null || column == null ? List.of() : row.cell(column.index());
    }

    /** A table's column. The compared table has those of both versions. */
    private record Column(int index, String head, Set<String> cells, Shape.Column shape) {
        private static final Shape.Column SURPLUS = new Shape.Column(5, 0, Shape.Alignment.NONE);

        static List<Column> of(Element table) {
            List<Shape.Column> shapes = table.shape().columns();
            return IntStream.range(
                            0,
                            table.lines.stream()
                                    .mapToInt(row -> row.cells().size())
                                    .max()
                                    .orElse(1))
                    .mapToObj(i -> new Column(
                            i,
                            Line.key(table.lines.get(0).cell(i)),
                            table.lines.stream()
                                    .map(row -> Line.key(row.cell(i)))
                                    .collect(Collectors.toSet()),
                            i < shapes.size() ? shapes.get(i) : SURPLUS))
                    .toList();
        }

        /** With room for the words of both versions. */
        static Shape.Column shape(@Nullable Column before, Column column) {
            Shape.Column now = column.shape;
            return before == null || before.cells.equals(column.cells)
                    ? now
                    : new Shape.Column(
                            Math.max(before.shape.weight(), now.weight()),
                            before.shape.word() + now.word(),
                            now.alignment());
        }

        /** Any two may be paired, as a head that differs has most often been reworded. */
        double likeness(Column other) {
            return 1.0 + cells.stream().filter(other.cells::contains).count();
        }
    }
}

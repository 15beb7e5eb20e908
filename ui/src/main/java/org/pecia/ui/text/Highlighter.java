package org.pecia.ui.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.IndexRange;
import org.fxmisc.richtext.model.StyledDocument;
import org.fxmisc.richtext.model.TwoDimensional;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.markdown.Highlight;
import org.pecia.editing.merge.Anchor;

/**
 * Highlights what is near an area's view, after a pause in typing. Parsing and comparing happen on a snapshot in the
 * background. The UI thread restyles only the lines that differ, a few at a time, and stops as soon as the text changes again.
 */
final class Highlighter {
    private static final int LINES_AT_ONCE = 60;

    /** A range of the area that is parsed by itself, a style class for all its lines, and its commented passages. */
    record Block(IndexRange range, @Nullable String tint, List<Anchor> commented) {}

    private record Snapshot(Block block, int firstLine, StyledDocument<List<String>, String, List<String>> text) {}

    private final MarkdownArea area;
    private final Highlighting highlighting;
    private long version;
    private int typingAt = -1;
    private boolean typed;
    private Marks marks = Marks.NONE;

    Highlighter(MarkdownArea area, Highlighting highlighting) {
        this.area = area;
        this.highlighting = highlighting;
    }

    void mark(UnaryOperator<Marks> change) {
        Marks before = marks;
        marks = change.apply(before);
        if (!marks.equals(before)) {
            restyle();
        }
    }

    /** {@code at} is where typed text ends, and -1 for any other change, which is highlighted at once. */
    void textChanged(int at) {
        typingAt = at;
        typed = at >= 0;
        // A long section takes longer to parse, so it waits for a gap between words and not only between keys.
        after(
                at < 0
                        ? 0
                        : Math.min(
                                200,
                                60 + area.sectionsAround(new IndexRange(at, at)).getLength() / 200),
                ++version,
                this::highlight);
    }

    void restyle() {
        after(0, ++version, this::highlight);
    }

    /** Finds the first misspelt word after a position, round the end. The answer is dropped if the text changes meanwhile. */
    void findMisspelt(int from, Consumer<Optional<IndexRange>> found) {
        var whole = area.getContent().snapshot();
        List<Block> blocks = new ArrayList<>(area.blocks(true));
        Collections.rotate(blocks, -(int)
                blocks.stream().filter(block -> block.range().getEnd() <= from).count());
        Marks marked = marks;
        Function<Block, Stream<IndexRange>> misspelt = block -> {
            int start = block.range().getStart();
            return marked
                    .in(
                            whole.subSequence(start, block.range().getEnd()).getText(),
                            List.of(),
                            highlighting.parser(),
                            -1)
                    .stream()
                    .filter(word -> word.kind() == Highlight.Kind.MISSPELT)
                    .map(word -> new IndexRange(start + word.start(), start + word.end()));
        };
        highlighting
                .tasks()
                .run(
                        () -> IntStream.rangeClosed(0, blocks.isEmpty() ? -1 : blocks.size())
                                .boxed()
                                .flatMap(i -> misspelt.apply(blocks.get(i % blocks.size()))
                                        .filter(word -> i > 0 || word.getStart() >= from))
                                .findFirst(),
                        word -> {
                            if (whole.length() == area.getLength()) {
                                found.accept(word);
                            }
                        },
                        failure -> found.accept(Optional.empty()));
    }

    private void highlight() {
        long mine = version;
        int at = typingAt;
        Marks marked = marks;
        List<Snapshot> snapshots =
                area.blocks(false).stream().map(this::snapshot).toList();
        highlighting
                .tasks()
                .run(
                        () -> snapshots.stream()
                                .flatMap(snapshot -> lines(snapshot, marked, at))
                                .toList(),
                        lines -> apply(lines, 0, mine),
                        failure -> {});
    }

    /** Without its last line end, after which the next block's first line starts. */
    private Snapshot snapshot(Block block) {
        int start = block.range().getStart();
        int end = block.range().getEnd();
        return new Snapshot(
                block,
                area.offsetToPosition(start, TwoDimensional.Bias.Forward).getMajor(),
                area.subDocument(start, end < area.getLength() ? end - 1 : end));
    }

    private Stream<LineStyles.Line> lines(Snapshot snapshot, Marks marked, int at) {
        String text = snapshot.text().getText();
        List<Highlight> highlights;
        try {
            highlights = marked.in(
                    text,
                    snapshot.block().commented(),
                    highlighting.parser(),
                    at - snapshot.block().range().getStart());
        } catch (PeciaException e) {
            // Text that cannot be parsed stays plain.
            highlights = List.of();
        }
        return new LineStyles(text, highlights)
                        .changes(
                                snapshot.text(),
                                snapshot.firstLine(),
                                line -> marked.lines()
                                        .getOrDefault(line, snapshot.block().tint()))
                        .stream();
    }

    private void apply(List<LineStyles.Line> lines, int from, long forVersion) {
        if (version != forVersion) {
            return;
        }
        int to = Math.min(lines.size(), from + LINES_AT_ONCE);
        for (LineStyles.Line line : lines.subList(from, to)) {
            if (line.spans().length() > 0) {
                area.setStyleSpans(line.index(), 0, line.spans());
            } else {
                area.setStyle(line.index(), line.spans().getStyleSpan(0).getStyle());
            }
            if (!area.getParagraph(line.index()).getParagraphStyle().equals(line.paragraph())) {
                area.setParagraphStyle(line.index(), line.paragraph());
            }
        }
        // The line that is being typed may have grown past the edge of the view.
        if (typed && to > from) {
            area.requestFollowCaret();
        }
        if (to < lines.size()) {
            after(2, forVersion, () -> apply(lines, to, forVersion));
        } else {
            typed = false;
        }
    }

    /** By way of the other thread, so that keys and painting get their turn in between. */
    private void after(long millis, long forVersion, Runnable action) {
        var unused = highlighting
                .thread()
                .schedule(
                        () -> Platform.runLater(() -> {
                            if (version == forVersion) {
                                action.run();
                            }
                        }),
                        millis,
                        TimeUnit.MILLISECONDS);
    }
}

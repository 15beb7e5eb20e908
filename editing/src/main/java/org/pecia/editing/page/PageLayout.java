package org.pecia.editing.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.markdown.Highlight;
import org.pecia.editing.markdown.Inline;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.markdown.SourceLine;
import org.pecia.editing.markdown.Syntax;
import org.pecia.editing.render.Direction;

/** Turns a section's source into the blocks of the page. It changes no character, and adds none. Blocks. */
public final class PageLayout {
    /** A paragraph is laid out again at every key, so the lines of a longer one do not all flow together. */
    private static final int LONGEST_FLOW = 4000;

    /** Each run is a node, and a block of thousands takes seconds to lay out. */
    private static final int MOST_RUNS = 1500;

    private static final int DEEPEST = 12;

    /** The marks that show, and the ends of the selection, counted from the start of the section. They may lie outside it. */
    public record View(MarkMode mode, int anchor, int caret) {
        boolean touches(int start, int end) {
            return (anchor >= start && anchor <= end) || (caret >= start && caret <= end);
        }

        boolean isInside(int start, int end) {
            return touches(start + 1, end - 1);
        }
    }

    /** Neighbouring blocks, and where the first starts. */
    public record Stretch(int start, List<Block> blocks) {}

    private final String text;
    private final List<SourceLine> lines;
    private final View view;
    private final Looks looks;

    /** The formulas that have lines to themselves, by their start. */
    private final NavigableMap<Integer, Inline> formulas = new TreeMap<>();

    /** {@code marked} is what to highlight besides the syntax. */
    public PageLayout(String text, Syntax syntax, List<Highlight> marked, View view) {
        this.text = text;
        this.lines = syntax.lines();
        this.view = view;
        looks = new Looks(
                text,
                Stream.concat(syntax.highlights().stream(), marked.stream()).toList(),
                view);
        looks.addInlines(syntax.inlines());
        syntax.inlines().stream()
                .filter(inline -> inline.kind() == Inline.Kind.DISPLAY)
                .forEach(formula -> formulas.put(formula.start(), formula));
    }

    /** The blocks that a range touches. {@code endsDocument} says that no other section follows. */
    public Stretch blocks(int from, int to, boolean endsDocument) {
        List<Block> blocks = new ArrayList<>();
        int start = 0;
        int gaps = 0;
        for (int first = 0; first < lines.size() && lines.get(first).start() <= to; ) {
            int last = first;
            Inline formula = formulaOn(first);
            Inline picture =
                    formula == null || formula.start() < lines.get(first).start() || looks.isOpen(formula)
                            ? null
                            : formula;
            while (last + 1 < lines.size()
                    && (picture == null
                            ? joins(lines.get(first), lines.get(last + 1))
                            : lines.get(last + 1).start() < picture.end())) {
                last++;
            }
            if (lines.get(last).end() >= from) {
                start = blocks.isEmpty() ? lines.get(first).start() : start;
                Shape shape = shape(first, last, gaps, endsDocument);
                if (picture == null) {
                    addLines(first, last, formula != null);
                } else {
                    looks.addDisplay(
                            picture, lines.get(first).start(), lines.get(last).end());
                    shape = shape.as(Shape.Type.FORMULA, 0).turned(false);
                }
                blocks.add(block(first, last, shape));
            }
            gaps = type(first) == Shape.Type.GAP ? gaps + 1 : 0;
            first = last + 1;
        }
        return new Stretch(start, blocks);
    }

    private @Nullable Inline formulaOn(int line) {
        Map.Entry<Integer, Inline> found =
                formulas.isEmpty() ? null : formulas.floorEntry(lines.get(line).end());
        return found != null && found.getValue().end() > lines.get(line).start() ? found.getValue() : null;
    }

    private boolean joins(SourceLine first, SourceLine next) {
        return view.mode() != MarkMode.SOURCE
                && (next.join() == SourceLine.Join.HIDDEN
                        || (next.join() == SourceLine.Join.FLOWS && next.end() - first.start() < LONGEST_FLOW));
    }

    /** Among several blank lines, every other one is an empty paragraph. So are the caret's, and the last of the document. */
    private Shape shape(int first, int last, int gapsBefore, boolean endsDocument) {
        SourceLine line = lines.get(first);
        Shape shape = line.shape().ending(lines.get(last).shape().ended());
        Shape.Type type = shape.type();
        int end = lines.get(last).end();
        if (view.mode() == MarkMode.SOURCE) {
            return Shape.TEXT.as(
                    type.isCode() ? Shape.Type.CODE : type == Shape.Type.HEADING ? type : Shape.Type.TEXT,
                    shape.level());
        } else if (type == Shape.Type.GAP) {
            boolean paragraph = (gapsBefore % 2 == 1 && type(first + 1) == Shape.Type.GAP)
                    || (endsDocument && first == lines.size() - 1)
                    || (view.anchor() == view.caret() && view.touches(line.start(), end));
            boolean thin = type(first - 1) == Shape.Type.CALLOUT_TITLE || type(first + 1) == Shape.Type.CALLOUT_END;
            return paragraph ? shape.as(Shape.Type.TEXT, 0) : shape.as(type, thin ? Shape.THIN : 0);
        } else if (type == Shape.Type.CODE) {
            return shape.marked("");
        } else if (type == Shape.Type.HEADING
                && shape.marker().isEmpty()
                && view.mode() == MarkMode.AT_CARET
                && view.touches(line.start(), end)) {
            shape = shape.marked("#".repeat(shape.level()));
        }
        return shape.turned(
                !type.isFence() && !type.isTable() && Direction.isRightToLeft(text.substring(line.content(), end)));
    }

    private void addLines(int first, int last, boolean inFormula) {
        for (int i = first; i <= last; i++) {
            looks.addLine(lines.get(i), i > first, type(i).isFence() && isCaretInCode(i), inFormula);
        }
    }

    private Block block(int first, int last, Shape shape) {
        int start = lines.get(first).start();
        int end = lines.get(last).end();
        List<Block.Run> runs = new ArrayList<>();
        for (int from = start, to = start + 1; from < end; to++) {
            if (to == end || !looks.at(to).equals(looks.at(from))) {
                runs.add(new Block.Run(text.substring(from, to), looks.at(from)));
                from = to;
            }
        }
        return runs.size() <= MOST_RUNS && shape.containers().length() <= DEEPEST
                ? new Block(shape, runs)
                : new Block(
                        Shape.TEXT,
                        start == end ? List.of() : List.of(new Block.Run(text.substring(start, end), Look.PLAIN)));
    }

    private boolean isCaretInCode(int fence) {
        int step = type(fence) == Shape.Type.FENCE_START ? 1 : -1;
        int other = fence;
        while (type(other + step) == Shape.Type.CODE) {
            other += step;
        }
        other += type(other + step).isFence() ? step : 0;
        return view.touches(
                lines.get(Math.min(fence, other)).start(),
                lines.get(Math.max(fence, other)).end());
    }

    private Shape.Type type(int line) {
        return line >= 0 && line < lines.size() ? lines.get(line).shape().type() : Shape.Type.TEXT;
    }
}

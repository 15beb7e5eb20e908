package org.pecia.ui.text;

import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javafx.scene.control.IndexRange;
import org.fxmisc.richtext.model.Paragraph;
import org.fxmisc.richtext.model.StyledDocument;
import org.fxmisc.richtext.model.TwoDimensional;
import org.pecia.editing.markdown.Highlight;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.page.Block;
import org.pecia.editing.page.Look;
import org.pecia.editing.page.PageLayout;
import org.pecia.editing.text.Lines;
import org.pecia.ui.drawing.BlockLook;
import org.pecia.ui.drawing.BlockLook.Flag;

/** Works out, from a snapshot of an area, which of its paragraphs must be drawn otherwise. Blocks; for one thread. */
final class Restyling {
    /**
     * @param range the part to style
     * @param typingAt where a word ends that is not yet misspelt
     */
    record Request(
            StyledDocument<BlockLook, String, Look> text,
            IndexRange range,
            List<Unit> units,
            PageLayout.View view,
            BlockLook.Measure measure,
            Marking marking,
            int typingAt) {}

    /** The same characters as the area has there. */
    record Change(int start, int end, StyledDocument<BlockLook, String, Look> text) {}

    private record Source(String text, boolean atStart) {}

    private final MarkdownParser parser;
    private Map<Source, Marking.Read> known = Map.of();
    private Marking knownFor = Marking.NONE;

    Restyling(MarkdownParser parser) {
        this.parser = parser;
    }

    /** The last in the text comes first. */
    List<Change> changes(Request request) {
        Map<Source, Marking.Read> before = request.marking().equals(knownFor) ? known : Map.of();
        known = new HashMap<>();
        knownFor = request.marking();
        List<Paragraph<BlockLook, String, Look>> wanted = new ArrayList<>();
        int start = 0;
        for (Unit unit : request.units()) {
            Source source = new Source(request.text().getText(unit.start(), unit.end()), unit.start() == 0);
            Marking.Read read = known.computeIfAbsent(
                    source,
                    any -> requireNonNullElseGet(
                            before.get(source), () -> request.marking().read(source.text(), source.atStart(), parser)));
            PageLayout.Stretch stretch = layOut(request, unit, source.text(), read);
            start = wanted.isEmpty() ? unit.start() + stretch.start() : start;
            int at = unit.start() + stretch.start();
            int line = request.marking().lines().isEmpty()
                    ? 0
                    : Lines.count(source.text().substring(0, stretch.start()));
            for (Block block : stretch.blocks()) {
                int end = at + block.length();
                wanted.add(Paragraphs.of(
                        block,
                        look(
                                request,
                                unit,
                                block.shape(),
                                at,
                                end,
                                request.marking().lines().getOrDefault(line++, ""))));
                at = end + 1;
            }
        }
        return wanted.isEmpty() ? List.of() : compare(request.text(), start, wanted);
    }

    private static PageLayout.Stretch layOut(Request request, Unit unit, String text, Marking.Read read) {
        int shift = unit.start();
        PageLayout layout = new PageLayout(
                text,
                read.syntax(),
                Stream.concat(read.marked().stream(), unit.marks().stream())
                        .filter(span -> span.kind() != Highlight.Kind.MISSPELT
                                || (shift + span.end() != request.typingAt() && !isStruck(span, unit)))
                        .toList(),
                new PageLayout.View(
                        request.view().mode(),
                        request.view().anchor() - shift,
                        request.view().caret() - shift));
        if (unit.foldEnd() < 0) {
            return layout.blocks(
                    request.range().getStart() - shift,
                    request.range().getEnd() - shift,
                    unit.end() == request.text().length());
        }
        List<Block> blocks = new ArrayList<>(
                layout.blocks(0, text.length() - text.stripLeading().length(), false)
                        .blocks());
        int hidden =
                shift + blocks.stream().mapToInt(block -> block.length() + 1).sum();
        if (hidden <= unit.foldEnd()) {
            blocks.add(Block.omitted(Shape.of(Shape.Type.FOLDED), request.text().getText(hidden, unit.foldEnd())));
        }
        return new PageLayout.Stretch(0, blocks);
    }

    /** A struck-out word runs into the one that is suggested for it, and the two are no word. */
    private static boolean isStruck(Highlight word, Unit unit) {
        return unit.marks().stream()
                .anyMatch(mark -> mark.kind() == Highlight.Kind.DELETED
                        && mark.start() < word.end()
                        && mark.end() > word.start());
    }

    static BlockLook look(Request request, Unit unit, Shape shape, int start, int end, String styleClass) {
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        flags.addAll(unit.flags());
        if (shape.type() != Shape.Type.HEADING
                || !shape.containers().isEmpty()
                || request.measure().source()) {
            flags.remove(Flag.FOLDABLE);
        }
        if (shape.type() != Shape.Type.HEADING) {
            flags.remove(Flag.FOLDED);
        }
        if (start == 0) {
            flags.add(Flag.FIRST);
        }
        if (end == request.text().length()
                && request.measure().gutter() > request.measure().em()) {
            flags.add(Flag.LAST);
        }
        return new BlockLook(
                repeatsHeading(request, unit, shape.pageTitle()) ? shape.marked("") : shape,
                request.measure(),
                start == unit.start() ? unit.badge() : null,
                unit.tint(),
                styleClass,
                flags);
    }

    /** Whether the first heading says the same as the front matter's title. */
    private static boolean repeatsHeading(Request request, Unit unit, String title) {
        String heading = "\n# " + title;
        return !title.isEmpty()
                && unit.end() + heading.length() <= request.text().length()
                && request.text()
                        .getText(unit.end(), unit.end() + heading.length())
                        .equalsIgnoreCase(heading);
    }

    /** What an old paragraph has outside the wanted ones is left unparsed. */
    static List<Change> compare(
            StyledDocument<BlockLook, String, Look> text, int start, List<Paragraph<BlockLook, String, Look>> wanted) {
        int end = start
                + wanted.stream().mapToInt(paragraph -> paragraph.length() + 1).sum()
                - 1;
        int first = text.offsetToPosition(start, TwoDimensional.Bias.Forward).getMajor();
        int last = text.offsetToPosition(end, TwoDimensional.Bias.Forward).getMajor();
        int from = text.getAbsolutePosition(first, 0);
        int to = text.getAbsolutePosition(last, text.getParagraph(last).length());
        BlockLook beside = wanted.get(0).getParagraphStyle();
        Deque<Paragraph<BlockLook, String, Look>> next =
                new ArrayDeque<>(from < start ? Paragraphs.unparsed(text.getText(from, start - 1), beside) : List.of());
        next.addAll(wanted);
        next.addAll(to > end ? Paragraphs.unparsed(text.getText(end + 1, to), beside) : List.of());

        List<Change> changes = new ArrayList<>();
        List<Paragraph<BlockLook, String, Look>> differing = new ArrayList<>();
        int changedFrom = from;
        int oldEnd = from;
        int newEnd = from;
        for (int index = first; index <= last; index++) {
            Paragraph<BlockLook, String, Look> old = text.getParagraph(index);
            int oldStart = oldEnd;
            oldEnd += old.length() + 1;
            if (oldStart == newEnd && Paragraphs.lookAlike(old, next.getFirst())) {
                if (!differing.isEmpty()) {
                    changes.add(0, new Change(changedFrom, oldStart - 1, Paragraphs.document(differing)));
                    differing.clear();
                }
                newEnd += next.removeFirst().length() + 1;
                changedFrom = newEnd;
            }
            while (newEnd < oldEnd) {
                newEnd += next.getFirst().length() + 1;
                differing.add(next.removeFirst());
            }
        }
        if (!differing.isEmpty()) {
            changes.add(0, new Change(changedFrom, to, Paragraphs.document(differing)));
        }
        return changes;
    }
}

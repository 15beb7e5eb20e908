package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.parser.block.BlockPreProcessor;
import com.vladsch.flexmark.parser.block.BlockPreProcessorFactory;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Document;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.data.DataKey;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import com.vladsch.flexmark.util.sequence.PrefixedSubSequence;
import com.vladsch.flexmark.util.sequence.Range;
import com.vladsch.flexmark.util.sequence.SegmentedSequence;
import com.vladsch.flexmark.util.sequence.SegmentedSequenceTree;
import com.vladsch.flexmark.util.sequence.builder.BasedSegmentBuilder;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Joins the lines of long blocks. Where they are not next to each other in the source, as in a quote or a list, flexmark grows its
 * table of them by one entry at a time.
 */
final class LongBlocks extends Dialects.Independent implements BlockPreProcessorFactory {
    private static final int MANY_LINES = 100;
    /** A line may need an anchor, its indent and its range, of two numbers each. */
    private static final int NUMBERS_PER_LINE = 8;

    private static final DataKey<IdentityHashMap<Node, List<BasedSequence>>> WITHHELD =
            new DataKey<>("WITHHELD_LINES", new IdentityHashMap<>(), options -> new IdentityHashMap<>());

    /** The lines as one text, in which each character still knows its place in the source. */
    static BasedSequence joined(List<BasedSequence> lines) {
        BasedSequence source = lines.get(0).getBaseSequence();
        if (lines.size() <= MANY_LINES) {
            return SegmentedSequence.create(source, lines);
        }
        BasedSegmentBuilder builder = new BasedSegmentBuilder(source) {
            {
                parts = new int[NUMBERS_PER_LINE * (lines.size() + 1)];
            }
        };
        lines.forEach(line -> line.addSegments(builder));
        Range whole = builder.getBaseSubSequenceRange();
        return whole != null
                ? source.subSequence(whole.getStart(), whole.getEnd())
                : SegmentedSequenceTree.create(source, builder);
    }

    /** The lines of code or HTML as few, of which only the ends know their place. */
    static List<BasedSequence> fewer(List<BasedSequence> lines) {
        if (lines.size() <= MANY_LINES) {
            return lines;
        }
        int last = lines.size() - 1;
        String middle = String.join("", lines.subList(2, last));
        return List.of(lines.get(0), lines.get(1), PrefixedSubSequence.prefixOf(middle, lines.get(last)));
    }

    /** Does that for all the blocks of a tree that hold no Markdown. */
    static void shorten(Node tree) {
        for (Node child : tree.getChildren()) {
            if (child instanceof Block block && !(block instanceof Paragraph)) {
                block.setContentLines(fewer(block.getContentLines()));
                shorten(block);
            }
        }
    }

    /** Gives a long paragraph its lines back, and returns them. Null for any other node. */
    static @Nullable List<BasedSequence> restore(Node node, Document tree) {
        List<BasedSequence> lines =
                node instanceof Paragraph ? WITHHELD.get(tree).remove(node) : null;
        if (lines != null) {
            ((Paragraph) node).setContentLines(lines);
        }
        return lines;
    }

    /** A paragraph's parser joins its lines for the inline parser, so those of a long one are withheld until then. */
    @Override
    public BlockPreProcessor apply(ParserState unused) {
        return (state, paragraph) -> {
            List<BasedSequence> lines = paragraph.getContentLines();
            if (lines.size() > MANY_LINES) {
                WITHHELD.get(state.getProperties()).put(paragraph, lines);
                paragraph.setContentLines(lines.subList(0, 1));
            }
        };
    }

    @Override
    public Set<Class<? extends Block>> getBlockTypes() {
        return Set.of(Paragraph.class);
    }
}

package org.pecia.ui.text;

import java.util.ArrayList;
import java.util.List;
import org.fxmisc.richtext.model.Paragraph;
import org.fxmisc.richtext.model.ReadOnlyStyledDocumentBuilder;
import org.fxmisc.richtext.model.SegmentOps;
import org.fxmisc.richtext.model.StyledDocument;
import org.fxmisc.richtext.model.StyledSegment;
import org.fxmisc.richtext.model.TextOps;
import org.pecia.editing.markdown.Highlight;
import org.pecia.editing.page.Block;
import org.pecia.editing.page.Look;
import org.pecia.ui.Wrapping;
import org.pecia.ui.drawing.BlockLook;

/** Translates between the blocks of the page and RichTextFX's paragraphs, one of which may hold line ends. */
final class Paragraphs {
    static final TextOps<String, Look> OPS = SegmentOps.styledTextOps();

    private Paragraphs() {}

    static Paragraph<BlockLook, String, Look> of(Block block, BlockLook look) {
        if (block.runs().isEmpty()) {
            return new Paragraph<>(look, OPS, "", Look.PLAIN);
        }
        List<StyledSegment<String, Look>> segments = new ArrayList<>();
        for (Block.Run run : block.runs()) {
            List<String> pieces =
                    run.look().role() == Look.Role.TEXT ? Wrapping.pieces(run.text()) : List.of(run.text());
            for (int i = 0; i < pieces.size(); i++) {
                segments.add(new StyledSegment<>(
                        pieces.get(i), i % 2 == 0 ? run.look() : run.look().with(Highlight.Kind.ODD_WORD)));
            }
        }
        return new Paragraph<>(look, OPS, segments);
    }

    static Block block(Paragraph<BlockLook, String, Look> paragraph) {
        return new Block(
                paragraph.getParagraphStyle().shape(),
                paragraph.getStyledSegments().stream()
                        .filter(run -> !run.getSegment().isEmpty())
                        .map(run -> new Block.Run(run.getSegment(), run.getStyle()))
                        .toList());
    }

    static boolean lookAlike(Paragraph<BlockLook, String, Look> one, Paragraph<BlockLook, String, Look> other) {
        return one.getParagraphStyle().equals(other.getParagraphStyle())
                && block(one).equals(block(other));
    }

    static List<Paragraph<BlockLook, String, Look>> unparsed(String text, BlockLook beside) {
        return Block.unparsed(text).stream()
                .map(block -> of(block, beside.bare(block.shape())))
                .toList();
    }

    static StyledDocument<BlockLook, String, Look> document(List<Paragraph<BlockLook, String, Look>> paragraphs) {
        ReadOnlyStyledDocumentBuilder<BlockLook, String, Look> builder =
                new ReadOnlyStyledDocumentBuilder<>(OPS, BlockLook.PLAIN);
        paragraphs.forEach(
                paragraph -> builder.addParagraph(paragraph.getStyledSegments(), paragraph.getParagraphStyle()));
        return builder.build();
    }
}

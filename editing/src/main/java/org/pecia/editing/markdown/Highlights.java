package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.BlockQuote;
import com.vladsch.flexmark.ast.Code;
import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.ast.HtmlBlockBase;
import com.vladsch.flexmark.ast.HtmlInlineBase;
import com.vladsch.flexmark.ast.IndentedCodeBlock;
import com.vladsch.flexmark.ast.InlineLinkNode;
import com.vladsch.flexmark.ast.LinkNode;
import com.vladsch.flexmark.ast.ListItem;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.ast.Reference;
import com.vladsch.flexmark.ast.StrongEmphasis;
import com.vladsch.flexmark.ast.ThematicBreak;
import com.vladsch.flexmark.ext.gfm.strikethrough.Strikethrough;
import com.vladsch.flexmark.util.ast.DelimitedNode;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.ArrayList;
import java.util.List;
import org.pecia.editing.markdown.Highlight.Kind;

/** Reads the spans to highlight off a syntax tree. */
final class Highlights {
    private final List<Highlight> found = new ArrayList<>();
    private final int shift;

    private Highlights(int shift) {
        this.shift = shift;
    }

    /** @param frontMatter the length of the front matter that came before the tree's text */
    static List<Highlight> of(Node tree, int frontMatter) {
        Highlights highlights = new Highlights(frontMatter);
        if (frontMatter > 0) {
            highlights.found.add(new Highlight(0, frontMatter, Kind.CODE_BLOCK));
        }
        highlights.visit(tree);
        return highlights.found;
    }

    private void visit(Node node) {
        if (node instanceof com.vladsch.flexmark.ast.Heading heading) {
            add(
                    node.getChars(),
                    heading.getLevel() == 1
                            ? Kind.HEADING_1
                            : heading.getLevel() == 2 ? Kind.HEADING_2 : Kind.HEADING_3);
            add(heading.getOpeningMarker(), Kind.MARKUP);
            add(heading.getClosingMarker(), Kind.MARKUP);
        } else if (node instanceof FencedCodeBlock code) {
            add(node.getChars(), Kind.CODE_BLOCK);
            add(code.getOpeningMarker(), Kind.MARKUP);
            add(code.getInfo(), Kind.MARKUP);
            add(code.getClosingMarker(), Kind.MARKUP);
        } else if (node instanceof IndentedCodeBlock) {
            add(node.getChars(), Kind.CODE_BLOCK);
        } else if (node instanceof BlockQuote) {
            add(node.getChars(), Kind.QUOTE);
        } else if (node instanceof ListItem item) {
            add(item.getOpeningMarker(), Kind.BULLET);
        } else if (node instanceof Paragraph && node.getChars().startsWith("|")) {
            add(node.getChars(), Kind.TABLE);
        } else if (node instanceof ThematicBreak) {
            add(node.getChars(), Kind.MARKUP);
        } else if (node instanceof HtmlBlockBase || node instanceof HtmlInlineBase) {
            add(node.getChars(), Kind.HTML);
        } else {
            visitInline(node);
        }
        node.getChildren().forEach(this::visit);
    }

    private void visitInline(Node node) {
        if (node instanceof InlineLinkNode link) {
            add(node.getChars(), Kind.ADDRESS);
            add(link.getText(), Kind.LINK);
        } else if (node instanceof Reference definition) {
            add(node.getChars(), Kind.ADDRESS);
            add(definition.getReference(), Kind.LINK);
        } else if (node instanceof LinkNode) {
            add(node.getChars(), Kind.LINK);
        } else if (node instanceof DelimitedNode delimited) {
            add(
                    node.getChars(),
                    node instanceof Code
                            ? Kind.CODE
                            : node instanceof StrongEmphasis
                                    ? Kind.STRONG
                                    : node instanceof Strikethrough ? Kind.STRIKE : Kind.EMPHASIS);
            add(delimited.getOpeningMarker(), Kind.MARKUP);
            add(delimited.getClosingMarker(), Kind.MARKUP);
        }
    }

    private void add(BasedSequence source, Kind kind) {
        if (!source.isEmpty()) {
            found.add(new Highlight(shift + source.getStartOffset(), shift + source.getEndOffset(), kind));
        }
    }
}

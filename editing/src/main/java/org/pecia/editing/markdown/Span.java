package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.ext.tables.TableCell;
import com.vladsch.flexmark.parser.LightInlineParser;
import com.vladsch.flexmark.util.ast.DoNotDecorate;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;

/** A dialect's element inside a line. Nothing in it is Markdown. */
abstract sealed class Span extends Node implements DoNotDecorate permits MathSpan, WikiLink, Placeholder {
    /** {@code words} stand for it in an image's description. */
    Span(BasedSequence source, BasedSequence words) {
        super(source);
        appendChild(new Text(words));
    }

    /** Adds it where the parser stands. */
    void addTo(LightInlineParser parser) {
        parser.flushTextNode();
        parser.getBlock().appendChild(this);
        parser.setIndex(parser.getIndex() + getChars().length());
    }

    /** A table's cell escapes its bars. */
    String unescaped(BasedSequence part) {
        return getAncestorOfType(TableCell.class) == null
                ? part.toString()
                : part.toString().replace("\\|", "|");
    }

    static boolean isAsciiWord(char letter) {
        return letter < 128 && Character.isLetterOrDigit(letter);
    }

    @Override
    public BasedSequence[] getSegments() {
        return EMPTY_SEGMENTS;
    }
}

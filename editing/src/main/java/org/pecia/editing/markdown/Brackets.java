package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.Image;
import com.vladsch.flexmark.ast.ImageRef;
import com.vladsch.flexmark.ast.InlineLinkNode;
import com.vladsch.flexmark.ast.Link;
import com.vladsch.flexmark.ast.LinkRef;
import com.vladsch.flexmark.ast.RefNode;
import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.parser.InlineParser;
import com.vladsch.flexmark.parser.core.delimiter.Bracket;
import com.vladsch.flexmark.parser.core.delimiter.Delimiter;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.misc.CharPredicate;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes links and images of the brackets in one block. A label without a definition gets its node too, where that changes
 * nothing around it: another section may define it, and the link check reports it.
 */
final class Brackets {
    private static final int LONGEST_LABEL = 999;
    /** A longer one is written with its marks, as flexmark takes quadratic time to make plain text of it. */
    private static final int LONGEST_DESCRIPTION = 5000;

    private static final int MOST_RUNS = 100;
    private static final Pattern CITATION = Pattern.compile("\\[\\^[^\\[\\]]{1,999}+\\](?!\\()");
    private static final CharPredicate MARKUP = CharPredicate.anyOf("*`<\n");

    private final InlineParser parser;
    private final BasedSequence input;
    private @Nullable Bracket last;
    private int openImages;
    /** Where the last link starts. No link holds another, so the brackets before it open none. */
    private int link = -1;
    /** The same for a label without a definition. */
    private int undefined = -1;

    Brackets(InlineParser parser, BasedSequence input) {
        this.parser = parser;
        this.input = input;
    }

    @Nullable
    Bracket last() {
        return last;
    }

    /** Whether a footnote's mark starts here. */
    boolean isCitation(int start) {
        return input.safeCharAt(start + 1) == '^'
                && CITATION.matcher(input).region(start, input.length()).lookingAt();
    }

    void open(boolean image) {
        int bracket = parser.getIndex() + (image ? 1 : 0);
        Text node = parser.appendSeparateText(input.subSequence(parser.getIndex(), bracket + 1));
        parser.setIndex(bracket + 1);
        if (last != null) {
            last.setBracketAfter(true);
        }
        last = image
                ? Bracket.image(input, node, bracket, last, parser.getLastDelimiter())
                : Bracket.link(input, node, bracket, last, parser.getLastDelimiter());
        openImages += image ? 1 : 0;
    }

    /** Returns whether the bracket has ended a link or an image. */
    boolean close() {
        Bracket opener = last;
        if (opener == null) {
            return false;
        }
        last = opener.getPrevious();
        openImages -= opener.isImage() ? 1 : 0;
        if (!opener.isImage() && opener.getStartIndex() < link) {
            return false;
        }
        int closing = parser.getIndex();
        BasedSequence words = input.subSequence(opener.getStartIndex() - (opener.isImage() ? 1 : 0), closing + 1);
        Node node = withAddress(opener, words, closing + 1);
        node = node == null ? withLabel(opener, words, closing + 1) : node;
        if (node == null) {
            parser.setIndex(closing);
            return false;
        }
        node.setCharsFromContent();
        parser.flushTextNode();
        parser.processDelimiters(opener.getPreviousDelimiter());
        for (Node inner = opener.getNode().getNext();
                inner != null;
                inner = opener.getNode().getNext()) {
            node.appendChild(inner);
        }
        opener.getNode().unlink();
        if (node instanceof Image && words.length() > LONGEST_DESCRIPTION) {
            node.removeChildren();
        }
        parser.appendNode(node);
        parser.mergeTextNodes(node.getFirstChild(), node.getLastChild());
        if (node instanceof LinkRef label && !label.isDefined()) {
            undefined = opener.getStartIndex();
        } else if (!opener.isImage()) {
            link = opener.getStartIndex();
        }
        return true;
    }

    private @Nullable Node withAddress(Bracket opener, BasedSequence words, int after) {
        if (input.safeCharAt(after) != '(') {
            return null;
        }
        parser.setIndex(LinkSyntax.spacesAndLineEnd(input, after + 1));
        BasedSequence address = parser.parseLinkDestination();
        if (address == null) {
            return null;
        }
        int title = LinkSyntax.spacesAndLineEnd(input, parser.getIndex());
        int titleEnd = title > parser.getIndex() ? LinkSyntax.title(input, title) : LinkSyntax.NONE;
        int end = LinkSyntax.spacesAndLineEnd(input, Math.max(parser.getIndex(), titleEnd));
        if (input.safeCharAt(end) != ')') {
            return null;
        }
        InlineLinkNode node = opener.isImage() ? new Image() : new Link();
        node.setTextChars(words);
        node.setLinkOpeningMarker(input.subSequence(after, after + 1));
        node.setUrlChars(address);
        node.setTitleChars(titleEnd == LinkSyntax.NONE ? null : input.subSequence(title, titleEnd));
        node.setLinkClosingMarker(input.subSequence(end, end + 1));
        parser.setIndex(end + 1);
        return node;
    }

    private @Nullable Node withLabel(Bracket opener, BasedSequence words, int after) {
        int end = Math.max(after, isCitation(after) ? after : LinkSyntax.label(input, after));
        BasedSequence label = input.subSequence(after, end);
        RefNode node = opener.isImage() ? new ImageRef() : new LinkRef();
        if (label.length() > 2) {
            node.setTextChars(words);
            node.setReferenceChars(label);
        } else if (opener.isBracketAfter() || after - opener.getStartIndex() - 2 > LONGEST_LABEL) {
            return null;
        } else {
            node.setReferenceChars(words);
            if (!label.isEmpty()) {
                node.setTextOpeningMarker(label.subSequence(0, 1));
                node.setTextClosingMarker(label.subSequence(1));
            }
        }
        node.setDefined(node.getReferenceNode(parser.getDocument()) != null);
        parser.setIndex(end);
        return node.isDefined() || readsAsText(opener, node, words, label, end) ? node : null;
    }

    /** Whether an undefined label's node would be written just as its text is without it. */
    private boolean readsAsText(Bracket opener, RefNode node, BasedSequence words, BasedSequence label, int end) {
        char next = input.safeCharAt(end);
        boolean labelMayOpen = !label.isEmpty() && (next == '(' || (next == '[' && !isCitation(end)));
        return openImages == 0
                && !labelMayOpen
                && opener.getStartIndex() > undefined
                && !node.getReference().isBlank()
                && label.indexOfAny(MARKUP) < 0
                && (!opener.isImage() || (!opener.isBracketAfter() && words.indexOfAny(MARKUP) < 0))
                && emphasisEndsInside(opener);
    }

    private boolean emphasisEndsInside(Bracket opener) {
        Deque<Delimiter> closers = new ArrayDeque<>();
        int count = 0;
        for (Delimiter run = parser.getLastDelimiter(); run != opener.getPreviousDelimiter(); run = run.getPrevious()) {
            Delimiter closer = closers.peek();
            if (++count > MOST_RUNS) {
                return false;
            } else if (closer != null
                    && run.canOpen()
                    && closer.getDelimiterChar() == run.getDelimiterChar()
                    && closer.length() == run.length()) {
                closers.pop();
            } else if (run.canClose()) {
                closers.push(run);
            } else {
                return false;
            }
        }
        return closers.isEmpty();
    }
}

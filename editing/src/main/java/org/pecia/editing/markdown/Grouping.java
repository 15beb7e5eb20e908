package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.BlockQuote;
import com.vladsch.flexmark.ast.Heading;
import com.vladsch.flexmark.ast.ListBlock;
import com.vladsch.flexmark.ast.ListItem;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.parser.block.DocumentPostProcessor;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Document;
import com.vladsch.flexmark.util.ast.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Makes call-outs, terms and placeholders of blocks that have been parsed side by side. */
final class Grouping extends DocumentPostProcessor {
    /** Fences that open deeper stay as they are written. */
    private static final int DEEPEST = 16;

    @Override
    public Document processDocument(Document document) {
        group(document);
        return document;
    }

    private static void group(Node parent) {
        Deque<Block> open = new ArrayDeque<>();
        for (Node node = parent.getFirstChild(), next; node != null; node = next) {
            next = node.getNext();
            if (!(node instanceof Block)) {
                continue;
            }
            Node fence = open.isEmpty() ? null : closingFenceIn(node);
            group(node);
            Node block = recognised(node);
            if (block instanceof Heading && parent instanceof Document) {
                open.clear();
            } else if (block instanceof Callout.Title title && title.form == Callout.Form.FENCED) {
                block = open.size() < DEEPEST ? new Callout(title) : new Placeholder.Lines(title.getChars());
                title.insertBefore(block);
                title.unlink();
                if (block instanceof Callout) {
                    block.appendChild(title);
                    block.setChars(title.getChars());
                }
            }
            add(block, open);
            if (block instanceof Callout callout && callout.title().form == Callout.Form.FENCED) {
                open.push(callout);
            } else if (block instanceof Callout.Fence line && line.opens && open.size() < DEEPEST) {
                open.push(line);
            } else if (fence != null) {
                if (!fence.equals(block)) {
                    block.insertAfter(fence);
                    add(fence, open);
                }
                if (open.pop() instanceof Callout closed) {
                    closed.closed = true;
                }
            }
        }
    }

    /** Moves a block into the innermost call-out that is open, and makes all of them reach to its end. */
    private static void add(Node block, Deque<Block> open) {
        boolean innermost = true;
        for (Block around : open) {
            if (around instanceof Callout) {
                if (innermost) {
                    around.appendChild(block);
                }
                innermost = false;
                around.setChars(around.getChars().baseSubSequence(around.getStartOffset(), block.getEndOffset()));
            }
        }
    }

    /** The block itself, or the end of a list, where formatters indent the fence as if it went on with the last item. */
    private static @Nullable Node closingFenceIn(Node block) {
        if (block instanceof Callout.Fence fence) {
            return fence.opens ? null : fence;
        } else if (!(block instanceof ListBlock || block instanceof ListItem) || block.getLastChild() == null) {
            return null;
        }
        return block.getFirstChildAny(Callout.Title.class) == null ? closingFenceIn(block.getLastChild()) : null;
    }

    private static Node recognised(Node node) {
        if (node instanceof BlockQuote
                && node.getFirstChild() instanceof Callout.Title title
                && title.form == Callout.Form.QUOTED) {
            Callout alert = new Callout(title);
            alert.setChars(node.getChars());
            return replace(node, alert, true);
        } else if (!(node instanceof Paragraph paragraph)) {
            return node;
        } else if (node.getNext() instanceof Description) {
            return replace(node, new Description.Terms(node.getChars()), true);
        } else if (Placeholder.STATEMENT.matcher(node.getChars()).lookingAt() || isOnlyPlaceholders(node)) {
            Placeholder.Lines lines = new Placeholder.Lines(node.getChars());
            lines.setContent(node.getChars(), paragraph.getContentLines());
            return replace(node, lines, false);
        }
        return node;
    }

    /** An item's first paragraph is left alone, as a task's box belongs to it. */
    private static boolean isOnlyPlaceholders(Node paragraph) {
        for (Node child : paragraph.getChildren()) {
            if (!(child instanceof Placeholder) && !child.getChars().isBlank()) {
                return false;
            }
        }
        return paragraph.hasChildren()
                && !(paragraph.getParent() instanceof ListItem && paragraph.getPrevious() == null);
    }

    private static Node replace(Node old, Node other, boolean withChildren) {
        // flexmark's takeChildren gives only the first and the last their new parent.
        while (withChildren && old.hasChildren()) {
            other.appendChild(old.getFirstChild());
        }
        old.insertBefore(other);
        old.unlink();
        return other;
    }
}

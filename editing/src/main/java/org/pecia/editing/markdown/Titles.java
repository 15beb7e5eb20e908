package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.Code;
import com.vladsch.flexmark.ast.DelimitedLinkNode;
import com.vladsch.flexmark.ast.HardLineBreak;
import com.vladsch.flexmark.ast.HtmlEntity;
import com.vladsch.flexmark.ast.HtmlInlineBase;
import com.vladsch.flexmark.ast.RefNode;
import com.vladsch.flexmark.ast.SoftLineBreak;
import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.ext.emoji.Emoji;
import com.vladsch.flexmark.ext.footnotes.Footnote;
import com.vladsch.flexmark.util.ast.Node;

/** The plain text of a heading, as a reader sees it. */
final class Titles {
    private static final int LONGEST_WITH_DIALECTS = 1000;

    private Titles() {}

    static String of(com.vladsch.flexmark.ast.Heading heading) {
        StringBuilder title = new StringBuilder();
        appendChildren(withDialects(heading), title);
        String plain = title.toString().replace('\n', ' ').trim();
        return OwnAnchor.ends(heading.getText().toString()) ? OwnAnchor.removed(plain) : plain;
    }

    /** The outline's parser knows no formula and no wiki link, so a heading that has one is read again. */
    private static Node withDialects(com.vladsch.flexmark.ast.Heading heading) {
        String source = heading.getText().toString();
        if (source.length() > LONGEST_WITH_DIALECTS
                || !(source.contains("[[") || source.indexOf('$') != source.lastIndexOf('$'))) {
            return heading;
        }
        Node again =
                Parsers.Full.HTML.parse("# " + source.replace('\n', ' ') + " #").getFirstChild();
        for (Node node : again.getDescendants()) {
            if (node instanceof MathSpan || node instanceof WikiLink) {
                return again;
            }
        }
        return heading;
    }

    private static void appendChildren(Node parent, StringBuilder title) {
        for (Node node : parent.getChildren()) {
            if (node instanceof Text || node instanceof HtmlEntity) {
                title.append(node.getChars().unescape());
            } else if (node instanceof WikiLink link) {
                title.append(link.words());
            } else if (node instanceof Span || node instanceof Emoji || node instanceof Footnote) {
                title.append(node.getChars());
            } else if (node instanceof Code code) {
                title.append(unpadded(code.getText().toString()));
            } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
                title.append(' ');
            } else if (node instanceof DelimitedLinkNode link) {
                title.append(link.getText());
            } else if (node instanceof RefNode reference && reference.getReferenceNode(node.getDocument()) == null) {
                appendUndefined(reference, title);
            } else if (!(node instanceof HtmlInlineBase)) {
                appendChildren(node, title);
            }
        }
    }

    /** Brackets that refer to no definition are ordinary text. */
    private static void appendUndefined(RefNode reference, StringBuilder title) {
        if (!reference.hasChildren()) {
            title.append(reference.getChars().unescape());
            return;
        }
        title.append(reference.getChars().prefixOf(reference.getChildChars()).unescape());
        appendChildren(reference, title);
        title.append(reference.getChars().suffixOf(reference.getChildChars()).unescape());
    }

    private static String unpadded(String code) {
        return code.startsWith(" ") && code.endsWith(" ") && !code.isBlank()
                ? code.substring(1, code.length() - 1)
                : code;
    }
}

package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.ast.HtmlBlockBase;
import com.vladsch.flexmark.util.ast.Document;
import com.vladsch.flexmark.util.ast.Node;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows how the blocks end that a blank line does not end. */
final class OpenBlocks {
    static final Pattern RAW_TAG = Pattern.compile("<(script|pre|style|textarea)\\b", Pattern.CASE_INSENSITIVE);

    private OpenBlocks() {}

    static String closingLine(Document tree, String text) {
        Node last = tree.getLastChild();
        if (last instanceof FencedCodeBlock code) {
            return code.getOpeningMarker().toString().strip();
        }
        if (last instanceof HtmlBlockBase) {
            String html = text.substring(last.getStartOffset()).stripLeading();
            Matcher tag = RAW_TAG.matcher(html);
            if (tag.lookingAt()) {
                return "</" + tag.group(1) + ">";
            }
            return html.startsWith("<!--")
                    ? "-->"
                    : html.startsWith("<?") ? "?>" : html.startsWith("<![CDATA[") ? "]]>" : ">";
        }
        // A list takes in an indented heading, and an empty comment is the invisible way to end one.
        return "<!-- -->";
    }
}

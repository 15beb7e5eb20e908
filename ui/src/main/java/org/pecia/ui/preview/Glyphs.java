package org.pecia.ui.preview;

import com.ibm.icu.text.ArabicShaping;
import com.ibm.icu.text.ArabicShapingException;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.pecia.editing.text.Emoji;

/** Makes up for what JavaFX's web view cannot draw: it does not join Arabic letters, and has no font for emoji. */
final class Glyphs {
    private static final Pattern ARABIC =
            Pattern.compile("[\\u0620-\\u064A\\u0671-\\u06D3][\\u0620-\\u0652\\u0670-\\u06D3]*+");
    private static final Pattern VOWELS = Pattern.compile("[\\uFE70-\\uFE7F]");

    private Glyphs() {}

    static void prepare(Element body) {
        for (TextNode node : body.nodeStream(TextNode.class).toList()) {
            markEmoji(node.text(ARABIC.matcher(node.getWholeText()).replaceAll(word -> joined(word.group()))));
        }
    }

    /** In presentation forms, which the page turns back into letters when they are copied. Vowel signs stay marks. */
    private static String joined(String word) {
        try {
            return VOWELS.matcher(new ArabicShaping(ArabicShaping.LETTERS_SHAPE).shape(word))
                    .replaceAll(sign -> Normalizer.normalize(sign.group(), Normalizer.Form.NFKC)
                            .replaceAll("[ \\u0640]", ""));
        } catch (ArabicShapingException e) {
            return word;
        }
    }

    private static void markEmoji(TextNode node) {
        String text = node.getWholeText();
        int copied = 0;
        for (Matcher emoji = Emoji.ONE.matcher(text); emoji.find(); copied = emoji.end()) {
            node.before(new TextNode(text.substring(copied, emoji.start())));
            node.before(new Element("span").addClass("emoji").text(emoji.group()));
        }
        node.text(text.substring(copied));
    }
}

package org.pecia.editing.render;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.pecia.editing.PeciaException;
import org.pecia.editing.markdown.Definitions;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.text.Lines;

/**
 * What must be known of a section before any other can be rendered.
 *
 * @param labels all that stands in brackets, and so may name a link definition
 * @param anchors the ids that its HTML gives
 * @param slug the anchor of its heading, as GitHub makes it, before twins are numbered
 */
record Survey(Definitions definitions, List<String> labels, List<String> anchors, String slug, int lines) {
    static final Pattern OWN_ANCHOR = Pattern.compile(" ?\\{#([^\\s{}]++)\\}$");
    private static final Pattern LABEL = Pattern.compile("\\[([^\\[\\]]{1,999}+)\\](?!\\()");
    private static final Pattern ANCHOR =
            Pattern.compile("(?i)<[a-z][^<>]{0,300}?\\s(?:id|name)=[\"']?([^\"'<>\\s]++)");
    private static final Pattern NOT_IN_SLUG = Pattern.compile("[^\\p{L}\\p{M}\\p{N} _-]");

    static Survey of(Piece piece, MarkdownParser parser) {
        String text = piece.text();
        String title = Normalizer.normalize(piece.title(), Normalizer.Form.NFC);
        Definitions definitions;
        try {
            definitions = parser.definitionsIn(text);
        } catch (PeciaException e) {
            definitions = Definitions.NONE;
        }
        return new Survey(
                definitions,
                labelsIn(text),
                ANCHOR.matcher(text).results().map(found -> found.group(1)).toList(),
                OWN_ANCHOR
                        .matcher(title)
                        .results()
                        .map(own -> own.group(1))
                        .findAny()
                        .orElse(NOT_IN_SLUG
                                .matcher(title.toLowerCase(Locale.ROOT))
                                .replaceAll("")
                                .replace(' ', '-')),
                Lines.count(Lines.ended(text)));
    }

    static List<String> labelsIn(String text) {
        return LABEL.matcher(text)
                .results()
                .map(found -> Definitions.label(found.group(1)))
                .distinct()
                .toList();
    }
}

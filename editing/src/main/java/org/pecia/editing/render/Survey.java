package org.pecia.editing.render;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.pecia.editing.PeciaException;
import org.pecia.editing.markdown.Definitions;
import org.pecia.editing.markdown.Headings;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.OwnAnchor;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.text.Lines;

/**
 * What must be known of a section before any other can be rendered.
 *
 * @param labels all that stands in brackets, and so may name a link definition
 * @param anchors the ids that its HTML gives, and the names of its paragraphs
 * @param headings its own, unless it has none, and then those in its quotes, lists, call-outs and HTML
 */
record Survey(Definitions definitions, List<String> labels, List<String> anchors, List<Heading> headings, int lines) {
    static final String HEADINGS = "h1,h2,h3,h4,h5,h6";

    /** Obsidian and Foam link to a paragraph that ends in "^name". */
    static final Pattern PARAGRAPH_NAME = Pattern.compile("(?m)(?<!\\S)(\\^[a-zA-Z0-9-]++) *+$");

    private static final Pattern LABEL = Pattern.compile("\\[([^\\[\\]]{1,999}+)\\](?!\\()");
    private static final Pattern ANCHOR =
            Pattern.compile("(?i)<[a-z][^<>]{0,300}?\\s(?:id|name)=[\"']?([^\"'<>\\s]++)");

    /** Where a heading may stand inside something else. Most sections have no such place, and need not be parsed. */
    private static final Pattern INNER_HEADING =
            Pattern.compile("(?m)\\n(?:[ \\t>*+:.)0-9-]++#{1,6}(?!\\S)|[ \\t>]++[=-]++ *+$|:::|///)");

    private static final Pattern HTML_HEADING = Pattern.compile("<[hH][1-6]");

    /** {@code name} is the anchor that the writer chose. */
    record Heading(String title, Optional<String> name) {
        /** The text at a heading's end, if that names its anchor. The parser takes MDX's way for a placeholder. */
        static Optional<TextNode> suffix(Element heading) {
            return Optional.ofNullable(heading.lastChild())
                    .map(last -> last instanceof Element span && span.hasClass("placeholder") ? span.lastChild() : last)
                    .filter(TextNode.class::isInstance)
                    .map(TextNode.class::cast)
                    .filter(text -> OwnAnchor.ends(text.getWholeText()));
        }

        static Heading of(Element heading) {
            Optional<String> end = suffix(heading).map(TextNode::getWholeText);
            return new Heading(
                    end.isPresent() ? OwnAnchor.removed(heading.text()) : heading.text(),
                    end.flatMap(OwnAnchor::name)
                            .or(() -> Optional.of(heading.id()).filter(id -> !id.isEmpty())));
        }
    }

    static Survey of(Piece piece, MarkdownParser parser) {
        String text = piece.text();
        boolean hasTags = text.contains("<");
        List<Heading> headings = new ArrayList<>();
        if (piece.level() > 0) {
            String source = text.contains("}") ? Headings.source(text) : "";
            headings.add(new Heading(piece.title(), OwnAnchor.name(Normalizer.normalize(source, Normalizer.Form.NFC))));
        }
        Definitions definitions = Definitions.NONE;
        try {
            definitions = parser.definitionsIn(text);
            if (INNER_HEADING.matcher("\n" + text).find()
                    || (hasTags && HTML_HEADING.matcher(text).find())) {
                int start = piece.level() == 0 ? MarkdownParser.frontMatter(text) : 0;
                Sanitizer.clean(parser.html(text.substring(start), "", 0)).select(HEADINGS).stream()
                        .skip(headings.size())
                        .map(Heading::of)
                        .forEach(headings::add);
            }
        } catch (PeciaException e) {
            // Such text is shown as it is, so it has nothing more to offer.
        }
        return new Survey(
                definitions,
                labelsIn(text),
                Stream.concat(
                                hasTags ? ANCHOR.matcher(text).results() : Stream.empty(),
                                text.contains("^")
                                        ? PARAGRAPH_NAME.matcher(text).results()
                                        : Stream.empty())
                        .map(found -> found.group(1))
                        .toList(),
                headings,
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

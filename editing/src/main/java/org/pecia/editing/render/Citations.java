package org.pecia.editing.render;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;

/** Turns the footnote marks in a text's HTML into numbers that lead to their notes. */
final class Citations {
    private Citations() {}

    static void number(Element body, List<Footnotes.Citation> citations) {
        Map<String, Deque<Footnotes.Citation>> waiting = new HashMap<>();
        citations.forEach(citation -> waiting.computeIfAbsent(citation.label(), label -> new ArrayDeque<>())
                .add(citation));
        for (Element mark : body.select("sup[data-note]")) {
            String label = mark.attr("data-note");
            Deque<Footnotes.Citation> next = waiting.get(label);
            mark.removeAttr("data-note");
            if (next == null) {
                mark.tagName("span").attr("data-undefined", "^" + label);
                continue;
            }
            Footnotes.Citation citation = next.remove();
            if (next.isEmpty()) {
                next.add(new Footnotes.Citation(label, citation.number(), false));
            }
            mark.addClass("citation")
                    .empty()
                    .appendElement("a")
                    .attr("href", "#" + Rendering.NOTE + citation.number())
                    .text(String.valueOf(citation.number()));
            if (citation.first()) {
                mark.id(Rendering.CITATION + citation.number());
            }
        }
        body.select("sup.citation").forEach(Citations::setApart);
    }

    /** Two marks in a row would read as one number, and so would a mark after an exponent. */
    private static void setApart(Element mark) {
        Node node = mark;
        while (node.previousSibling() == null && node.parent() instanceof Element parent && !parent.isBlock()) {
            node = parent;
        }
        for (Node before = node.previousSibling(); before instanceof Element element; before = element.lastChild()) {
            if (element.nameIs("sup")) {
                mark.before(
                        new Element("sup").appendChild(new TextNode(element.hasClass("citation") ? "," : "\u00A0")));
                return;
            } else if (element.isBlock()) {
                return;
            }
        }
    }
}

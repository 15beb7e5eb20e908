package org.pecia.editing.export;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.pecia.editing.render.Direction;

/** A line in a table of contents, or a bookmark. Its depth starts at 0. One without an anchor only names a group. */
record Entry(int depth, String title, String anchor) {
    private static final int DEEPEST = 3;

    /** The headings of an article's own sections. */
    static List<Entry> headings(Element article) {
        List<Entry> entries = new ArrayList<>();
        Deque<String> above = new ArrayDeque<>();
        for (Element heading : Tags.children(article)) {
            if (heading.normalName().matches("h[1-6]") && heading.hasAttr("id")) {
                while (!above.isEmpty() && above.getLast().compareTo(heading.normalName()) >= 0) {
                    above.removeLast();
                }
                Element words = heading.clone();
                words.select(".citation").remove();
                words.select("img.formula").forEach(formula -> formula.after(new TextNode(formula.attr("alt"))));
                entries.add(new Entry(above.size(), words.text(), heading.id()));
                above.addLast(heading.normalName());
            }
        }
        return entries;
    }

    /** With its heading. */
    static List<Element> contents(List<Entry> entries, boolean book) {
        Element contents = new Element("nav").attr("class", book ? "contents paged" : "contents");
        for (Entry entry : entries) {
            Element line = contents.appendElement("p").addClass("depth-" + Math.min(DEEPEST, entry.depth()));
            (entry.anchor().isEmpty()
                            ? line.appendElement("b")
                            : line.appendElement("a").attr("href", "#" + entry.anchor()))
                    .text(entry.title());
        }
        Direction.mark(contents);
        return List.of(new Element("p").addClass("contents-title").text("Contents"), contents);
    }
}

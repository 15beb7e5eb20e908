package org.pecia.editing.export;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;

/** Bounds how deep a publication's elements lie in each other, as laying out a page costs far more with each level. */
final class Nesting {
    private static final int BLOCKS = 40;
    private static final int MARKS = 8;
    private static final int TABLES = 3;
    private static final int GAPS = 500_000;
    private static final Set<String> TABLE_PARTS = Set.of("thead", "tbody", "tfoot", "tr", "td", "th", "caption");

    private Nesting() {}

    static void flatten(Element body) {
        flatten(body, 0, 0, 0);
    }

    private static void flatten(Element parent, int blocks, int marks, int tables) {
        for (Element child : Tags.children(parent)) {
            boolean table = child.nameIs("table");
            boolean block = Tags.BLOCKS.contains(child.normalName());
            boolean mark = !block && !TABLE_PARTS.contains(child.normalName());
            if (table && (tables == TABLES || blocks == BLOCKS || isMostlyGaps(child))) {
                dissolve(child.tagName("div"));
            } else if ((block && blocks == BLOCKS) || (mark && marks == MARKS)) {
                dissolve(child);
            } else {
                flatten(child, blocks + (block ? 1 : 0), marks + (mark ? 1 : 0), tables + (table ? 1 : 0));
            }
        }
    }

    /** One long row above many short ones would need more empty cells than memory holds. */
    private static boolean isMostlyGaps(Element table) {
        LongSummaryStatistics rows = table.select("> * > tr").stream()
                .mapToLong(row -> Tags.children(row).stream()
                        .mapToLong(cell -> TableGrid.span(cell, "colspan"))
                        .sum())
                .summaryStatistics();
        return rows.getCount() > 0
                && rows.getCount() * rows.getMax() - table.select("td, th").size() > GAPS;
    }

    /** Leaves it its words and images, with a line for each block. */
    private static void dissolve(Element element) {
        List<Node> leaves = new ArrayList<>();
        element.traverse((node, depth) -> {
            if (depth > 0 && (!(node instanceof Element) || node.nameIs("img") || node.nameIs("br"))) {
                if (!(node instanceof TextNode text && text.getWholeText().equals("\n"))) {
                    leaves.add(node.shallowClone());
                }
            } else if (!leaves.isEmpty()
                    && !leaves.get(leaves.size() - 1).nameIs("br")
                    && (Tags.BLOCKS.contains(node.normalName()) || node.nameIs("td"))) {
                leaves.add(new Element("br"));
            }
        });
        if (element.normalName().matches("[uod]l")) {
            element.tagName("div");
        }
        element.empty().appendChildren(leaves);
    }
}

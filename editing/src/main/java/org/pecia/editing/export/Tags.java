package org.pecia.editing.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jsoup.nodes.Element;

/** Kinds of element in the safe HTML. */
final class Tags {
    static final Set<String> BLOCKS = Set.of("""
            p h1 h2 h3 h4 h5 h6 pre hr ul ol dl li dt dd div nav blockquote table details summary figure
            figcaption""".split("\\s"));
    static final Set<String> BOLD = Set.of("b", "strong", "th", "dt");
    static final Set<String> CODE = Set.of("code", "kbd", "samp", "tt");
    static final String HEADINGS = "h1,h2,h3,h4,h5,h6";

    private static final Set<String> INDENTING = Set.of("ul", "ol", "dd", "blockquote");

    private Tags() {}

    /** jsoup's own method may answer, for a copy such as the sanitiser makes, with the children of the original. */
    static List<Element> children(Element element) {
        List<Element> children = new ArrayList<>();
        for (Element child = element.firstElementChild(); child != null; child = child.nextElementSibling()) {
            children.add(child);
        }
        return children;
    }

    static Element emptyLike(Element element) {
        Element copy = new Element(element.normalName());
        element.attributes().forEach(attribute -> copy.attr(attribute.getKey(), attribute.getValue()));
        return copy;
    }

    /** Whether what it holds has less room than what stands beside it. */
    static boolean indents(Element element) {
        return INDENTING.contains(element.normalName())
                || element.hasClass("callout")
                || element.hasClass("embedded")
                || element.hasClass("notes");
    }
}

package org.pecia.editing.render;

import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;

/** Turns the ways in which people ask for a new page into one: an empty {@code div} of the class "page-break". */
final class PageBreaks {
    private static final String NAME = "page[ _-]?break|new[ _-]?page";
    private static final Pattern CLASS = Pattern.compile("(?i)(?:" + NAME + ")(?:[_-](before|after))?");
    private static final Pattern COMMENT = Pattern.compile("(?i)\\\\?(" + NAME + ")");
    private static final Pattern COMMAND =
            Pattern.compile("\\\\(newpage|pagebreak|clearpage|cleardoublepage)(\\{\\})?|\\{\\{< ?pagebreak ?>\\}\\}");
    private static final Pattern FORCED = Pattern.compile("always|page|left|right|recto|verso");
    private static final Pattern SELF_CLOSED =
            Pattern.compile("(?i)<(div|p|span)(\\s[^<>]{0,300}?(?:break|page)[^<>]{0,300}?)/>");

    private PageBreaks() {}

    /** In HTML, {@code <div/>} stays open, which would put its break at the end of the section. */
    static String closed(String html) {
        return html.contains("/>") ? SELF_CLOSED.matcher(html).replaceAll("<$1$2></$1>") : html;
    }

    static void mark(Element body) {
        for (Element element : body.select("[style], [class], p")) {
            if (element.parent() == null || element.nameIs("body")) {
                continue;
            }
            Map<String, String> style = Styles.of(element);
            boolean before = forced(style, "before");
            boolean after = forced(style, "after");
            for (String name : element.classNames()) {
                if (CLASS.matcher(name).matches()) {
                    element.removeClass(name);
                    after |= name.endsWith("after");
                    before |= !after;
                }
            }
            boolean command = (element.nameIs("p") || element.is("div.placeholder"))
                    && element.children().stream().allMatch(child -> child.hasClass("placeholder"))
                    && COMMAND.matcher(element.text()).matches();
            if (command || ((before || after) && isEmpty(element))) {
                Element pageBreak = add(element, !startsParagraph(element));
                if (element.hasAttr("id")) {
                    pageBreak.id(element.id());
                }
                remove(element);
            } else {
                if (before) {
                    add(element, false);
                }
                if (after) {
                    add(element, true);
                }
            }
        }
        for (Comment comment : body.nodeStream(Comment.class).toList()) {
            if (COMMENT.matcher(comment.getData().strip()).matches()) {
                add(comment, !startsParagraph(comment));
            }
        }
    }

    private static boolean forced(Map<String, String> style, String side) {
        return Stream.of("page-break-" + side, "break-" + side)
                .anyMatch(name -> FORCED.matcher(style.getOrDefault(name, "")).matches());
    }

    private static boolean isEmpty(Element element) {
        return element.is("div, p, span, br, hr")
                && element.text().replace('\u00A0', ' ').isBlank()
                && element.selectFirst("img, table") == null;
    }

    private static boolean startsParagraph(Node node) {
        return node.siblingIndex() == 0;
    }

    /** A page ends only between blocks, so a break in a paragraph, a heading or a table goes beside it. */
    private static Element add(Node place, boolean after) {
        Node block = place;
        for (Element outer = place.parentElement(); outer != null; outer = outer.parent()) {
            block = outer.is("p, pre, table, h1, h2, h3, h4, h5, h6") ? outer : block;
        }
        if (block instanceof Element item && item.nameIs("li")) {
            return (after ? item.appendElement("div") : item.prependElement("div")).addClass("page-break");
        }
        Element pageBreak = new Element("div").addClass("page-break");
        if (after) {
            block.after(pageBreak);
        } else {
            block.before(pageBreak);
        }
        return pageBreak;
    }

    private static void remove(Element element) {
        Element parent = element.parent();
        element.remove();
        if (parent != null && parent.nameIs("p") && isEmpty(parent)) {
            parent.remove();
        }
    }
}

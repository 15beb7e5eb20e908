package org.pecia.editing.markdown;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;

/** HTML without what no reader sees: Pecia's own attributes, their order, and the space between blocks. */
public final class ComparableHtml {
    private static final String BLOCK =
            "</?(?:p|li|[ou]l|blockquote|h[1-6]|hr|br|pre|table|t(?:head|body|r|h|d))\\b[^>]*>";

    private ComparableHtml() {}

    public static String of(String html) {
        return of(Jsoup.parseBodyFragment(html.replaceAll(" data-line=\"\\d+\"", ""))
                .body());
    }

    public static String of(Element body) {
        body.ownerDocument().outputSettings().prettyPrint(false);
        body.select("span[data-undefined], pre span, strong > strong").unwrap();
        body.selectNodes("::comment").remove();
        body.select("[data-line]").removeAttr("data-line");
        body.select("h1, h2, h3, h4, h5, h6").removeAttr("id");
        body.select("[dir]").removeAttr("dir");
        body.select("[title='']").removeAttr("title");
        body.select("li.task-list-item").removeAttr("class");
        body.select("input[type=checkbox]")
                .forEach(box -> box.replaceWith(new TextNode(box.hasAttr("checked") ? "☑" : "☐")));
        body.select("span.task").unwrap();
        for (Element element : body.select("a, img")) {
            element.attributes().asList().stream()
                    .sorted(Map.Entry.comparingByKey())
                    .forEach(attribute -> element.removeAttr(attribute.getKey())
                            .attr(attribute.getKey(), plain(attribute.getKey(), attribute.getValue())));
        }
        // Space counts in code, so there it is made visible.
        body.select("code")
                .forEach(code -> code.textNodes()
                        .forEach(text -> text.text(text.getWholeText()
                                .replace(' ', '·')
                                .replace('\n', '¶')
                                .replace('\t', '→'))));
        return body.html()
                .replaceAll("\\s+", " ")
                .replaceAll(" ?(" + BLOCK + ") ?", "$1")
                .strip();
    }

    /** An address is the same with and without percent signs. */
    private static String plain(String attribute, String value) {
        return attribute.equals("href") || attribute.equals("src")
                ? URLDecoder.decode(
                        value.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8)
                : value;
    }
}

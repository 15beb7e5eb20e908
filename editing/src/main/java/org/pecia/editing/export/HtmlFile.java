package org.pecia.editing.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.DocumentType;
import org.jsoup.nodes.Element;
import org.pecia.editing.Resources;
import org.pecia.editing.render.Rendering;

/** One HTML file with its styles and images inside. Its policy lets a browser run nothing and load nothing. */
final class HtmlFile {
    private HtmlFile() {}

    static byte[] write(Publication publication) {
        org.jsoup.nodes.Document page = requireNonNull(publication.body().ownerDocument());
        page.prependChild(new DocumentType("html", "", ""));
        Element head = page.head();
        head.appendElement("meta").attr("charset", "utf-8");
        head.appendElement("meta").attr("http-equiv", "Content-Security-Policy").attr("content", Rendering.POLICY);
        head.appendElement("meta").attr("name", "viewport").attr("content", "width=device-width, initial-scale=1");
        page.title(publication.title());
        head.appendElement("style")
                .appendChild(new DataNode(Resources.text("render/prose.css") + Resources.text("export/screen.css")));
        for (Element image : page.select("img")) {
            image.attr(
                    "src",
                    requireNonNull(publication.images().get(image.attr("src"))).dataUri());
        }
        return (page.outerHtml() + "\n").getBytes(UTF_8);
    }
}

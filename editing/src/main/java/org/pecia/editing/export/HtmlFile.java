package org.pecia.editing.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.DocumentType;
import org.jsoup.nodes.Element;
import org.pecia.editing.Resources;
import org.pecia.editing.image.Picture;
import org.pecia.editing.render.Rendering;

/** One HTML file with its styles and images inside. Its policy lets a browser run nothing and load nothing. */
final class HtmlFile {
    private HtmlFile() {}

    static byte[] write(Publication publication) {
        Element body = publication.body();
        head(body, publication.title(), Rendering.POLICY).appendElement("style").appendChild(new DataNode(styles()));
        showImages(body, publication.images(), Picture::dataUri);
        return bytes(body);
    }

    static String styles() {
        return Resources.text("render/prose.css")
                + Resources.text("export/common.css")
                + Resources.text("export/screen.css");
    }

    /** Fills the head that belongs to a body, and returns it. */
    static Element head(Element body, String title, String policy) {
        org.jsoup.nodes.Document page = requireNonNull(body.ownerDocument());
        page.prependChild(new DocumentType("html", "", ""));
        Element head = page.head();
        head.appendElement("meta").attr("charset", "utf-8");
        head.appendElement("meta").attr("http-equiv", "Content-Security-Policy").attr("content", policy);
        head.appendElement("meta").attr("name", "viewport").attr("content", "width=device-width, initial-scale=1");
        page.title(title);
        return head;
    }

    static void showImages(Element text, Images images, Function<Picture, String> address) {
        for (Element image : text.select("img")) {
            if (Images.isFormula(image)) {
                image.attr("style", Images.Size.of(image).css("em")).removeAttr("data-size");
            }
            image.attr("src", address.apply(images.of(image)));
        }
    }

    static byte[] bytes(Element body) {
        return (requireNonNull(body.ownerDocument()).outerHtml() + "\n").getBytes(UTF_8);
    }
}

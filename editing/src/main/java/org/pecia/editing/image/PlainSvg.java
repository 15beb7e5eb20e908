package org.pecia.editing.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** Rewrites what diagram tools leave to a browser, and JSVG would pass over: choices, labels in HTML, style sheets and a size in percent. */
final class PlainSvg {
    private static final Pattern FOR_A_BROWSER = Pattern.compile("<(switch|foreignObject|style)|light-dark\\(|%\"");

    private PlainSvg() {}

    static byte[] of(byte[] drawing) throws IOException {
        if (!FOR_A_BROWSER.matcher(new String(drawing, ISO_8859_1)).find()) {
            return drawing;
        }
        org.jsoup.nodes.Document file = Jsoup.parse(new ByteArrayInputStream(drawing), null, "", Parser.xmlParser());
        file.outputSettings().charset(UTF_8);
        Element svg = file.selectFirst("svg");
        if (svg == null) {
            return drawing;
        }
        // Some tools write the namespace as an entity, which is not expanded.
        svg.attr("xmlns", "http://www.w3.org/2000/svg").attr("xmlns:xlink", "http://www.w3.org/1999/xlink");
        if (svg.hasAttr("viewBox")
                && (svg.attr("width").endsWith("%") || svg.attr("height").endsWith("%"))) {
            svg.removeAttr("width").removeAttr("height");
        }
        SvgStyles.inline(svg);
        svg.select("switch").forEach(PlainSvg::choose);
        for (Element object : svg.select("foreignObject")) {
            SvgLabel.in(object).ifPresent(label -> object.after(label.draw()));
            object.remove();
        }
        return svg.outerHtml().getBytes(UTF_8);
    }

    /** Keeps the first alternative that can be drawn. */
    private static void choose(Element choice) {
        Optional<Element> chosen =
                choice.children().stream().filter(PlainSvg::applies).findFirst();
        choice.tagName("g").empty();
        chosen.ifPresent(choice::appendChild);
    }

    private static boolean applies(Element alternative) {
        if (alternative.normalName().equals("foreignobject")) {
            // A drawing's own substitute may be cut short, or only say that the label cannot be shown.
            Element substitute = alternative.nextElementSibling();
            return SvgLabel.in(alternative)
                    .filter(label -> substitute == null
                            || (!substitute.nameIs("image")
                                    && (label.isPlaced() || !substitute.text().equals(alternative.text()))))
                    .isPresent();
        }
        return !alternative.normalName().matches("title|desc|metadata")
                && !alternative.hasAttr("requiredExtensions")
                && (!alternative.hasAttr("systemLanguage")
                        || alternative.nextElementSibling() == null
                        || Arrays.stream(alternative.attr("systemLanguage").split(",", -1))
                                .anyMatch(language -> language.strip().matches("en(-.*)?")));
    }
}

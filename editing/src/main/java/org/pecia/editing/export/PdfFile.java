package org.pecia.editing.export;

import static java.util.Objects.requireNonNull;

import com.openhtmltopdf.bidi.support.ICUBidiReorderer;
import com.openhtmltopdf.bidi.support.ICUBidiSplitter;
import com.openhtmltopdf.bidi.support.ICUBreakers;
import com.openhtmltopdf.extend.FSTextBreaker;
import com.openhtmltopdf.outputdevice.helper.ExternalResourceControlPriority;
import com.openhtmltopdf.pdfboxout.PdfRendererBuilder;
import com.openhtmltopdf.util.XRLog;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.jsoup.helper.W3CDom;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.Resources;

/** Lays a publication out on A4 pages, with bookmarks. It loads nothing that is not in the publication. */
final class PdfFile {
    private static final int WIDTH = 620;
    private static final int HEIGHT = 860;
    /** Joiners and selectors between emoji, which no glyph stands for. */
    private static final Pattern UNDRAWN =
            Pattern.compile("[\\uFE0E\\uFE0F\\x{1F3FB}-\\x{1F3FF}]|\\u200D(?=\\p{So})|[\\p{Cc}&&[^\\n\\t]]");

    private PdfFile() {}

    static byte[] write(Publication publication, Progress progress) {
        XRLog.setLoggingEnabled(false);
        org.jsoup.nodes.Document page = prepare(publication);
        String text = page.body().wholeText();
        PdfRendererBuilder builder = new PdfRendererBuilder();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (PDDocument pdf = new PDDocument();
                PdfFonts fonts = new PdfFonts(builder, pdf, text)) {
            page.head()
                    .appendElement("style")
                    .appendChild(new DataNode(Resources.text("render/prose.css")
                            + Resources.text("export/print.css")
                            + fonts.choose(publication.warn())));
            builder.usePDDocument(pdf)
                    .withW3cDocument(new W3CDom().namespaceAware(false).fromJsoup(page), null)
                    .withProducer("Pecia")
                    .useExternalResourceAccessControl(
                            (uri, type) -> uri.startsWith("data:"),
                            ExternalResourceControlPriority.RUN_BEFORE_RESOLVING_URI)
                    .useUnicodeBidiSplitter(new ICUBidiSplitter.ICUBidiSplitterFactory())
                    .useUnicodeBidiReorderer(new ICUBidiReorderer())
                    .useUnicodeLineBreaker(new Breaker(progress, text.length()))
                    .useReplacementText("□")
                    .toStream(out)
                    .run();
            return out.toByteArray();
        } catch (IOException e) {
            throw PeciaException.cannot("make the PDF", e);
        }
    }

    private static org.jsoup.nodes.Document prepare(Publication publication) {
        org.jsoup.nodes.Document page = requireNonNull(publication.body().ownerDocument());
        page.title(publication.title());
        for (Element image : page.select("img")) {
            publication
                    .raster(image)
                    .ifPresent(raster -> image.attr(
                                    "style", "width: " + Publication.width(image, raster, WIDTH, HEIGHT) + "px")
                            .attr("src", raster.picture().dataUri())
                            .removeAttr("width"));
        }
        page.body()
                .nodeStream(TextNode.class)
                .forEach(node -> node.text(Normalizer.normalize(
                        UNDRAWN.matcher(node.getWholeText()).replaceAll("").replace("\t", "    "),
                        Normalizer.Form.NFC)));
        // Page numbers are placed rightly only in lines that run from left to right.
        page.select(".contents p").attr("dir", "ltr");
        // A table as wide as its longest words would run off the page.
        page.select("table").stream().filter(PdfFile::isWide).forEach(table -> table.addClass("wide"));
        Deque<Element> above =
                new ArrayDeque<>(List.of(page.head().appendElement("bookmarks").attr("level", "h0")));
        for (Element heading : page.select("body > :is(h1,h2,h3,h4,h5,h6)[id]")) {
            while (above.getLast().attr("level").compareTo(heading.normalName()) >= 0) {
                above.removeLast();
            }
            above.add(above.getLast()
                    .appendElement("bookmark")
                    .attr("level", heading.normalName())
                    .attr("name", heading.text())
                    .attr("href", "#" + heading.id()));
        }
        return page;
    }

    private static boolean isWide(Element table) {
        Map<Integer, Integer> longest = new HashMap<>();
        for (Element cell : table.select("td,th")) {
            longest.merge(
                    cell.elementSiblingIndex(),
                    Arrays.stream(cell.text().split("[\\s\\p{IsHan}]", -1))
                                    .mapToInt(String::length)
                                    .max()
                                    .orElse(0)
                            + 3,
                    Math::max);
        }
        return longest.values().stream().mapToInt(width -> width).sum() > 85;
    }

    /** Breaks lines by Unicode's rules. The layout calls nothing else of ours, so this is also where it reports and is stopped. */
    private static final class Breaker implements FSTextBreaker {
        private final FSTextBreaker lines = new ICUBreakers.ICULineBreaker(Locale.ROOT);
        private final Progress progress;
        private final double expected;
        private long seen;

        Breaker(Progress progress, int characters) {
            this.progress = progress;
            this.expected = 2.0 * characters + 1;
        }

        @Override
        public void setText(String text) {
            seen += text.length();
            progress.report(seen / (seen + expected));
            lines.setText(text);
        }

        @Override
        public int next() {
            return lines.next();
        }
    }
}

package org.pecia.editing.export;

import static java.util.Objects.requireNonNull;

import com.openhtmltopdf.bidi.support.ICUBidiReorderer;
import com.openhtmltopdf.bidi.support.ICUBidiSplitter;
import com.openhtmltopdf.bidi.support.ICUBreakers;
import com.openhtmltopdf.extend.FSTextBreaker;
import com.openhtmltopdf.outputdevice.helper.ExternalResourceControlPriority;
import com.openhtmltopdf.pdfboxout.PageSupplier;
import com.openhtmltopdf.pdfboxout.PdfRendererBuilder;
import com.openhtmltopdf.util.XRLog;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.jsoup.helper.W3CDom;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.Resources;

/** Lays a publication out on A4 pages, with bookmarks. It loads nothing that is not in the publication. */
final class PdfFile {
    private static final int PIECE = 2000;
    private static final int CHARACTERS_PER_PAGE = 2000;

    /** The share of the work that is done when the drawing starts. */
    private static final double LAID_OUT = 0.6;

    /** Joiners and selectors between emoji, which no glyph stands for. */
    private static final Pattern UNDRAWN =
            Pattern.compile("[\\uFE0E\\uFE0F\\x{1F3FB}-\\x{1F3FF}]|\\u200D(?=\\p{So})|[\\p{Cc}&&[^\\n\\t]]");

    private PdfFile() {}

    static byte[] write(Publication publication, Progress progress) {
        XRLog.setLoggingEnabled(false);
        Fitting.apply(publication, Paper.PDF, progress.between(0, 0.05));
        org.jsoup.nodes.Document page = prepare(publication);
        String text = page.body().wholeText();
        PdfRendererBuilder builder = new PdfRendererBuilder();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (PDDocument pdf = new PDDocument();
                PdfFonts fonts = new PdfFonts(builder, pdf, text)) {
            page.head()
                    .appendElement("style")
                    .appendChild(new DataNode(Resources.text("render/prose.css")
                            + Resources.text("export/common.css")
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
                    .useUnicodeLineBreaker(new Breaker(progress.between(0.05, LAID_OUT), text.length()))
                    .usePageSupplier(pages(progress.between(LAID_OUT, 1), text.length()))
                    .useReplacementText("□")
                    .toStream(out)
                    .run();
            return out.toByteArray();
        } catch (IOException e) {
            throw PeciaException.cannot("make the PDF", e);
        }
    }

    /** Makes the empty pages, which is where the drawing reports and is stopped. */
    private static PageSupplier pages(Progress progress, int characters) {
        double expected = (double) characters / CHARACTERS_PER_PAGE + 1;
        return (pdf, width, height, number, shadow) -> {
            progress.report(number / (number + expected / 2));
            PDPage page = new PDPage(new PDRectangle(width, height));
            pdf.addPage(page);
            return page;
        };
    }

    private static org.jsoup.nodes.Document prepare(Publication publication) {
        org.jsoup.nodes.Document page = requireNonNull(publication.body().ownerDocument());
        page.title(publication.title());
        for (Element image : page.select("img")) {
            Images.Size size = Images.Size.of(image);
            image.attr("style", size.css("px"))
                    .attr("src", publication.images().of(image).dataUri());
        }
        for (Element table : page.select("table")) {
            int width = 0;
            for (Element column : table.select("> colgroup > col")) {
                width += Integer.parseInt(column.attr("width"));
                column.attr("style", "width: " + column.attr("width") + "px");
            }
            table.attr("style", "width: " + width + "px");
            if (table.attr("dir").equals("rtl")) {
                mirror(table.attr("style", table.attr("style") + "; margin-left: " + table.attr("data-spare") + "px"));
            }
        }
        page.body()
                .nodeStream(TextNode.class)
                .forEach(node -> node.text(Normalizer.normalize(
                        UNDRAWN.matcher(node.getWholeText()).replaceAll("").replace("\t", "    "),
                        Normalizer.Form.NFC)));
        page.body()
                .nodeStream(TextNode.class)
                .filter(node -> node.getWholeText().length() > PIECE)
                .toList()
                .forEach(PdfFile::cut);
        // Page numbers are placed rightly only in lines that run from left to right.
        page.select(".contents p").attr("dir", "ltr");
        List<Element> above = new ArrayList<>(List.of(page.head().appendElement("bookmarks")));
        for (Entry entry : publication.outline()) {
            above.subList(Math.min(above.size(), entry.depth() + 1), above.size())
                    .clear();
            above.add(above.get(above.size() - 1)
                    .appendElement("bookmark")
                    .attr("name", entry.title())
                    .attr("href", "#" + entry.anchor()));
        }
        return page;
    }

    /** For each line, the layout copies all the rest of a text. So a long one is cut into pieces, after spaces if it has any. */
    private static void cut(TextNode node) {
        String text = node.getWholeText();
        Element pieces = new Element("span");
        for (int start = 0, end; start < text.length(); start = end) {
            end = Math.min(text.length(), start + PIECE);
            while (end < text.length()
                    && (Character.isLowSurrogate(text.charAt(end))
                            || (end < start + 2 * PIECE && !Character.isWhitespace(text.charAt(end - 1))))) {
                end++;
            }
            pieces.appendElement("span").appendChild(new TextNode(text.substring(start, end)));
        }
        node.replaceWith(pieces);
    }

    /** The layout sets columns from left to right, whichever way their text runs. */
    private static void mirror(Element table) {
        for (Element line : table.select("> colgroup, > * > tr")) {
            List<Element> places = new ArrayList<>(Tags.children(line));
            Collections.reverse(places);
            line.empty().appendChildren(places);
        }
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

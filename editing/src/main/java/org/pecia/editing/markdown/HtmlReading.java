package org.pecia.editing.markdown;

import com.vladsch.flexmark.html2md.converter.FlexmarkHtmlConverter;
import com.vladsch.flexmark.util.data.DataHolder;
import com.vladsch.flexmark.util.data.MutableDataSet;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.safety.Safelist;

/** Turns HTML from a clipboard into Markdown. */
final class HtmlReading {
    private static final String MEANINGFUL =
            "h1,h2,h3,h4,h5,h6,a[href],img,li,table,blockquote,b,strong,i,em,s,del,code";
    private static final DataHolder OPTIONS = new MutableDataSet()
            .set(FlexmarkHtmlConverter.SETEXT_HEADINGS, false)
            .set(FlexmarkHtmlConverter.UNORDERED_LIST_DELIMITER, '-')
            .set(FlexmarkHtmlConverter.THEMATIC_BREAK, "---")
            .set(FlexmarkHtmlConverter.TYPOGRAPHIC_QUOTES, false)
            .set(FlexmarkHtmlConverter.TYPOGRAPHIC_SMARTS, false)
            .set(FlexmarkHtmlConverter.OUTPUT_ATTRIBUTES_ID, false)
            .toImmutable();
    private static final Safelist KEPT = Safelist.relaxed()
            .addTags("del", "s", "hr")
            .removeTags("u", "span", "sub", "sup")
            .addProtocols("img", "src", "data")
            .addProtocols("a", "href", "#")
            .addAttributes("code", "class")
            .addAttributes("th", "align");

    private HtmlReading() {}

    /** Empty if the HTML says no more than its plain text, as that of a code editor does. */
    static Optional<String> markdown(String html) {
        Document page = Jsoup.parse(html);
        // Word processors write emphasis as styles, and one of them wraps everything in a <b> that is not bold.
        page.select("b[style~=font-weight: ?normal]").unwrap();
        emphasise(page, "font-weight: ?(bold|[6-9]00)", "strong");
        emphasise(page, "font-style: ?italic", "em");
        if (page.selectFirst(MEANINGFUL) == null) {
            return Optional.empty();
        }
        // A Markdown table needs a head.
        page.select("table:not(:has(th))").forEach(table -> {
            Element first = table.selectFirst("tr");
            if (first != null) {
                first.children().tagName("th");
            }
        });
        page.select("li > p:only-child").unwrap();
        String clean = Jsoup.clean(page.body().html(), "", KEPT, new Document.OutputSettings().prettyPrint(false));
        return Optional.of(
                FlexmarkHtmlConverter.builder(OPTIONS).build().convert(clean).strip());
    }

    private static void emphasise(Document page, String style, String tag) {
        Pattern wanted = Pattern.compile(style);
        page.select("span[style]").stream()
                .filter(span -> wanted.matcher(span.attr("style")).find() && span.hasText())
                .filter(span -> span.closest("h1,h2,h3,h4,h5,h6,pre,[style*=white-space: pre;]") == null)
                .forEach(span -> span.wrap("<" + tag + "></" + tag + ">"));
    }
}

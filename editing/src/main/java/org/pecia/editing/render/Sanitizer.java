package org.pecia.editing.render;

import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jsoup.safety.Cleaner;
import org.jsoup.safety.Safelist;

/** Leaves of a colleague's HTML only what formats text. No script, style, form or frame passes, and no other scheme. */
final class Sanitizer extends Safelist {
    private static final Pattern CLASSES = Pattern.compile("language-[\\w+#,.-]*|task( done)?|task-list-item"
            + "|math|placeholder|embed|page-break|callout-title|callout (note|tip|important|warning|caution)");

    private Sanitizer() {
        addTags("""
                a abbr b blockquote br caption cite code dd del details div dl dt em figcaption figure h1 h2 h3 h4 h5 h6 hr
                i img ins kbd li mark ol p pre q rp rt ruby s samp small span strike strong sub summary sup table tbody td
                tfoot th thead tr tt u ul var""".split("\\s"));
        addAttributes(":all", "id", "title", "lang", "dir", "align", "class", "data-line");
        addAttributes("a", "href", "name");
        addAttributes("img", "src", "alt", "width", "height");
        addAttributes("ol", "start");
        addAttributes("td", "colspan", "rowspan");
        addAttributes("th", "colspan", "rowspan");
        addAttributes("details", "open");
        addAttributes("sup", "data-note");
        addAttributes("span", "data-undefined");
    }

    static Element clean(String html) {
        org.jsoup.nodes.Document given = Jsoup.parseBodyFragment(PageBreaks.closed(html));
        PageBreaks.mark(given.body());
        given.select("img").forEach(ImageSizes::settle);
        given.select("center").attr("align", "center");
        given.select("article, aside, center, footer, header, main, nav, section")
                .tagName("div");
        org.jsoup.nodes.Document clean = new Cleaner(new Sanitizer()).clean(given);
        // The cleaner's copies still carry what jsoup has noted on the originals, such as their uncleaned children.
        clean.getAllElements().forEach(element -> element.attributes().remove("/jsoup.userdata"));
        clean.outputSettings().prettyPrint(false);
        clean.select("a[name]").forEach(anchor -> anchor.id(anchor.attr("name")).removeAttr("name"));
        return clean.body();
    }

    @Override
    public boolean isSafeAttribute(String tag, Element element, Attribute attribute) {
        String value = attribute.getValue();
        return super.isSafeAttribute(tag, element, attribute)
                && switch (attribute.getKey()) {
                    case "href" -> mayBeLinked(Address.of(value));
                    case "src" -> !(Address.of(value) instanceof Address.Forbidden);
                    case "class" -> CLASSES.matcher(value).matches();
                    case "colspan", "rowspan" -> value.matches("[1-9][0-9]?");
                    case "start", "data-line" -> value.matches("[0-9]{1,9}");
                    case "width", "height" -> value.matches("[1-9][0-9]{0,3}%?");
                    default -> true;
                };
    }

    private static boolean mayBeLinked(Address address) {
        return !(address instanceof Address.Forbidden || address instanceof Address.Inline);
    }
}

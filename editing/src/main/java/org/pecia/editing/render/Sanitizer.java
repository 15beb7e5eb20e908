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

    private static final Pattern SPAN = Pattern.compile("[1-9][0-9]?");
    private static final Pattern NUMBER = Pattern.compile("[0-9]{1,9}");
    private static final Pattern LENGTH = Pattern.compile("[1-9][0-9]{0,3}%?");
    private static final Cleaner CLEANER = new Cleaner(new Sanitizer());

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
        given.getAllElements().forEach(Sanitizer::simplify);
        org.jsoup.nodes.Document clean = CLEANER.clean(given);
        clean.outputSettings().prettyPrint(false);
        for (Element element : clean.getAllElements()) {
            // The cleaner's copies still carry what jsoup has noted on the originals, such as their uncleaned children.
            element.attributes().remove("/jsoup.userdata");
            if (element.nameIs("a") && element.hasAttr("name")) {
                element.id(element.attr("name")).removeAttr("name");
            }
        }
        return clean.body();
    }

    /** Keeps the meaning of what would not pass as it is. */
    private static void simplify(Element element) {
        switch (element.normalName()) {
            case "img" -> ImageSizes.settle(element);
            case "center" -> element.attr("align", "center").tagName("div");
            case "article", "aside", "footer", "header", "main", "nav", "section" -> element.tagName("div");
            default -> {}
        }
    }

    @Override
    public boolean isSafeAttribute(String tag, Element element, Attribute attribute) {
        String value = attribute.getValue();
        return super.isSafeAttribute(tag, element, attribute)
                && switch (attribute.getKey()) {
                    case "href" -> mayBeLinked(Address.of(value));
                    case "src" -> !(Address.of(value) instanceof Address.Forbidden);
                    case "class" -> CLASSES.matcher(value).matches();
                    case "colspan", "rowspan" -> SPAN.matcher(value).matches();
                    case "start", "data-line" -> NUMBER.matcher(value).matches();
                    case "width", "height" -> LENGTH.matcher(value).matches();
                    default -> true;
                };
    }

    private static boolean mayBeLinked(Address address) {
        return !(address instanceof Address.Forbidden || address instanceof Address.Inline);
    }
}

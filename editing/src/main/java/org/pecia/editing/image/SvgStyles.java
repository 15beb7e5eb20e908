package org.pecia.editing.image;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import org.jsoup.select.Selector;

/** Moves a drawing's style sheets into its elements, as JSVG knows no selector with more than one part. */
final class SvgStyles {
    /** Rules times elements. A drawing with more keeps its sheets. */
    private static final long MOST_MATCHES = 20_000_000;

    private static final Pattern SELECTOR = Pattern.compile("[\\w\\s#.>*\\[\\]=\"'^$-]{1,300}");
    private static final Pattern TAG = Pattern.compile("(^|[\\s>])[a-zA-Z]");
    private static final Pattern LIGHT_OR_DARK =
            Pattern.compile("light-dark\\(((?:[^(),]|\\([^()]*+\\))++),(?:[^()]|\\((?:[^()]|\\([^()]*+\\))*+\\))*+\\)");
    private static final String IMPORTANT = "!important";

    private record Rule(String selector, String declarations) {
        long specificity() {
            return 10_000 * selector.chars().filter(mark -> mark == '#').count()
                    + 100
                            * selector.chars()
                                    .filter(mark -> mark == '.' || mark == '[')
                                    .count()
                    + TAG.matcher(selector).results().count();
        }
    }

    private SvgStyles() {}

    static void inline(Element svg) {
        List<Rule> rules = new ArrayList<>();
        svg.select("style").forEach(sheet -> read(sheet.wholeText() + sheet.data(), rules));
        List<Element> all = svg.getAllElements();
        IdentityHashMap<Element, Map<String, String>> styles = new IdentityHashMap<>();
        if ((long) rules.size() * all.size() <= MOST_MATCHES) {
            svg.select("style").remove();
            rules.sort(Comparator.comparingLong(Rule::specificity));
            for (Rule rule : rules) {
                for (Element element : matches(svg, rule.selector())) {
                    declare(rule.declarations(), styles.computeIfAbsent(element, any -> new LinkedHashMap<>()));
                }
            }
        }
        for (Element element : all) {
            Map<String, String> style = styles.getOrDefault(element, new LinkedHashMap<>());
            declare(element.attr("style"), style);
            if (!style.isEmpty()) {
                element.attr(
                        "style",
                        style.entrySet().stream()
                                .map(entry -> entry.getKey() + ":"
                                        + entry.getValue()
                                                .replace(IMPORTANT, "")
                                                .strip())
                                .collect(Collectors.joining(";")));
            }
        }
    }

    /** What an element's own style, or else its attribute, gives a property. Empty if neither does. */
    static String value(Element element, String property) {
        Map<String, String> style = new LinkedHashMap<>();
        declare(element.attr("style"), style);
        return style.getOrDefault(property, element.attr(property));
    }

    private static List<Element> matches(Element svg, String selector) {
        try {
            return svg.select(selector);
        } catch (Selector.SelectorParseException | IllegalArgumentException e) {
            return List.of();
        }
    }

    /** Passes over rules for other media, animations and states such as hovering. */
    private static void read(String sheet, List<Rule> rules) {
        int depth = 0;
        int start = 0;
        String selectors = "";
        for (int i = 0; i < sheet.length(); i++) {
            char mark = sheet.charAt(i);
            if (sheet.startsWith("/*", i)) {
                int end = sheet.indexOf("*/", i + 2);
                i = end < 0 ? sheet.length() : end + 1;
                start = depth == 0 ? i + 1 : start;
            } else if (mark == ';' && depth == 0) {
                start = i + 1;
            } else if (mark == '{' && depth++ == 0) {
                selectors = sheet.substring(start, i).strip();
                start = i + 1;
            } else if (mark == '}' && depth > 0 && --depth == 0) {
                String declarations = sheet.substring(start, i).replaceAll("/\\*[^*]*+\\*/", "");
                for (String selector : selectors.split(",", -1)) {
                    if (!selectors.startsWith("@") && SELECTOR.matcher(selector).matches()) {
                        rules.add(new Rule(selector.strip(), declarations));
                    }
                }
                start = i + 1;
            }
        }
    }

    private static void declare(String declarations, Map<String, String> style) {
        for (String declaration : declarations.split(";", -1)) {
            int colon = declaration.indexOf(':');
            if (colon > 0) {
                String value = LIGHT_OR_DARK
                        .matcher(declaration.substring(colon + 1).strip())
                        .replaceAll("$1");
                if (!value.contains("var(")) {
                    style.merge(
                            declaration.substring(0, colon).strip().toLowerCase(Locale.ROOT),
                            value,
                            (old, fresh) -> old.endsWith(IMPORTANT) && !fresh.endsWith(IMPORTANT) ? old : fresh);
                }
            }
        }
    }
}

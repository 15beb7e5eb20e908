package org.pecia.editing.render;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jsoup.nodes.Element;

/** Reads a style attribute. */
final class Styles {
    private Styles() {}

    /** The values by property, all in lower case. */
    static Map<String, String> of(Element element) {
        Map<String, String> values = new HashMap<>();
        for (String declaration : element.attr("style").toLowerCase(Locale.ROOT).split(";", -1)) {
            String[] parts = declaration.split(":", 2);
            if (parts.length == 2) {
                values.put(parts[0].strip(), parts[1].replace("!important", "").strip());
            }
        }
        return values;
    }
}

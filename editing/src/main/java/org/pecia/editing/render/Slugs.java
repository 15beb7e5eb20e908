package org.pecia.editing.render;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Makes anchors of a document's titles, in their order, as GitHub does. No two are the same. */
public final class Slugs {
    private static final Pattern NOT_IN_SLUG = Pattern.compile("[^\\p{L}\\p{M}\\p{N} _-]");

    private final Set<String> taken;
    private final Set<String> reserved;
    private final Map<String, Integer> twins = new HashMap<>();

    /** {@code chosen} are the names that the writer gave, which go before any that is made from a title. */
    public Slugs(Set<String> chosen) {
        taken = new HashSet<>(chosen);
        reserved = new HashSet<>(chosen);
    }

    public String of(String title) {
        String slug = NOT_IN_SLUG.matcher(plain(title)).replaceAll("").replace(' ', '-');
        return unique(slug.isEmpty() ? "section" : slug);
    }

    String chosen(String name) {
        return reserved.remove(name) ? name : unique(name);
    }

    static String plain(String title) {
        return Normalizer.normalize(title, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    private String unique(String slug) {
        String anchor = slug;
        while (!taken.add(anchor)) {
            anchor = slug + "-" + twins.merge(slug, 1, Integer::sum);
        }
        return anchor;
    }
}

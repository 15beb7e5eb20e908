package org.pecia.editing.render;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives each heading of a document an anchor of its own, as GitHub does, and knows the section of every anchor. */
final class Anchors {
    private static final Pattern NOT_IN_SLUG = Pattern.compile("[^\\p{L}\\p{M}\\p{N} _-]");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}_-]+");

    private final Map<String, Integer> sections = new HashMap<>();
    private final Map<String, String> byWords = new HashMap<>();
    private final List<List<String>> headings = new ArrayList<>();

    Anchors(List<Survey> surveys, Footnotes footnotes) {
        // A name that the writer chose goes before one that is made from a title.
        Set<String> reserved = new HashSet<>();
        surveys.forEach(
                survey -> survey.headings().forEach(heading -> heading.name().ifPresent(reserved::add)));
        Map<String, Integer> twins = new HashMap<>();
        for (int index = 0; index < surveys.size(); index++) {
            List<String> own = new ArrayList<>();
            for (Survey.Heading heading : surveys.get(index).headings()) {
                String slug = heading.name().orElseGet(() -> slug(heading.title()));
                String anchor = slug;
                while ((reserved.contains(anchor) && !heading.name().equals(Optional.of(anchor)))
                        || sections.putIfAbsent(anchor, index) != null) {
                    anchor = slug + "-" + twins.merge(slug, 1, Integer::sum);
                }
                own.add(anchor);
                byWords.putIfAbsent(words(heading.title()), anchor);
            }
            headings.add(own);
        }
        byWords.remove("");
        for (int i = 0; i < footnotes.all().size(); i++) {
            sections.put(Rendering.CITATION + (i + 1), footnotes.all().get(i).reader());
        }
        for (int index = 0; index < surveys.size(); index++) {
            for (String anchor : surveys.get(index).anchors()) {
                sections.putIfAbsent(anchor, index);
            }
        }
    }

    /** In the order of {@link Survey#headings}. */
    List<String> ofHeadings(int section) {
        return headings.get(section);
    }

    String resolve(String anchor) {
        if (sections.containsKey(anchor)) {
            return anchor;
        }
        // A wiki link may name the headings above as well: "Setup#Linux".
        String last = anchor.substring(anchor.lastIndexOf('#') + 1);
        return Optional.of(anchor.toLowerCase(Locale.ROOT))
                .filter(sections::containsKey)
                .or(() -> Stream.of(anchor, last)
                        .flatMap(title -> Stream.ofNullable(byWords.get(words(title))))
                        .findFirst())
                .orElse(anchor);
    }

    Optional<Integer> section(String anchor) {
        return Optional.ofNullable(sections.get(anchor));
    }

    private static String slug(String title) {
        String slug = NOT_IN_SLUG.matcher(plain(title)).replaceAll("").replace(' ', '-');
        return slug.isEmpty() ? "section" : slug;
    }

    private static String words(String title) {
        return BETWEEN_WORDS.matcher(plain(title)).replaceAll(" ").strip();
    }

    private static String plain(String title) {
        return Normalizer.normalize(title, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}

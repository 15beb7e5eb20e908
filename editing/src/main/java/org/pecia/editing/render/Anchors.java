package org.pecia.editing.render;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives each heading of a document an anchor of its own, as GitHub does, and knows the section of every anchor. */
final class Anchors {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}_-]+");

    private final Map<String, Integer> sections = new HashMap<>();
    private final Map<String, String> byWords = new HashMap<>();
    private final List<List<String>> headings = new ArrayList<>();

    Anchors(List<Survey> surveys, Footnotes footnotes) {
        Slugs slugs = new Slugs(surveys.stream()
                .flatMap(survey -> survey.headings().stream())
                .flatMap(heading -> heading.name().stream())
                .collect(Collectors.toSet()));
        for (int index = 0; index < surveys.size(); index++) {
            List<String> own = new ArrayList<>();
            for (Survey.Heading heading : surveys.get(index).headings()) {
                String anchor = heading.name().map(slugs::chosen).orElseGet(() -> slugs.of(heading.title()));
                sections.put(anchor, index);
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

    private static String words(String title) {
        return BETWEEN_WORDS.matcher(Slugs.plain(title)).replaceAll(" ").strip();
    }
}

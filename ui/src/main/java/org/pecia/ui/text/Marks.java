package org.pecia.ui.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.find.Query;
import org.pecia.editing.markdown.Highlight;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.spelling.Speller;
import org.pecia.editing.text.Emoji;
import org.pecia.ui.Appearance;

/**
 * What an area marks besides the syntax.
 *
 * @param lines a style class for some whole lines
 * @param accepted the words that the speller lets pass
 */
record Marks(
        Map<Integer, String> lines,

        @Nullable Query found,
        @Nullable Speller speller,
        Set<String> accepted) {
    /** JavaFX finds a system's fonts for Chinese and Japanese, but not always for Korean. */
    private static final Pattern HANGUL = Pattern.compile("[\\uAC00-\\uD7A3]+");

    static final Marks NONE = new Marks(Map.of(), null, null, Set.of());

    /** Blocks. A word that ends where the writer is typing is not yet misspelt. */
    List<Highlight> in(String text, List<Anchor> commented, MarkdownParser parser, int typingAt) {
        List<Highlight> syntax = parser.highlights(text);
        List<Highlight> all = new ArrayList<>(syntax);
        commented.forEach(passage -> passage.in(text)
                .ifPresent(place -> all.add(new Highlight(place.start(), place.end(), Highlight.Kind.COMMENTED))));
        Emoji.ONE
                .matcher(text)
                .results()
                .forEach(emoji -> all.add(new Highlight(emoji.start(), emoji.end(), Highlight.Kind.EMOJI)));
        HANGUL.matcher(text).results().forEach(word -> {
            Appearance.loadCjkFont();
            all.add(new Highlight(word.start(), word.end(), Highlight.Kind.HANGUL));
        });
        if (speller != null) {
            speller.check(text, syntax, accepted).stream()
                    .filter(word -> word.end() != typingAt)
                    .forEach(all::add);
        }
        if (found != null) {
            found.in(text).forEach(place -> all.add(new Highlight(place.start(), place.end(), Highlight.Kind.FOUND)));
        }
        return all;
    }
}

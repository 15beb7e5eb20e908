package org.pecia.ui.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.find.Query;
import org.pecia.editing.markdown.Highlight;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Syntax;
import org.pecia.editing.render.CodeColours;
import org.pecia.editing.render.HtmlWidgets;
import org.pecia.editing.spelling.Speller;
import org.pecia.editing.text.Emoji;

/**
 * What an area marks besides the syntax.
 *
 * @param lines a style class for some whole lines
 * @param accepted the words that the speller lets pass
 * @param links the addresses that the document defines, by label
 */
record Marking(
        Map<Integer, String> lines,
        @Nullable Query found,
        @Nullable Speller speller,
        Set<String> accepted,
        Map<String, String> links) {
    static final Marking NONE = new Marking(Map.of(), null, null, Set.of(), Map.of());

    /** A text's syntax, and all else that is to be highlighted in it. */
    record Read(Syntax syntax, List<Highlight> marked) {}

    Marking withLines(Map<Integer, String> others) {
        return new Marking(others, found, speller, accepted, links);
    }

    Marking finding(@Nullable Query query) {
        return new Marking(lines, query, speller, accepted, links);
    }

    Marking spelling(@Nullable Speller other, Set<String> words) {
        return new Marking(lines, found, other, words, links);
    }

    Marking linking(Map<String, String> others) {
        return new Marking(lines, found, speller, accepted, others);
    }

    /** Blocks. Text that cannot be parsed stays plain. */
    Read read(String text, boolean atStart, MarkdownParser parser) {
        try {
            Syntax syntax = HtmlWidgets.added(text, parser.syntax(text, atStart, links));
            List<Highlight> all = new ArrayList<>(CodeColours.words(text, syntax.lines()));

            Emoji.ONE
                    .matcher(text)
                    .results()
                    .forEach(emoji -> all.add(new Highlight(emoji.start(), emoji.end(), Highlight.Kind.EMOJI)));
            if (speller != null) {
                all.addAll(speller.check(text, syntax.highlights(), accepted));
            }
            if (found != null) {
                found.in(text)
                        .forEach(place -> all.add(new Highlight(place.start(), place.end(), Highlight.Kind.FOUND)));
            }
            return new Read(syntax, all);
        } catch (PeciaException e) {
            return new Read(Syntax.plain(text), List.of());
        }
    }
}

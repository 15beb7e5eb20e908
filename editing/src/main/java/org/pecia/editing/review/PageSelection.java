package org.pecia.editing.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.VisibleText;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.merge.Diff;

/** Words that are selected in a rendered section, with all that the section shows before and after them. */
public record PageSelection(SectionText section, String before, String words, String after) {
    private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\p{M}\\p{N}]++|[^\\s\\p{Z}]");

    /**
     * The same words in the section's source, with the marks that stand between them. The whole section is compared, so
     * words that occur twice are found in the right place. Empty if half of them or more are not there. Blocks.
     */
    public Optional<Anchor> inSource(MarkdownParser parser) {
        VisibleText visible = VisibleText.of(section.text(), parser);
        List<MatchResult> shown = tokens(before + words + after);
        List<MatchResult> written = tokens(visible.text());
        int start = before.length();
        int end = start + words.length();
        List<Integer> found = new ArrayList<>();
        Diff.forEachCommon(texts(shown), texts(written), (onPage, inText) -> {
            MatchResult token = shown.get(onPage);
            int shift = written.get(inText).start() - token.start();
            for (int at = Math.max(start, token.start()); at < Math.min(end, token.end()); at++) {
                found.add(visible.inSource(at + shift));
            }
        });
        int selected = texts(tokens(words)).stream().mapToInt(String::length).sum();
        return 2 * found.size() <= selected
                ? Optional.empty()
                : Optional.of(new Anchor(section.text(), found.get(0), found.get(found.size() - 1) + 1));
    }

    private static List<MatchResult> tokens(String text) {
        return TOKEN.matcher(text).results().toList();
    }

    private static List<String> texts(List<MatchResult> tokens) {
        return tokens.stream().map(MatchResult::group).toList();
    }
}

package org.pecia.editing.save;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.markdown.Headings;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.text.Lines;

/** Finds what a text needs at its edges, so that it parses among its neighbours as it does alone, and they as before. */
public final class Seams {
    /** All that a save may add at the end of a text, the shortest first. */
    public static final List<String> PADDINGS = List.of("", "\n", "\n\n");

    private final MarkdownParser parser;

    public Seams(MarkdownParser parser) {
        this.parser = parser;
    }

    /** A blank line, if the text would otherwise run into the end of the previous section, and the stored text did not. */
    String before(SectionText previous, String text, String stored) {
        return !previous.text().endsWith("\n\n") && runsInto(previous, text) && !runsInto(previous, stored) ? "\n" : "";
    }

    private boolean runsInto(SectionText previous, String text) {
        List<Integer> alone = Stream.concat(
                        offsets(previous.text(), 0, true),
                        offsets(text, previous.text().length(), false))
                .toList();
        return !offsets(previous.text() + text, 0, true).toList().equals(alone);
    }

    /** Whether a stored text starts with a heading where it stands. One that an earlier parser has cut may not. */
    boolean startsSection(SectionText previous, String stored) {
        int start = previous.text().length();
        return offsets(previous.text() + stored, -start, true)
                .anyMatch(offset -> offset >= 0
                        && offset <= stored.length() - stored.stripLeading().length());
    }

    /** The fewest line ends after which the next section still starts where it did. Empty if none will do. */
    public Optional<String> after(String text, String next) {
        String probed = probed(next);
        return padding(text, probed, offsets(probed, 0, false).toList());
    }

    /** The same for a text that replaces a stored one. It need not keep the headings that the stored one hides already. */
    Optional<String> after(String text, String next, String stored) {
        return after(text, next).or(() -> {
            String probed = probed(next);
            return padding(
                    text,
                    probed,
                    offsets(stored + probed, -stored.length(), true)
                            .filter(offset -> offset >= 0)
                            .toList());
        });
    }

    /** If an earlier parser has cut a section that has no heading today, this one stands for the heading after it. */
    private static String probed(String next) {
        return Headings.opens(next) && next.startsWith("#") ? next : Lines.ended(next) + "\n# x\n";
    }

    private Optional<String> padding(String text, String next, List<Integer> headings) {
        return PADDINGS.stream()
                .filter(padding -> Lines.ended(text + padding).equals(text + padding))
                .filter(padding -> offsets(text + padding + next, -text.length() - padding.length(), true)
                        .collect(Collectors.toSet())
                        .containsAll(headings))
                .findFirst();
    }

    private Stream<Integer> offsets(String text, int shift, boolean atStart) {
        return parser.headings(text, atStart).stream().map(heading -> heading.offset() + shift);
    }
}

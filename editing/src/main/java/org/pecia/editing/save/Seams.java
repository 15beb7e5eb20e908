package org.pecia.editing.save;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.markdown.Heading;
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

    /** A blank line, if the text would otherwise run into the end of the previous section. */
    String before(SectionText previous, String text) {
        List<Integer> alone = Stream.concat(
                        offsets(previous.text(), 0, true),
                        offsets(text, previous.text().length(), false))
                .toList();
        return offsets(previous.text() + text, 0, true).toList().equals(alone) ? "" : "\n";
    }

    /** The fewest line ends after which the next section still starts where it did. Empty if none will do. */
    public Optional<String> after(String text, String next) {
        List<Heading> own = parser.headings(next, false);
        for (String padding : PADDINGS) {
            String padded = text + padding;
            if (!Lines.ended(padded).equals(padded)) {
                continue;
            }
            List<Integer> expected = own.stream()
                    .map(heading -> padded.length() + heading.offset())
                    .toList();
            if (offsets(padded + next, 0, true).toList().containsAll(expected)) {
                return Optional.of(padding);
            }
        }
        return Optional.empty();
    }

    private Stream<Integer> offsets(String text, int shift, boolean atStart) {
        return parser.headings(text, atStart).stream().map(heading -> heading.offset() + shift);
    }
}

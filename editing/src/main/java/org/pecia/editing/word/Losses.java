package org.pecia.editing.word;

import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.pecia.editing.text.Storable;

/** Counts what Markdown cannot hold, so that each kind is named once. */
final class Losses {
    enum Kind {
        TRACKED("Tracked changes were accepted"),
        COMMENT("Comments were left out"),
        MARGIN("Page headers and footers were left out"),
        HIDDEN("Hidden text was left out"),
        PROMPT("The prompts of empty form fields were left out"),
        CONTENTS("The table of contents was left out, as Pecia makes its own"),
        HEADING_NUMBER("The automatic numbers of headings were left out, as Pecia numbers sections itself"),
        LETTERS("List items with letters, Roman numerals or labels got plain numbers"),
        DEPTH("Headings below level 6 and list items below level 9 were moved up"),
        COLOUR("Text colours were left out"),
        TEXT_BOX("Text boxes became paragraphs after the one that they were tied to"),
        CHART("Charts were left out"),
        DIAGRAM("SmartArt diagrams were left out, but for their words"),
        SHAPE("Drawn shapes were left out"),
        OBJECT("Embedded objects and files were left out"),
        SYMBOL("Characters of symbol fonts were left out"),
        NOTE("Footnote marks without a note were left out"),
        LINK("Links to missing bookmarks, or to anything but the web, mail and relative paths, became plain text");

        private final String sentence;

        Kind(String sentence) {
            this.sentence = sentence;
        }
    }

    /** These come in pieces, whose number would tell the writer nothing. */
    private static final Set<Kind> UNCOUNTED =
            Set.of(Kind.TRACKED, Kind.MARGIN, Kind.HIDDEN, Kind.CONTENTS, Kind.COLOUR);

    private final Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
    private final Set<String> images = new LinkedHashSet<>();

    void add(Kind kind) {
        counts.merge(kind, 1, Integer::sum);
    }

    void image(String reason) {
        images.add(Storable.mend("An image was left out: " + reason).replaceAll("\\p{Cc}", " "));
    }

    void report(Consumer<String> warn) {
        counts.forEach(
                (kind, count) -> warn.accept(kind.sentence + (UNCOUNTED.contains(kind) ? "." : " (" + count + ").")));
        images.forEach(warn);
    }
}

package org.pecia.app.bench;

import java.util.List;
import org.pecia.editing.Corpus;
import org.pecia.editing.markdown.Heading;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.text.TextFile;

/** The benchmarks' documents. */
public final class Documents {
    /** A section of 1.5 KB: prose with some markup, and a list. */
    public static final String SECTION = "## Plan\n\n"
            + "We launch on *Monday*, with a [short note](https://example.org/note) to everybody who asked for one, and `nothing else` changes until then.\n\n"
                    .repeat(10)
            + "- Write the note\n- Send it\n\nRound 0 ends here.\n\n";

    private Documents() {}

    /** 26 KB. */
    public static String small() {
        return TextFile.read(Corpus.file("docs/shell-novice-loops.md"), null).text();
    }

    /** 961 KB. */
    public static String large() {
        return TextFile.read(Corpus.file("docs/angularjs-changelog.md"), null).text();
    }

    /** The document with a section put in before a heading near its middle. */
    public static String with(String section, String document) {
        List<Heading> headings = new MarkdownParser().headings(document, true);
        int middle = headings.get(headings.size() / 2).offset();
        return document.substring(0, middle) + section + document.substring(middle);
    }
}

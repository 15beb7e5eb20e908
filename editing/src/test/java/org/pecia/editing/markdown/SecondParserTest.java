package org.pecia.editing.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Compares sections and HTML with those of commonmark-java, on random texts without Pecia's dialects. */
class SecondParserTest {
    static final String[] PREFIXES = {
        "", "", "", "", "", "", " ", "  ", "   ", "    ", "\t", "> ", ">", "- ", "* ", "1. ", "2) ", "  - "
    };
    static final String[] LINES = {
        "", "", "", "text", "text", "# h", "## h ##", "#", "===", "---", "-", "***", "```", "~~~ a`b", "````", "<div>",
        "</div>", "<br>", "<!--", "-->", "<pre>", "</pre>", "[r]: /u", "'title'", "[r]", "1."
    };
    static final String[] ROWS = {
        "| a | b |\n|---|:-:|",
        "| a | b |\n|---|:-:|",
        "| c | d |",
        "c | `d \\| e` | f",
        "| c |",
        "",
        "---",
        "# h",
        "> # q",
        "- # i",
        "```\n```",
        "***",
        "text\na | b\n--: | --"
    };
    static final String[] WORDS = {
        "*",
        "*",
        "**",
        "***",
        "_",
        "__",
        "`",
        "``",
        " ",
        " ",
        " ",
        "a",
        "b",
        ".",
        "\\",
        "\\*",
        "[",
        "]",
        "](/u)",
        "](<u v> 't')",
        "[r]",
        "[no]",
        "[]",
        "![",
        "(",
        ")",
        "<b>",
        "</b>",
        "<!-- c -->",
        "<x:yz>",
        "&amp;",
        "\nc",
        "  \nc"
    };

    /**
     * The HTML differs for a tab in or after an indented fence, where Pecia does as GitHub does, and for a list below an empty item
     * and a blank line, which Pecia puts into that item.
     */
    private static final Pattern KNOWN_TO_DIFFER = Pattern.compile(
            "(?:```|~~~)[^\n]*\t|[ \t](?:```|~~~)[^\t]*\t|[-*.)]\n(?:[ >]*\n)+[ \t>]+(?:[-*]|\\d[.)])\\s");

    private static final List<Extension> TABLES = List.of(TablesExtension.create());
    private static final Parser OTHER = Parser.builder()
            .extensions(TABLES)
            .includeSourceSpans(IncludeSourceSpans.BLOCKS)
            .build();
    private static final HtmlRenderer OTHER_HTML =
            HtmlRenderer.builder().extensions(TABLES).build();
    private static final MarkdownParser PARSER = new MarkdownParser();

    @Property(tries = 1000, seed = "11")
    void blocksAreTheSame(@ForAll long seed) {
        assertAgreement(blocks(new Random(seed)));
    }

    @Property(tries = 300, seed = "12")
    void tablesAreTheSame(@ForAll long seed) {
        assertAgreement(tables(new Random(seed)));
    }

    @Property(tries = 1000, seed = "13")
    void inlinesAreTheSame(@ForAll long seed) {
        assertAgreement(inlines(new Random(seed)));
    }

    static String blocks(Random random) {
        StringBuilder text = new StringBuilder();
        for (int lines = 1 + random.nextInt(7); lines > 0; lines--) {
            text.append((some(PREFIXES, 1 + random.nextInt(2), "", random) + some(LINES, 1, "", random))
                            .stripTrailing())
                    .append('\n');
        }
        return text.toString();
    }

    static String tables(Random random) {
        return some(ROWS, 1 + random.nextInt(6), "\n", random) + "\n";
    }

    static String inlines(Random random) {
        return "x " + some(WORDS, 1 + random.nextInt(12), "", random).replaceAll("\\[(?=\\[)", "[ ") + "\n\n[r]: /u\n";
    }

    private static String some(String[] choices, int count, String between, Random random) {
        return random.ints(count, 0, choices.length).mapToObj(i -> choices[i]).collect(Collectors.joining(between));
    }

    static void assertAgreement(String text) {
        Node tree = OTHER.parse(text);
        List<Integer> levels = new ArrayList<>();
        for (Node block = tree.getFirstChild(); block != null; block = block.getNext()) {
            if (block instanceof org.commonmark.node.Heading heading) {
                levels.add(heading.getLevel());
            }
        }
        assertThat(PARSER.headings(text, false)).as(text).map(Heading::level).isEqualTo(levels);
        if (KNOWN_TO_DIFFER.matcher(text).find()) {
            return;
        }
        assertThat(ComparableHtml.of(PARSER.html(text, "", 0)))
                .as(text)
                .isEqualTo(ComparableHtml.of(OTHER_HTML.render(tree)));
    }
}

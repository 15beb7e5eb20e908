package org.pecia.editing.markdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.text.Limits;

/** What flexmark alone gets wrong, and the limits. */
class GfmTest {
    private final MarkdownParser parser = new MarkdownParser();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "| Item | Price |\n| --- | --- |\n| Tea | 3 |\n---\n",
                "Item | Price\n--- | ---\nTea | 3\n-----  \n",
                "Prices:\n| Item | Price |\n|:-|-:|\n| Tea | 3 |\n  ---\n",
                "| Item | Price |\n|-|-|\nTea\n---\n",
                "| Item | Tea |\n|-|-|\n---\n"
            })
    void aTableAboveARuleStaysATable(String table) {
        String text = "# Prices\n\n" + table + "\nAfter the rule.\n";

        assertThat(parser.split(text)).containsExactly(new Piece(1, "Prices", text));
        assertThat(html(text).select("table:contains(Tea) + hr + p").text()).isEqualTo("After the rule.");
        assertThat(parser.syntax(text, true, Map.of()).lines())
                .map(line -> line.shape().type())
                .containsSubsequence(Shape.Type.HEADING, Shape.Type.TABLE_HEAD, Shape.Type.RULE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "- Run this:\n  ```\n  make\n\n",
                "1. ~~~sh\n   make\n",
                "> ```\n> make\n",
                "> - ```\n>   make\n\n",
                "- [ ] Run:\n\t```\n\tmake\n",
                "!!! note\n    ```\n    make\n\n"
            })
    void anOpenFenceEndsWithItsContainer(String container) {
        for (String heading : List.of("# Next\n", "Next\n====\n")) {
            String text = "# Steps\n\n" + container + heading;

            assertThat(parser.split(text)).map(Piece::title).containsExactly("Steps", "Next");
            assertThat(html(text).select("body > h1").eachText()).containsExactly("Steps", "Next");
            assertThat(html(text).selectFirst("pre").wholeText().stripTrailing())
                    .isEqualTo("make");
        }
    }

    @Test
    void aFootnoteEndsInTheSamePlaceForSectionsAndHtml() {
        String text = "[^a]: A note\n---\n\n[^b]: See [c]: d\n\n\t# Inside\n";

        assertThat(parser.split(text)).containsExactly(new Piece(0, "", text));
        assertThat(html(text).children()).map(Element::tagName).containsExactly("hr");
        assertThat(parser.definitionsIn(text).notes())
                .map(Definitions.Note::label)
                .containsExactly("a", "b");
    }

    @Test
    void aBarInACellIsWrittenWithABackslashEvenInCode() {
        Element body = html("| `a \\| b` | c |\n|-|-|\n| **`\\|\\|`** <i title=\"\\|\">\\|</i> | `x | y` |\n\n`\\|`\n");

        assertThat(body.select("code").eachText()).containsExactly("a | b", "||", "\\|");
        assertThat(body.select("td").eachText()).containsExactly("|| |", "`x");
        assertThat(body.select("i").attr("title")).isEqualTo("|");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            a[0][next](b.md)            → a[0]<a href="b.md">next</a>
            [][o][                      → [][o][
            https://a.org/__init__.py.  → <a href="https://a.org/__init__.py">https://a.org/__init__.py</a>.
            _a@b.org_                   → <em><a href="mailto:a@b.org">a@b.org</a></em>
            a:b *c:d* :smile:           → a:b <em>c:d</em> 😄
            Set the <title> of it       → Set the &lt;title&gt; of it
            """)
    void aLineKeepsAllItsWords(String line, String html) {
        assertThat(ComparableHtml.of(html(line))).isEqualTo("<p>" + html + "</p>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"> *a* `b`\n", "- ```\n|  a\n", "    a\n", "> <div>\n|> a\n", "- a\n|  b  \n", " a\n|1\n|===\n"})
    void aLongBlockIsReadAsAShortOneIs(String pattern) {
        String[] parts = pattern.split("\\|", -1);
        String line = parts[Math.min(1, parts.length - 1)];

        SecondParserTest.assertAgreement(parts[0] + line.repeat(300) + (parts.length > 2 ? parts[2] : "") + "\nEnd.\n");
    }

    @Test
    void thePageFindsThePlacesInALongQuote() {
        String text = "> *a* `b`\n".repeat(300) + "\n- ```\n" + "  c\n".repeat(300);
        Syntax syntax = parser.syntax(text, true, Map.of());

        assertThat(syntax.inlines())
                .hasSize(600)
                .map(inline -> text.substring(inline.start(), inline.end()))
                .containsOnly("*a*", "`b`");
        assertThat(syntax.lines())
                .filteredOn(line -> line.shape().type() == Shape.Type.CODE)
                .hasSize(300);
    }

    @Test
    void emphasisBeyondTheLimitIsText() {
        Element body = html("*a _a ".repeat(50) + "b" + " a_ a*".repeat(50));

        assertThat(body.select("em")).hasSize(Limits.EMPHASIS);
        assertThat(body.text()).startsWith("*a _a *a").endsWith("a* a_ a*");
    }

    @Test
    void nestingBeyondTheLimitIsRefusedByItsLine() {
        assertThatCode(() -> Limits.checkNesting(list(200) + list(200))).doesNotThrowAnyException();
        assertThatCode(() -> Limits.checkNesting("```\n" + list(300) + "```\n" + "- ".repeat(300)))
                .doesNotThrowAnyException();
        assertThat(html(list(200)).select("li")).hasSize(200);
        for (String deep :
                List.of(list(2000), list(201).replace("  ", "\t"), "\n".repeat(200) + "> - ".repeat(101) + "a")) {
            assertThatThrownBy(() -> Limits.checkNesting(deep))
                    .hasMessage("Line 201 nests more than 200 quotes or lists.");
        }
    }

    @Test
    void aSectionThatIsTooLargeToFormatSaysWhyAndIsStillCut() {
        String table = "|a".repeat(1000) + "\n" + "|-".repeat(1000) + "\n" + "b\n".repeat(500);

        assertThatThrownBy(() -> html(table)).hasMessageContaining("more than 500,000 cells");
        assertThatThrownBy(() -> html("\n".repeat(200_001))).hasMessageContaining("more than 200,000 lines");
        assertThat(parser.split(table + "# Next\n")).hasSize(2);
    }

    private static String list(int depth) {
        return IntStream.range(0, depth).mapToObj(i -> "  ".repeat(i) + "- a\n").collect(Collectors.joining());
    }

    private Element html(String text) {
        return Jsoup.parse(parser.html(text, "", 0)).body();
    }
}

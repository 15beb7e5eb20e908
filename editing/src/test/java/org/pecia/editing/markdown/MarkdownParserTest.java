package org.pecia.editing.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.text.TextFile;

class MarkdownParserTest {
    private final MarkdownParser parser = new MarkdownParser();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "---\ntitle: a\n# x\n---\n",
                "---\n# x\n---\n",
                "---\n\n# x\nkey: 1\n...\n",
                "+++\n# x\na = 1\n+++\n",
                "```\n# x\n```\n",
                "~~~\nx\n===\n~~~\n",
                "<div>\n# x\n</div>\n\n",
                "<!--\n\n# x\n-->\n",
                "<textarea>\n\n# x\n</textarea>\n",
                "> # x\n\n",
                "- # x\n\n",
                "    # x\n",
                "#x\n",
                "[a]: /url\n===\n\n",
                "- item\n<br>\n"
            })
    void aFalseHeadingIsNoSection(String before) {
        assertThat(parser.split(before + "# Real\n"))
                .containsExactly(new Piece(0, "", before), new Piece(1, "Real", "# Real\n"));
    }

    @Test
    void proseBetweenTwoRulesIsNoFrontMatter() {
        assertThat(parser.split("---\n\n# One\n\nProse.\n\n---\n"))
                .extracting(Piece::title)
                .containsExactly("", "One");
    }

    @Test
    void boundariesFallOnLineStartsAfterEmojiCjkAndCrlf() {
        assertThat(parser.split(TextFile.of("😀😀 中文\r\n  # 标题 👩‍💻\r\n𠮷\r\n\r\nTwo\r\n---\r\n")
                        .text()))
                .containsExactly(
                        new Piece(0, "", "😀😀 中文\n"),
                        new Piece(1, "标题 👩‍💻", "  # 标题 👩‍💻\n𠮷\n\n"),
                        new Piece(2, "Two", "Two\n---\n"));
    }

    @Test
    void aTitleIsItsPlainText() {
        assertThat(parser.split("# *A* `b` [c](u) ![d](u) <b>e</b> &amp; \\* [f] [g]\n\n[f]: /u\n")
                        .get(0)
                        .title())
                .isEqualTo("A b c d e & * f [g]");
    }

    @Test
    void anEmptyDocumentIsOneEmptySection() {
        assertThat(parser.split("")).containsExactly(new Piece(0, "", ""));
    }

    @Test
    void textThatOverflowsAnOrdinaryStackIsParsed() {
        String text = "# A\n\nx <!--" + "y ".repeat(20_000) + "--> [l](u \"" + "t".repeat(20_000) + "\")\n\n"
                + ">".repeat(200) + " q\n\n# B\n";

        assertThat(parser.split(text)).extracting(Piece::title).containsExactly("A", "B");
        Syntax syntax = parser.syntax(text, true, Map.of());
        assertThat(syntax.highlights()).extracting(Highlight::kind).contains(Highlight.Kind.LINK);
        assertThat(syntax.lines()).anyMatch(line -> line.shape().containers().contains(">"));
    }

    @Test
    void highlightsCoverTheirSource() {
        String text = "---\na: 1\n---\n## H\n\n**b** `c`\n";

        Syntax syntax = parser.syntax(text, true, Map.of());

        assertThat(syntax.lines().get(3).shape()).isEqualTo(Shape.TEXT.as(Shape.Type.HEADING, 2));
        assertThat(syntax.highlights())
                .extracting(span -> span.kind() + " " + text.substring(span.start(), span.end()))
                .containsExactly("CODE_BLOCK ---\na: 1\n---\n", "STRONG **b**", "CODE `c`");
    }
}

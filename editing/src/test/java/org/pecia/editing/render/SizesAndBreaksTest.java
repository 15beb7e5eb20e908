package org.pecia.editing.render;

import static org.assertj.core.api.Assertions.assertThat;

import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.markdown.MarkdownParser;

class SizesAndBreaksTest {
    private final MarkdownParser parser = new MarkdownParser();

    private Element render(String text) {
        return new Renderer(parser).prepare(parser.split(text)).render(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            style="zoom:25%;"                        | width="25%"
            style="ZOOM: .333 !important"            | width="33%"
            style="zoom:50%" width=400               | width="200"
            style="border:0; width: 3in" width=10    | width="288"
            style="width:12.5%;height:auto"          | width="13%"
            style="max-width:300px"                  | width="300"
            style="height: 2em"                      | height="32"
            height=40                                | height="40"
            width="120px" height=40                  | width="120"
            style="zoom:150%;max-width:100%"         | ''
            style="width:expression(x)" height="9%"  | ''
            """)
    void anImageKeepsItsSize(String given, String kept) {
        assertThat(render("<img src=\"a.png\" " + given + " />\n")
                        .selectFirst("img")
                        .attributes()
                        .html()
                        .strip())
                .isEqualTo(("src=\"a.png\" " + kept).strip());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "One.\n\n<div style=\"page-break-after: always;\"></div>\n\nTwo.",
                "One.\n\n<div style='PAGE-BREAK-BEFORE:always' />\n\nTwo.",
                "One.\n\n<div style=\"break-after: page\"/>\n\nTwo.",
                "One.\n\n<p style=\"page-break-after: always\">&nbsp;</p>\n\nTwo.",
                "One.\n\n<div class=\"pagebreak\" style=\"page-break-after:always\"> </div>\n\nTwo.",
                "One.\n\n<div class=\"page-break\"></div>\n\nTwo.",
                "One.\n\n<hr class=\"no-screen page_break\">\n\nTwo.",
                "One.<br style=\"page-break-before: always\">\n\nTwo.",
                "One.\n\n<span style=\"page-break-after: always\"></span>\n\nTwo.",
                "<p style=\"page-break-after: always\">One.</p>\n\nTwo.",
                "One.\n\n<div class=\"page-break\">Two.</div>",
                "One.\n\n\\newpage\n\nTwo.",
                "One.\n\n\\pagebreak\n\nTwo.",
                "One.\n\n{{< pagebreak >}}\n\nTwo.",
                "One.\n\n<!-- Page break -->\n\nTwo."
            })
    void everySpellingMakesOnePageBreak(String text) {
        assertThat(render(text + "\n").children())
                .extracting(block -> block.className() + block.text())
                .containsExactly("One.", "page-break", "Two.");
    }

    @Test
    void talkOfPageBreaksMakesNone() {
        assertThat(render("""
                `\\newpage`

                Type \\newpage there.

                    <div style="page-break-after: always"/>

                <p style="page-break-after: avoid">Kept.</p>
                <!-- no page break here -->
                """).select(".page-break")).isEmpty();
    }
}

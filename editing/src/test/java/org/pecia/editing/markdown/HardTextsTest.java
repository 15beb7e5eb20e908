package org.pecia.editing.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.render.Renderer;
import org.pecia.editing.render.Rendering;
import org.pecia.editing.text.Limits;

class HardTextsTest {
    private static final String[] BLOCKS = {
        "# h\n",
        "## [r]\n",
        "t\n===\n",
        "\n",
        "\n",
        "text\n",
        "- item\n",
        "1. item\n",
        "  more\n",
        "> q\n",
        "```\n# no\n\n# no\n```\n",
        "<!--\n\n# no\n-->\n",
        "<div>\n",
        "[r]: /u\n",
        "    code\n",
        "---\n",
        "  # in\n",
        "😀\n"
    };

    private final MarkdownParser parser = new MarkdownParser();

    /** The stretches of a long text are cut wherever the padding puts them. */
    @Property(tries = 25, seed = "6")
    void aLongTextHasTheSectionsThatItHasWithoutItsBulk(@ForAll long seed) {
        Random random = new Random(seed);
        String marked =
                random.ints(150, 0, BLOCKS.length).mapToObj(i -> BLOCKS[i]).collect(Collectors.joining());
        String bulky =
                marked.replace("text", "text" + " bulk".repeat(9000)).replace("code", "code" + " bulk".repeat(9000));
        assertThat(parser.split(bulky))
                .map(piece -> new Piece(
                        piece.level(),
                        piece.title().replace(" bulk", ""),
                        piece.text().replace(" bulk", "")))
                .isEqualTo(parser.split(marked));
    }

    @Property(tries = 300, seed = "7")
    void anyTextIsCutAtLineStartsWithNothingLostAndCanBeShown(@ForAll long seed) {
        Random random = new Random(seed);
        String[] marks =
                "#,# ,\n,\n,\n\n,=,-,>,`,```,[,](,),]:,[^,<,<!--,-->,*,_,|,\\,&, ,\t,a,😀,:,!,א".split(",", -1);
        String text = random.ints(random.nextInt(60), 0, marks.length)
                .mapToObj(i -> marks[i])
                .collect(Collectors.joining());
        List<Piece> pieces = parser.split(text);
        assertThat(pieces.stream().map(Piece::text).collect(Collectors.joining()))
                .isEqualTo(text);
        assertThat(pieces.subList(0, pieces.size() - 1))
                .allMatch(piece -> piece.text().endsWith("\n"));
        Rendering rendering = new Renderer(parser).prepare(pieces);
        assertThat(IntStream.range(0, pieces.size()).mapToObj(rendering::render))
                .allMatch(body -> body.select("script, [src^=file]").isEmpty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"*a **a ", "![[a", "[a](<1", "c* "})
    void marksWithoutAPartnerAreText(String unit) {
        String text = "a " + unit.repeat(60_000);
        Element body = new Renderer(parser).prepare(parser.split(text)).render(0);
        assertThat(body.select("p").text()).isEqualTo(text.strip());
    }

    @Test
    void textThatIsTooHardToParseIsShownAsItIs() {
        String text = "*a*\n".repeat(Limits.LINES + 1);
        Element body = new Renderer(parser).prepare(parser.split(text)).render(0);
        assertThat(body.select("pre").text()).isEqualTo(text.strip());
    }

    @Test
    void thousandsOfLinkDefinitionsInARowStillResolve() {
        String text = "[v24] [v25] [v1999]\n\n"
                + IntStream.range(0, 2000)
                        .mapToObj(i -> "[v" + i + "]: https://example.org/compare/releases/" + i + "\n")
                        .collect(Collectors.joining());
        assertThat(new Renderer(parser)
                        .prepare(List.of(new Piece(0, "", text)))
                        .render(0)
                        .select("a")
                        .eachAttr("href"))
                .map(address -> address.replaceAll(".*/", ""))
                .containsExactly("24", "25", "1999");
        assertThat(parser.html("```\n" + text + "```\n", "", 0)).contains(text);
    }
}

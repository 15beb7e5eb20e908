package org.pecia.editing.word;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.render.Renderer;
import org.pecia.editing.render.Rendering;

/** Whatever the words and however they are formatted, the Markdown shows the same words with the same formatting. */
class WordTextTest {
    private static final MarkdownParser PARSER = new MarkdownParser();
    private static final List<String> WORDS = List.of("""
            a b word 中 é 1 12 . , ) ( * ** _ __ ` `` ~ ~~ # ## > - + = === --- | \\ [ ] [[ ]] ! < <b> & &amp; &#35; amp; $ $$ x$
            { {{ }} {#n} % : ::: :smile: smile !!! /// ^ [^1] @k " ' 1. 2) ![ ](x) “ 😀""".split("\\s"));
    private static final Map<String, String> MARKS = new TreeMap<>(Map.of(
            "strong",
            "<b/>",
            "em",
            "<i/>",
            "del",
            "<strike/>",
            "sup",
            "<vertAlign val='superscript'/>",
            "code",
            "<rStyle val='Code'/>",
            "a",
            ""));

    static Element render(String markdown) {
        Rendering rendering = new Renderer(PARSER).prepare(PARSER.split(markdown));
        Element body = new Element("body");
        IntStream.range(0, rendering.sections().size())
                .forEach(
                        i -> body.appendChildren(List.copyOf(rendering.render(i).childNodes())));
        return body;
    }

    @ParameterizedTest
    @ValueSource(strings = {"p", "h2", "li", "blockquote", "td"})
    void textStaysText(String place) {
        Random random = new Random(place.hashCode());
        for (int file = 0; file < Integer.getInteger("pecia.seeds", 4); file++) {
            List<String> expected = new ArrayList<>();
            StringBuilder body = new StringBuilder();
            for (int i = 0; i < 50; i++) {
                StringBuilder shown = new StringBuilder();
                body.append(in(place, runs(random, shown))).append("<p><r><br type='page'/></r></p>");
                expected.add(shown.toString());
            }
            String markdown = new Docx().link("web", "https://example.org").markdown(body.toString());
            List<String> sources = List.of(markdown.split("<div style[^\n]*", -1));
            List<Element> blocks =
                    render(markdown).select(place.equals("td") ? "td:first-child" : "body > " + place + ", li");
            for (int i = 0; i < expected.size(); i++) {
                assertThat(describe(blocks.get(i))).as(sources.get(i)).isEqualTo(expected.get(i));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "import a from 'b'",
                "export const a = 1",
                "--8<-- \"file\"",
                "a | b\n- | -",
                "Term\n: meaning",
                "2024. A year",
                "\\newpage",
                "a\n==="
            })
    void linesThatLookLikeBlocksStayLines(String text) {
        Element body = render(new Docx().markdown(Docx.paragraph(text)));
        assertThat(body.select("body *:not(br, span:not([class]))"))
                .extracting(Element::tagName)
                .containsExactly("p");
        assertThat(body.text()).isEqualTo(text.replace('\n', ' '));
    }

    @Test
    void ordinaryTextIsNotEscaped() {
        String text = "Q&A on snake_case, C#, 3.5 - 2 < 4 + 1 > 0 (at 10:30:45): yes! -5 and #1.";
        assertThat(new Docx().markdown(Docx.paragraph(text))).isEqualTo(text + "\n");
    }

    private static String in(String place, String runs) {
        return switch (place) {
            case "td" -> "<tbl><tr><tc><p/></tc><tc><p/></tc></tr><tr><tc><p>" + runs + "</p></tc></tr></tbl>";
            case "li" -> "<p><pPr><numPr><numId val='1'/></numPr></pPr>" + runs + "</p>";
            // A heading that is all bold loses its bold.
            case "h2" -> "<p><pPr><pStyle val='Heading2'/></pPr>" + Docx.run("§ ") + runs + "</p>";
            case "blockquote" -> "<p><pPr><pStyle val='Quote'/></pPr>" + runs + "</p>";
            default -> "<p>" + runs + "</p>";
        };
    }

    private static String runs(Random random, StringBuilder shown) {
        StringBuilder runs = new StringBuilder();
        Set<String> marks = new TreeSet<>();
        for (int count = 1 + random.nextInt(8); count > 0; count--) {
            MARKS.keySet().stream()
                    .filter(mark -> random.nextInt(marks.contains(mark) ? 3 : 9) == 0)
                    .toList()
                    .forEach(mark -> {
                        if (!marks.remove(mark)) {
                            marks.add(mark);
                        }
                    });
            String text = WORDS.get(random.nextInt(WORDS.size()))
                    + List.of("", "", "", " ", " ", "\n").get(random.nextInt(6));
            String run = Docx.run(text, marks.stream().map(MARKS::get).collect(Collectors.joining()));
            runs.append(marks.contains("a") ? "<hyperlink r:id='web'>" + run + "</hyperlink>" : run);
            describe(text, marks, shown);
        }
        return runs.toString();
    }

    private static String describe(Element block) {
        StringBuilder shown = new StringBuilder();
        block.nodeStream(TextNode.class).forEach(text -> {
            Set<String> marks = new TreeSet<>();
            for (Element outer = (Element) text.parent(); !outer.equals(block); outer = outer.parent()) {
                marks.add(outer.tagName());
            }
            marks.remove("p");
            describe(text.getWholeText(), marks, shown);
        });
        return shown.toString();
    }

    private static void describe(String text, Set<String> marks, StringBuilder shown) {
        text.replaceAll("[\\s§]", "")
                .codePoints()
                .forEach(letter -> shown.appendCodePoint(letter).append(marks.isEmpty() ? "" : marks));
    }
}

package org.pecia.editing.render;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.pecia.editing.markdown.ComparableHtml;
import org.pecia.editing.markdown.MarkdownParser;

/** The examples of the two specs in commonmark-test-util. docs/markdown.md explains each one that differs. */
class SpecTest {
    private static final Pattern PART =
            Pattern.compile("(?ms)^## ([^\\n]*)$|^`{32} example[^\\n]*\\n(.*?)^\\.\\n(.*?)^`{32}$");

    private final MarkdownParser parser = new MarkdownParser();

    private record Example(int number, String chapter, String markdown, String html) {}

    @Test
    void theParserWritesTheHtmlOfTheGfmSpec() throws IOException {
        List<Example> examples = examples("gfm-spec.txt");

        assertThat(examples).hasSize(672);
        assertThat(differing(examples, this::parsed)).containsOnlyKeys(598, 616, 619, 620);
    }

    @Test
    void theParserWritesTheHtmlOfTheCommonMarkSpec() throws IOException {
        List<Example> examples = examples("spec.txt");

        assertThat(examples).hasSize(652);
        assertThat(differing(examples, this::parsed)).containsOnlyKeys(28, 354, 540, 590, 608, 611, 612);
    }

    /** As in an export: cut into sections, each rendered alone and sanitised. That rules out the chapters on raw HTML. */
    @Test
    void aDocumentLooksAsTheGfmSpecSays() throws IOException {
        List<Example> examples = examples("gfm-spec.txt").stream()
                .filter(example -> !example.chapter().contains("HTML"))
                .map(example ->
                        new Example(example.number(), example.chapter(), example.markdown(), sanitised(example.html())))
                .toList();

        assertThat(examples).hasSize(608);
        assertThat(differing(examples, this::rendered)).containsOnlyKeys(68, 598, 616, 619, 620);
    }

    /** Pecia writes a task's box as a character. */
    private static String sanitised(String html) {
        return Sanitizer.clean(html.replaceAll("<input checked[^>]*>", "☑").replaceAll("<input [^>]*>", "☐"))
                .html();
    }

    private String parsed(String markdown) {
        return ComparableHtml.of(parser.html(markdown, "", 0));
    }

    private String rendered(String markdown) {
        Rendering rendering = new Renderer(parser).prepare(parser.split(markdown));
        Element body = Jsoup.parse("").body();
        for (int i = 0; i < rendering.sections().size(); i++) {
            body.appendChildren(rendering.render(i).childNodes());
        }
        return ComparableHtml.of(body);
    }

    private static Map<Integer, String> differing(List<Example> examples, UnaryOperator<String> html) {
        Map<Integer, String> differing = new TreeMap<>();
        for (Example example : examples) {
            String expected = ComparableHtml.of(example.html());
            String actual = html.apply(example.markdown());
            if (!actual.equals(expected)) {
                differing.put(
                        example.number(), "\n" + example.markdown() + "is:  " + actual + "\nnot: " + expected + "\n");
            }
        }
        return differing;
    }

    private static List<Example> examples(String spec) throws IOException {
        List<Example> examples = new ArrayList<>();
        try (InputStream in = SpecTest.class.getResourceAsStream("/" + spec)) {
            Matcher part = PART.matcher(new String(in.readAllBytes(), UTF_8).replace('→', '\t'));
            for (String chapter = ""; part.find(); ) {
                if (part.group(1) != null) {
                    chapter = part.group(1);
                } else {
                    examples.add(new Example(examples.size() + 1, chapter, part.group(2), part.group(3)));
                }
            }
        }
        return examples;
    }
}

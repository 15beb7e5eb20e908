package org.pecia.editing.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pecia.editing.Corpus;
import org.pecia.editing.text.Lines;
import org.pecia.editing.text.TextFile;

class OutlineCorpusTest {
    private final MarkdownParser parser = new MarkdownParser();

    @Test
    void everyDocumentHasItsExpectedOutline() throws IOException {
        assertThat(Corpus.documents()).isNotEmpty();
        for (Path document : Corpus.documents()) {
            assertThat(outline(TextFile.read(document, null).text()))
                    .as("%s", document)
                    .isEqualTo(Corpus.headings(Corpus.outlineOf(document)));
        }
    }

    @Test
    void everyCommonMarkExampleHasItsExpectedOutline() throws IOException {
        for (JsonObject example : Corpus.examples()) {
            int number = example.get("example").getAsInt();
            // The corpus notes that the heading of example 217 stands a line below where it is listed.
            List<String> expected =
                    number == 217 ? List.of("1 2 bar") : Corpus.headings(example.getAsJsonArray("outline"));
            assertThat(outline(example.get("markdown").getAsString()))
                    .as("example %d", number)
                    .isEqualTo(expected);
        }
    }

    private List<String> outline(String text) {
        return parser.headings(text, true).stream()
                .map(h -> h.level() + " " + (1 + Lines.count(text.substring(0, h.offset()))) + " " + h.title())
                .toList();
    }
}

package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.Corpus;
import org.pecia.editing.page.MarkMode;
import org.pecia.editing.text.TextFile;
import org.pecia.persistence.TestDocument;
import org.pecia.ui.text.MarkdownArea;

/** Formatting is only a way to draw the source. */
class SameSourceTest extends WindowFixture {
    private static final String TEXT = """
            ---
            title: Sample
            ---

            # First heading

            Some **strong words** and *slanted words*, with `some code` and
            [linked words](other.md "Title") on a second line.[^1]

            > Quoted words
            >
            > 1. counted words
            >    - [x] ticked words

            Second heading
            --------------

            | head words | other head |
            |:--|---|
            | cell words   | **strong cell** |

            ```java
            int number = 1;
            ```

            ![A picture](no.png) last words &amp; more

            [^1]: Noted words
            """;

    /** An edit starts and ends inside words, as the marks around them are the page's to keep whole. */
    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = 1)
    void randomEditsGiveTheSameSourceWhicheverMarksShow(long seed) {
        Map<MarkMode, List<String>> sources = new EnumMap<>(MarkMode.class);
        for (MarkMode mode : MarkMode.values()) {
            TestWindow.onFx(() -> appearance.preferences().marks.set(mode));
            TestDocument document = database.document(mode.name(), TEXT);
            try (TestWindow writer = open(database.as("writer"), document.id()).awaitWholeText(TEXT)) {
                Random random = new Random(seed);
                List<String> steps = new ArrayList<>();
                for (int step = 0; step < 30; step++) {
                    edit(writer, random);
                    steps.add(writer.wholeText());
                }
                writer.save();
                await().untilAsserted(() -> assertThat(document.text()).isEqualTo(writer.wholeText()));
                sources.put(mode, steps);
            }
        }

        assertThat(Set.copyOf(sources.get(MarkMode.SOURCE))).hasSizeGreaterThan(20);
        sources.forEach((mode, steps) -> IntStream.range(0, steps.size())
                .forEach(step -> assertThat(steps.get(step))
                        .as("step %s in %s", step, mode)
                        .isEqualTo(sources.get(MarkMode.SOURCE).get(step))));
    }

    @Test
    void movingThroughEveryCorpusDocumentChangesNoByteAndTakesNoLease() throws IOException {
        for (Path file : Corpus.documents()) {
            String text = TextFile.read(file, null).text();
            TestDocument document = database.document(file.getFileName().toString(), text);
            try (TestWindow reader = open(database.as("writer"), document.id()).awaitWholeText(text)) {
                MarkdownArea editor = reader.editor();
                int stops = Integer.getInteger("pecia.stops", 4);
                for (int stop = 0; stop <= stops; stop++) {
                    int offset = (int) ((long) stop * TestWindow.fx(editor::getLength) / stops);
                    TestWindow.onFx(() -> {
                        editor.requestFocus();
                        editor.moveTo(offset);
                        editor.requestFollowCaret();
                    });
                    reader.settled();
                    Stream.of(
                                    KeyCode.DOWN,
                                    KeyCode.END,
                                    KeyCode.RIGHT,
                                    KeyCode.PAGE_DOWN,
                                    KeyCode.UP,
                                    KeyCode.HOME,
                                    KeyCode.LEFT)
                            .forEach(reader::press);
                }

                assertThat(reader.settled().wholeText()).as("%s", file).isEqualTo(text);
            }
            assertThat(document.outline().revision()).isEqualTo(1);
            assertThat(database.as("writer").leases().history(document.id())).isEmpty();
        }
    }

    private static void edit(TestWindow writer, Random random) {
        MarkdownArea editor = writer.editor();
        List<MatchResult> words = Pattern.compile("(?<![&^.\\w(\"]|```|!\\[A )[A-Za-z]{4,}(?![.\\w]*[:)])")
                .matcher(writer.wholeText())
                .results()
                .toList();
        MatchResult word = words.get(random.nextInt(words.size()));
        int start = word.start() + 1 + random.nextInt(word.group().length() - 3);
        int end = start + random.nextInt(2);
        TestWindow.onFx(() -> {
            editor.requestFocus();
            editor.selectRange(start + 1, end + 1);
        });
        writer.settled();
        switch (random.nextInt(7)) {
            case 0 -> writer.press(KeyCode.BACK_SPACE);
            case 1 -> writer.press(KeyCode.DELETE);
            case 2 -> writer.paste("pasted text");
            case 3 -> writer.press(KeyCode.LEFT).type("left");
            case 4 ->
                writer.type("gone")
                        .press(KeyCode.SHORTCUT, KeyCode.Z)
                        .press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.Z);
            case 5 ->
                writer.press(KeyCode.SHIFT, KeyCode.LEFT)
                        .press(KeyCode.SHORTCUT, KeyCode.X)
                        .press(KeyCode.SHORTCUT, KeyCode.V);
            default -> writer.type("two words");
        }
    }
}

package org.pecia.editing.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pecia.editing.Corpus;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.text.TextFile;

/** What the page shows of its source. */
class PageLayoutTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            ## Title ## => Title
            ## Title {#name} => Title
            Title¶===== => Title
            **a** *b* ~~c~~ `d` => a b c d
            one¶two => one two
            one\\¶two => one¶two
            > one¶> two¶>¶> - three => one two¶• three
            1. a¶1. b¶   - c¶     d => 1. a¶2. b¶• c d
            - [ ] a¶- [X] b => [ ] a¶[x] b
            [a](u "t") [b][known] [c][unknown] <https://d.example> => a b [c][unknown] https://d.example
            a[^1]¶¶[^1]: b => a1¶1 b
            ![a](u) b¶¶*** => ▣ b¶▣
            \\* &amp; :tada: 12:30:45 => * & 🎉 12:30:45
            ```java¶*a*¶``` => java¶*a*¶
            ---¶a: 1¶---¶b => ¶a: 1¶¶b
            | a | b |¶|---|--:|¶| *c* | d\\|e |¶||f => a¦b¶c¦d|e¶¦f
            <b>a</b> => <b>a</b>
            a¶¶¶¶b => a¶¶b
            """)
    void marksAreHidden(String source, String drawn) {
        assertThat(new TestPage(MarkMode.NEVER, source.replace('¶', '\n')).drawn())
                .isEqualTo(drawn.replace('¶', '\n'));
    }

    @Test
    void onlyTheElementAtTheCaretShowsItsMarks() {
        assertThat(new TestPage(MarkMode.AT_CARET, "[a](1) and [b‸](2) and **[c](3)**").drawn())
                .isEqualTo("a and [b](2) and c");
        assertThat(new TestPage(MarkMode.AT_CARET, "## A‸\n\n## B").drawn()).isEqualTo("## A\nB");
        assertThat(new TestPage(MarkMode.NEVER, "[a](1) and [b‸](2)").drawn()).isEqualTo("a and b");
    }

    @Test
    void theSourceShowsEveryCharacter() {
        String source = "# A\n\n- **b**\n  c ![d](e)\n\n| f |\n| - |";

        assertThat(new TestPage(MarkMode.SOURCE, source).drawn()).isEqualTo(source);
    }

    @Test
    void aSelectionInAHiddenAddressShowsIt() {
        assertThat(new TestPage(MarkMode.NEVER, "[a](x‹yz›) [b](c) ![d](e)").drawn())
                .isEqualTo("[a](xyz) b ▣");
    }

    @Test
    void anItemThatHasJustBeenIndentedMakesNoHeading() {
        assertThat(new TestPage(MarkMode.NEVER, "- a‸").press("⏎⇥").drawn()).isEqualTo("• a\n• ");
    }

    @Test
    void aParagraphRunsTheWayOfMostOfItsLetters() {
        assertThat(TestPage.blocks(
                        "Pecia مرحبا بالعالم\n\nHello שלום to all the world",
                        new PageLayout.View(MarkMode.NEVER, 0, 0)))
                .extracting(block -> block.shape().rightToLeft())
                .containsExactly(true, false, false);
    }

    @ParameterizedTest
    @EnumSource
    void everyCorpusTextIsLaidOutWholeAndCanBeWalkedBothWays(MarkMode mode) throws IOException {
        List<String> texts = new ArrayList<>(Corpus.examples().stream()
                .map(example -> example.get("markdown").getAsString())
                .toList());
        for (Path document : Corpus.documents()) {
            new MarkdownParser()
                    .split(TextFile.read(document, null).text()).stream()
                            .limit(60)
                            .map(Piece::text)
                            .forEach(texts::add);
        }
        for (String text : texts) {
            Sheet sheet = new Sheet(0, TestPage.blocks(text, new PageLayout.View(mode, -1, -1)));
            assertThat(sheet.text(0, text.length() + 1)).isEqualTo(text);
            for (int at = sheet.step(0, 1), next = sheet.step(at, 1);
                    next > at && at < 1500;
                    at = next, next = sheet.step(at, 1)) {
                if (sheet.step(next, -1) != at) {
                    fail("Right and Left do not return to %s in\n%s", at, text);
                }
            }
        }
    }
}

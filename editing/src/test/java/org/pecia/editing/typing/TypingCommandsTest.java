package org.pecia.editing.typing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.text.WordCount;

/** In these texts, ‹ and › enclose the selection, and ‸ is the caret. */
class TypingCommandsTest {
    private static Selection at(String marked) {
        String text = marked.replace("‸", "‹›");
        return new Selection(text.replaceAll("[‹›]", ""), text.indexOf('‹'), text.indexOf('›') - 1);
    }

    private static String shown(Selection at) {
        return (at.text().substring(0, at.start()) + "‹" + at.selected() + "›"
                        + at.text().substring(at.end()))
                .replace("‹›", "‸");
    }

    private static String shown(Optional<Selection> at) {
        return at.map(TypingCommandsTest::shown).orElse("as usual");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a ‹word ›b | ** | a **‹word›** b",
                "a **‹word›** b | ** | a ‹word› b",
                "a ‹**word**› b | ** | a ‹word› b",
                "a **‹word›** b | * | a ***‹word›*** b",
                "a ***‹word›*** b | * | a **‹word›** b",
                "a wo‸rd b | ` | a `wo‸rd` b",
                "a ‸ b | ~~ | a ~~‸~~ b",
                "a **two words‸** b | ** | a **two words**‸ b"
            })
    void aMarkIsPutAroundOrTakenAway(String before, String mark, String after) {
        assertThat(shown(Inlines.toggle(at(before), mark))).isEqualTo(after);
    }

    @Test
    void aLinkSelectsWhatIsLeftToType() {
        assertThat(shown(Inlines.link(at("‹here›"), ""))).isEqualTo("[here](‹https://›)");
        assertThat(shown(Inlines.link(at("‹https://a.example›"), ""))).isEqualTo("[‸](https://a.example)");
    }

    @Test
    void blocksAreMadeAndUnmade() {
        assertThat(shown(Blocks.heading(at("# Ti‸tle"), 3))).isEqualTo("### Ti‸tle");
        assertThat(shown(Blocks.heading(at("## Ti‸tle"), 2))).isEqualTo("Ti‸tle");
        assertThat(shown(Blocks.list(at("‹- a\nb\n›c"), Blocks.ListKind.NUMBERS)))
                .isEqualTo("‹1. a\n2. b›\nc");
        assertThat(shown(Blocks.list(at("- [x] a‸"), Blocks.ListKind.TASKS))).isEqualTo("a‸");
        assertThat(shown(Blocks.quote(at("‹a\n\nb›")))).isEqualTo("‹> a\n>\n> b›");
        assertThat(shown(Blocks.code(at("‹a ``` b›")))).isEqualTo("````‸\na ``` b\n````");
    }

    @Test
    void enterContinuesAListAndEndsItOnAnEmptyItem() {
        assertThat(shown(Lists.enter(at("> - [x] a‸")))).isEqualTo("> - [x] a\n> - [ ] ‸");
        assertThat(shown(Lists.enter(at("9. a‸\n   more\n10. b\n\ntext"))))
                .isEqualTo("9. a\n10. ‸\n   more\n11. b\n\ntext");
        assertThat(shown(Lists.enter(at("- a\n  - ‸")))).isEqualTo("- a\n- ‸");
        assertThat(shown(Lists.enter(at("- a\n- ‸")))).isEqualTo("- a\n\n‸");
        assertThat(List.of("plain‸", "```\n- a‸", "* * *‸", "‸- a"))
                .allSatisfy(text -> assertThat(Lists.enter(at(text))).isEmpty());
    }

    @Test
    void tabMovesAnItemWithItsChildren() {
        assertThat(shown(Lists.indent(at("1. a\n2. b‸\n   - c\n3. d")))).isEqualTo("1. a\n   1. b‸\n      - c\n3. d");
        assertThat(shown(Lists.outdent(at("1. a\n   1. b‸")))).isEqualTo("1. a\n2. b‸");
        assertThat(shown(Lists.indent(at("- first‸")))).isEqualTo("- first‸");
    }

    @Test
    void aTableIsLinedUpByTheWidthOfItsCharacters() {
        assertThat(shown(Grid.move(at("a|b\n-|-:\n中文‸|x\\|y|extra\n"), 1).flatMap(Tables::lineUp)))
                .isEqualTo("| a    |    b |       |\n| ---- | ---: | ----- |\n| 中文 | ‹x\\|y› | extra |\n");
        assertThat(shown(Grid.move(at("| a‸ |\n| - |"), 1).flatMap(Tables::lineUp)))
                .isEqualTo("| a   |\n| --- |\n| ‸    |");
        assertThat(shown(Grid.align(at("| a‸ |\n| - |"), Shape.Alignment.CENTER).flatMap(Tables::lineUp)))
                .isEqualTo("|  a‸  |\n| :-: |");
        assertThat(Tables.lineUp(at("a | b‸\nc | d"))).isEmpty();
    }

    @Test
    void rowsAndColumnsChangeAndTheOtherCellsStayAsWritten() {
        Selection table = at("|a  |b|\n|:-|---|\n| c‸ |  d|\n|e|f|");

        assertThat(shown(Grid.addRow(table, -1))).isEqualTo("|a  |b|\n|:-|---|\n| ‸ |  |\n| c |  d|\n|e|f|");
        assertThat(shown(Grid.moveRow(table, -1))).isEqualTo("| c‸ |  d|\n|:-|---|\n|a  |b|\n|e|f|");
        assertThat(shown(Grid.deleteRow(table))).isEqualTo("|a  |b|\n|:-|---|\n|e‸|f|");
        assertThat(shown(Grid.addColumn(table, 1))).isEqualTo("|a  |  |b|\n|:-| --- |---|\n| c | ‸ |  d|\n|e|  |f|");
        assertThat(shown(Grid.moveColumn(table, 1))).isEqualTo("|b|a  |\n|---|:-|\n|  d| c‸ |\n|f|e|");
        assertThat(shown(Grid.deleteColumn(table))).isEqualTo("|b|\n|---|\n|  d‸|\n|f|");
        assertThat(shown(Grid.align(table, Shape.Alignment.RIGHT))).isEqualTo("|a  |b|\n|--:|---|\n| c‸ |  d|\n|e|f|");
    }

    @Test
    void aSpreadsheetsCellsFillATableOrBecomeOne() {
        assertThat(shown(Grid.paste(at("|a|b|\n|-|-|\n|c|‸|"), "1\t2\n3|\t\"x\ny\"\n")))
                .isEqualTo("|a|b|  |\n|-|-| --- |\n|c| 1 | 2 |\n|  | 3\\| | x<br>y‸ |");
        assertThat(shown(Grid.paste(at("Text‸\n"), "a\tb\n1\t*2\n")))
                .isEqualTo("Text\n\n| a | b |\n| --- | --- |\n| 1 | \\*2‸ |\n\n");
        assertThat(Grid.paste(at("‸"), "\tcode\n\tmore\n")).isEmpty();
    }

    @Test
    void nothingInItsWordsOrItsAddressEndsALinkEarly() {
        assertThat(Inlines.link(false, "a] *b*", "my file (1).md", Inlines.titleOf("[a](u \"t\")")))
                .isEqualTo("[a\\] *b*](my%20file%20\\(1\\).md \"t\")");
    }

    @Property(tries = 400, seed = "4")
    void noCommandLosesAWordOrLeavesTheText(@ForAll long seed) {
        Random random = new Random(seed);
        String[] pieces = {"\n", "\n", "- ", "1. ", "  ", "> ", "|", "| - |", "**", "`", "x", "y ", "# ", "[ ] ", "\t"};
        String text = random.ints(random.nextInt(25), 0, pieces.length)
                .mapToObj(i -> pieces[i])
                .collect(Collectors.joining());
        int start = random.nextInt(text.length() + 1);
        Selection at = new Selection(
                text, start, random.nextBoolean() ? start : start + random.nextInt(text.length() - start + 1));
        Stream.of(
                        Lists.enter(at),
                        Lists.indent(at),
                        Lists.outdent(at),
                        Grid.move(at, 1),
                        Grid.move(at, -1),
                        Grid.enter(at),
                        Grid.addRow(at, -1),
                        Grid.addColumn(at, 1),
                        Tables.lineUp(at),
                        Optional.of(Grid.insert(at, 2, 2)),
                        Optional.of(Blocks.rule(at)),
                        Optional.of(Inlines.toggle(at, "**")),
                        Optional.of(Blocks.quote(at)),
                        Optional.of(Blocks.code(at)),
                        Optional.of(Blocks.heading(at, 2)),
                        Optional.of(Blocks.list(at, Blocks.ListKind.NUMBERS)))
                .flatMap(Optional::stream)
                .forEach(result -> {
                    assertThat(result.text().replaceAll("[^xy]", "")).isEqualTo(text.replaceAll("[^xy]", ""));
                    assertThat(result.end())
                            .isBetween(result.start(), result.text().length());
                });
    }

    @Test
    void wordsAreCountedAsAReaderWould() {
        assertThat(
                        WordCount.of(
                                "## Don't [go here](https://a.example/x) <b>now</b>\n\n1. 中文 well-known\n\n[r]: https://b.example\n"))
                .isEqualTo(7);
        assertThat(WordCount.of("a b]c d<i>e f|g h—i j中k l\tm - n\n - o é")).isEqualTo(17);
    }
}

package org.pecia.editing.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.typing.Inlines;

/** The dialects on the formatted page. ¶ is a line end, and {@link TestPage} explains the other signs. */
class DialectPageTest {
    private static final List<MarkMode> MODES = List.of(MarkMode.NEVER, MarkMode.AT_CARET);

    private static TestPage page(MarkMode mode, String marked) {
        return new TestPage(mode, marked.replace('¶', '\n'));
    }

    private static List<Block> blocks(String text) {
        return TestPage.blocks(text.replace('¶', '\n'), new PageLayout.View(MarkMode.AT_CARET, -1, -1));
    }

    private static Look first(String text, Look.Role role) {
        return blocks(text).stream()
                .flatMap(block -> block.runs().stream())
                .map(Block.Run::look)
                .filter(look -> look.role() == role)
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ; ", textBlock = """
            a $l*w*h$ for $5 or $6 ; a ▣ for $5 or $6
            a $x$‸ b $y$ ; a $x$ b ▣
            a¶¶$$¶x¶=¶y¶$$¶b ; a¶▣¶b
            $$¶x‸¶$$ ; $$¶x¶$$
            - ```math¶  x¶  ```¶- $$y$$ ; • ▣¶• ▣
            > [!WARNING]¶> a ; Warning¶a
            > [!TIP]¶> [known]¶>¶> b ; Tip¶known¶b
            > [!NOTE]‸¶> a ; [!NOTE]¶a
            :::tip[A **b**]¶c¶::: ; A b¶c¶
            !!! note "A"¶    b¶    c ; A¶b c
            ## B¶c¶::: ; B¶c¶:::
            Fuse¶Plug¶: A wire. ; Fuse¶Plug¶A wire.
            [[a#b|c]] [[d]] ![[e]] ![[f.png]] ; c d e ▣
            {{< a *b* >}} [@known] [known] ; {{< a *b* >}} [@known] known
            ---¶title: List¶---¶¶a ; List ¶title: List¶¶a
            '## A {#a}¶## B { #b }¶C {#c}¶---' ; A¶B¶C
            | a |¶|-|¶| `b \\| c` d \\| $\\|$ | ; a¶b | c d | ▣
            a[^1][^2] b[^1] ; a1,2 b1
            <img src="a.png" style="zoom:25%" /> ; ▣
            <p align="center">¶  <img src="a.png">¶</p> ; ▣
            <div style="page-break-after: always"></div> ; ▣
            <div class="page"></div> ; <div class="page"></div>
            ![a](<b c.png>) ![a](b c.png) ; ▣ ▣
            """)
    void drawsWhatTheWriterMeant(String text, String drawn) {
        MODES.forEach(mode -> assertThat(page(mode, text).drawn().replace('\n', '¶'))
                .as("%s", mode)
                .isEqualTo(drawn));
    }

    @Test
    void picturesAndLinksKnowWhatToShow() {
        assertThat(first("> $$¶> a¶> b¶> $$", Look.Role.FORMULA).shown()).isEqualTo("a\nb");
        assertThat(first("[[My note#Parts|a]]", Look.Role.TEXT).address()).isEqualTo("wiki:My%20note#Parts");
        assertThat(first("![[saw.png|300]]", Look.Role.IMAGE))
                .extracting(Look::address, Look::shown, Look::width)
                .containsExactly("wiki:saw.png", "saw.png", "300");
        assertThat(first("a <img src=\"b.png\" alt=\"c\" style=\"zoom:25%;\">", Look.Role.IMAGE))
                .extracting(Look::address, Look::shown, Look::width)
                .containsExactly("b.png", "c", "25%");
    }

    @Test
    void aCalloutReachesAsFarAsItsText() {
        assertThat(blocks("::::tip¶a¶¶> [!CAUTION]¶> - b¶::::¶c¶: d"))
                .extracting(block -> block.shape().containers())
                .containsExactly("t", "t", "t", "tc", "tc-", "t", "", ":");
        assertThat(blocks("!!! warning¶    a¶    b¶¶c"))
                .extracting(Block::shape)
                .extracting(Shape::endsCallout)
                .containsExactly(false, true, false, false);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ; ", textBlock = """
            ‸ ; a $x^2$ b ; a $x^2$ b‸
            a‸ $xy$ ; →→→z ; a $xz‸y$
            a $x‸$ b ; ⌫ ; a ‸ b
            $a+‸b$ ; ⏎ ; $a+$¶¶‸$b$
            ‸ ; $$⏎a⏎=⏎b ; $$¶a¶=¶b‸¶$$
            $$¶a‸¶$$ ; ⏎⏎⏎b ; $$¶a¶$$¶¶b‸
            $$¶a¶$$ ‸ ; ⌫ ; $$¶a¶$$‸
            $$¶‸¶$$ ; ⌫ ; ‸
            $$¶a¶$$¶¶‸b ; ⌫ ; $$¶a¶$$‸¶¶b
            $$¶a¶$$‸ ; ⏎b ; $$¶a¶$$¶¶b‸
            a‸¶¶$$¶b¶$$¶¶$$¶c¶$$ ; ⏎$$⏎d ; a¶¶$$¶d‸¶$$¶¶$$¶b¶$$¶¶$$¶c¶$$
            a‹b¶¶$$¶c¶$$¶¶d›e ; ⌫ ; a‸e
            ‸ ; :::tip Look⏎a⏎b⏎⏎c ; :::tip Look¶a¶¶b¶:::¶¶c‸
            ‸ ; /// note⏎a ; /// note¶a‸¶///
            ‸ ; > [!NOTE]⏎a⏎⏎b ; > [!NOTE]¶> a¶¶b‸
            ‸ ; !!! note "A"⏎b⏎c⏎⏎d ; !!! note "A"¶    b¶¶    c¶¶d‸
            !!! note¶    - a‸ ; ⏎⏎b ; !!! note¶    - a¶¶    b‸
            > [!TIP] A‸¶> b ; ⏎c ; > [!TIP] A¶> c‸¶>¶> b
            :::tip A‸¶b¶::: ; ⏎c ; :::tip A¶c‸¶¶b¶:::
            :::tip A¶‸b¶::: ; ⌫ ; :::tip A‸¶b¶:::
            > [!TIP] A¶> ‸b ; ⌫ ; > [!TIP] A‸¶> b
            a‹b¶¶:::tip A¶c›d¶::: ; ⌫ ; a‸¶:::tip ¶d¶:::
            :::tip¶a‹b¶:::¶¶c›d ; ⌫ ; :::tip¶a‸¶:::¶d
            a‹b¶¶:::tip¶c¶:::¶¶d›e ; ⌫ ; a‸e
            a‹b¶¶!!! tip¶    c›d ; ⌫ ; a‸¶!!! tip¶    d
            ‸ ; Fuse↵: A wire⏎b ; Fuse  ¶: A wire¶¶b‸
            Fuse¶: ‸A wire ; ⌫ ; Fuse¶¶‸A wire
            ‸ ; a [[b c]] d ; a [[b c]] d‸
            [[a|b‸]] c ; ⌫ ; ‸ c
            a![[b.png]]‸c ; ⌫ ; a‸c
            {{ a }}‸ ; ⏎b ; {{ a }}¶¶b‸
            <img src="a.png">‸ ; ⏎b ; <img src="a.png">¶¶b‸
            """)
    void keysFollowThePagesRules(String before, String keys, String after) {
        MODES.forEach(mode -> assertThat(page(mode, before).press(keys).marked().replace('\n', '¶'))
                .as("%s", mode)
                .isEqualTo(after));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ; ", textBlock = """
            :::tip ‸A¶b¶:::¶¶c ; ⌫ ; ‸A¶¶b¶¶c
            ‸/// note¶¶b¶¶/// ; ⌫ ; ‸b¶
            !!! note "‸A"¶    b¶    c¶¶d ; ⌫ ; ‸A¶¶b¶c¶¶d
            > ‸[!NOTE]¶> b ; ⌫ ; > ‸b
            :::tip¶a‸¶:::¶¶b ; → ; :::tip¶a¶:::¶¶‸b
            :::tip¶a¶:::¶¶‸b ; ⌫ ; :::tip¶a‸¶:::¶¶b
            :::tip ‹A¶b¶:::¶¶c› ; ⌫ ; ‸
            """)
    void hiddenFencesArePassedOrGoTogether(String before, String keys, String after) {
        assertThat(page(MarkMode.NEVER, before).press(keys).marked().replace('\n', '¶'))
                .isEqualTo(after);
    }

    @Test
    void aKeyThatOvertakesTheParserAddsNoLineAboveTheFence() {
        Block title = TestPage.blocks(":::note", new PageLayout.View(MarkMode.NEVER, 0, 0))
                .get(0);
        Block empty = new Block(Shape.TEXT, List.of());
        Block unparsedFence = new Block(Shape.TEXT, List.of(new Block.Run(":::", Look.PLAIN)));

        Outcome typed = new Typing(new Sheet(0, List.of(title, empty, unparsedFence)), 0, 12, 8, 8).insert("a");

        assertThat(typed.splice().applyTo(":::note\n\n:::")).isEqualTo(":::note\na\n:::");
    }

    @Test
    void aTableKeepsItsWordsWhole() {
        ColumnWidths narrow =
                widths("| Option | Type | Default | Description |¶|-|-|-|-|¶| connectTimeout | integer | 3 | "
                        + "word ".repeat(90) + "|");
        assertThat(narrow.type()).isEqualTo(1);
        assertThat(narrow.edges().get(1)).isGreaterThan(0.55 * "connectTimeout".length());
        assertThat(narrow.edges().get(4)).isCloseTo(40, within(0.01));

        ColumnWidths wide = widths("| Quarter1 ".repeat(14) + "|¶" + "|-".repeat(14) + "|");
        assertThat(wide.type()).isBetween(0.55, 0.8);
        assertThat(wide.edges().get(0)).isEqualTo(-3);
        assertThat(wide.edges().get(1) + 3).isGreaterThan(0.55 * wide.type() * "Quarter1".length());
    }

    private static ColumnWidths widths(String table) {
        return ColumnWidths.of(blocks(table).get(0).shape().columns(), 40, 3);
    }

    @Test
    void aChangedLinkKeepsItsForm() {
        assertThat(page(MarkMode.NEVER, "[[a b|c‸]]").typing().link().orElseThrow())
                .isEqualTo(new Typing.Link(0, 9, "c", "wiki:a%20b", false));
        assertThat(Inlines.relink("[[a]]", false, "see", "wiki:b%20c#d")).isEqualTo("[[b c#d|see]]");
        assertThat(Inlines.relink("![[a.png|300]]", true, "b.png", "wiki:b.png"))
                .isEqualTo("![[b.png|300]]");
        assertThat(Inlines.relink("<img src='a' width=9>", true, "\"c\"", "b"))
                .isEqualTo("<img alt=\"&quot;c&quot;\" src=\"b\" width=9>");
    }

    @Property(tries = 300, seed = "16")
    void everyCharacterIsOnThePageAndNoKeyLosesAWord(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> pieces = List.of(
                "¶;¶;¶¶;- ;> ;    ;x;x ;# ;$x$;$$;$$¶;=¶;:::¶;:::tip¶;/// note | x¶;///¶;!!! tip \"x\"¶;> [!TIP]¶;: ;[[x]];![[a.png]];{{ x }};<Tab>;```math¶;```¶;[^1];<img src=a>;| x |¶|-|¶"
                        .split(";"));
        String text = Stream.generate(() -> pieces.get(random.nextInt(pieces.size())))
                .limit(random.nextInt(14))
                .collect(Collectors.joining());
        TestPage page = page(MODES.get(random.nextInt(2)), text);
        page.perform(Outcome.moveTo(page.typing().sheet().settle(random.nextInt(text.length() + 1))));

        for (int i = 0; i < 10; i++) {
            String key = List.of("←", "→", "⇢", "⌫", "⌦", "⏎", "↵", "y", " ").get(random.nextInt(9));
            String before = page.marked();
            long words = before.chars().filter(letter -> letter == 'x').count();
            page.press(key);

            assertThat(page.typing().selection().text())
                    .as("%s in %s", key, before)
                    .isEqualTo(page.text());
            assertThat(page.caret())
                    .as("%s in %s", key, before)
                    .isBetween(0, page.text().length());
            assertThat(page.text().chars().filter(letter -> letter == 'x').count())
                    .as("%s in %s", key, before)
                    .isGreaterThanOrEqualTo(words - ("⌫⌦".contains(key) ? 1 : 0));
        }
    }
}

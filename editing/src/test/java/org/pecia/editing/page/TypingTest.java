package org.pecia.editing.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pecia.editing.typing.Blocks;

/** Keys on the formatted page. ¶ is a line end, and {@link TestPage} explains the other signs. */
class TypingTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " ; ", textBlock = """
            a ‸**bc** d ; → ; a **b‸c** d
            a **b‸c** d ; →→ ; a **bc** ‸d
            a **bc** ‸d ; ←x ; a **bcx‸** d
            [ab‸c](u) d ; →x ; [abc](u)x‸ d
            a‸¶¶## B ; → ; a¶¶## ‸B
            a‸¶b ; →→ ; a¶b‸
            a‸![b](c)d ; → ; a![b](c)‸d
            ‸one **two** three ; ⇢⇢ ; one **two‸** three
            a **bc‸** d ; ⌫ ; a **b‸** d
            a **b‸** d ; ⌫ ; a ‸ d
            a ***b‸*** d ; ⌫ ; a ‸ d
            a ‸**bc** d ; ⌦ ; a ‸**c** d
            a [bc](u)‸ d ; ⌫⌫ ; a ‸ d
            **a b‸** ; ⌫ ; **a** ‸
            **a** ‸**b** ; ⌫ ; **a‸b**
            **a‹b** c›d ; ⌫ ; **a‸**d
            a‹b **c› d** ; ⌦ ; a‸ **d**
            a **‹bc›** d ; x ; a **x‸** d
            a![b](c)‸d ; ⌫ ; a‸d
            a &amp;‸ b ; ⌫ ; a ‸ b
            a 👩‍👩‍👧‸ ; ⌫ ; a ‸
            a **bc‸** ; ' de' ; a **bc de‸**
            a ‸ ; ℬb cℬ d ; a **b c** d‸
            a.‸ ; ℬ b ; a. **b‸**
            **a ‹b› c** ; ℬ ; **a** ‹b› **c**
            """)
    void everyKeyDoesSomethingVisibleAmongHiddenMarks(String before, String keys, String after) {
        assertKeys(MarkMode.NEVER, before, keys, after);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ; ", textBlock = """
            a‸¶¶b ; ⏎c ; a¶¶c‸¶¶b
            a‸ b ; ⏎c⏎d ; a¶¶c¶¶d‸ b
            a ‸b ; ⏎ ; a¶¶‸b
            a‸ ; ↵b ; a  ¶b‸
            a‸¶¶b ; ↵⌫ ; a‸¶¶b
            a‸¶¶b ; ⏎⌫ ; a‸¶¶b
            a  ¶‸b ; ⌫ ; a‸b
            **a‸b** ; ⏎ ; **a**¶¶‸**b**
            **ab‸** c ; ⏎ ; **ab**¶¶‸ c
            ## A‸¶¶b ; ⏎c ; ## A¶¶c‸¶¶b
            a¶¶## ‸B ; ⏎ ; a¶¶¶¶## ‸B
            A‸¶===¶¶b ; ⏎c ; A¶===¶¶c‸¶¶b
            a¶¶## ‸B ; ⌫ ; a¶¶‸B
            a¶¶‸b ; ⌫ ; a‸b
            a‸¶¶- b ; ⌦ ; a‸b
            - a¶  b‸ ; ⏎c ; - a¶  b¶- c‸
            - a‸ ; ↵b ; - a  ¶  b‸
            - a‸ ; ⏎⏎b ; - a¶¶b‸
            - a¶- ‸b ; ⌫ ; - a¶¶‸b
            - a¶  - ‸b ; ⌫ ; - a¶- ‸b
            > a‸ ; ⏎b⏎⏎c ; > a¶>¶> b¶¶c‸
            > ‸a ; ⌫ ; ‸a
            ‸ ; ```js⏎  a⏎b ; ```js¶  a¶  b‸¶```
            ```¶a‸¶``` ; ⏎⏎⏎b ; ```¶a¶```¶¶b‸
            ```¶‸¶``` ; ⌫ ; ‸
            ```¶a¶‸b¶``` ; ⌫ ; ```¶a‸b¶```
            a‹b¶¶```¶c›d¶``` ; ⌫ ; a‸¶```¶d¶```
            a¶¶---¶¶‸b ; ⌫ ; a¶¶‸b
            a¶¶---‸¶¶c ; b ; a¶¶---¶¶b‸¶¶c
            a¶‸ ; b ; a¶¶b‸
            """)
    void enterAndBackspaceGoByParagraphs(String before, String keys, String after) {
        assertKeys(MarkMode.NEVER, before, keys, after);
        assertKeys(MarkMode.AT_CARET, before, keys, after);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ; ", textBlock = """
            |a‸|b  |¶|-|-| ; *#|$1. ; |a*#\\|$1.‸|b  |¶|-|-|
            |a‸|b|¶|-|-| ; \\ ; |a\\‸ |b|¶|-|-|
            a|b¶-|-¶‸c|d ; '# ' ; a|b¶-|-¶| # ‸c|d
            a|b¶-|-¶c‸|d ; ⌫ ; a|b¶-|-¶| ‸|d
            | a‸ | b |¶|-|-| ; ' c' ; | a c‸ | b |¶|-|-|
            | a‸ | b |¶|-|-| ; ↵c ; | a<br>c‸ | b |¶|-|-|
            | a‸   | b |¶|-|-| ; → ; | a   | ‸b |¶|-|-|
            | a | ‸b |¶|-|-| ; ⌫ ; | a‸ | b |¶|-|-|
            | a | b‸ |¶|-|-|¶| c | d | ; ⌦ ; | a | b |¶|-|-|¶| ‸c | d |
            | a‸ |b|¶|-|-| ; ⇥x⇥y ; | a |x|¶|-|-|¶| y‸ |  |
            | a‸ |¶|-|¶| b | ; ⏎⏎c⏎⏎d ; | a |¶|-|¶| b |¶| c |¶¶d‸
            | a‹b | c |¶|-|-|¶| d | e |¶| f›g | h | ; ⌫ ; | a‸ |  |¶|-|-|¶| g | h |
            a‹b¶¶| c |¶|-|¶| d |¶¶e›f ; ⌫ ; a‸f
            [a‸b](u) ; *#|$1.] ; [a*#|$1.\\]‸b](u)
            """)
    void aCellOrALinkSurvivesWhatIsTypedIntoIt(String before, String keys, String after) {
        assertKeys(MarkMode.NEVER, before, keys, after);
        assertKeys(MarkMode.AT_CARET, before, keys, after);
    }

    @Test
    void marksThatShowAreEditedLikeText() {
        assertKeys(MarkMode.AT_CARET, "a ‸", "[b](c)⌫d)", "a [b](cd)‸");
        assertKeys(MarkMode.AT_CARET, "a‸ **b**", "→→", "a *‸*b**");
    }

    @Test
    void aCopyStandsByItself() {
        assertThat(new TestPage(MarkMode.NEVER, "**a‹b** [c›d](u)").typing().copy())
                .isEqualTo("**b** [c](u)");
        assertThat(new TestPage(MarkMode.NEVER, "## ‹A\n\n- b›").typing().copy())
                .isEqualTo("## A\n\n- b");
    }

    @Test
    void aStyleTakesAWrappedParagraphWhole() {
        TestPage page = new TestPage(MarkMode.NEVER, "one\ntw‸o\n\nthree\nfour");

        assertThat(page.perform(page.typing().onBlocks(at -> Blocks.heading(at, 2)))
                        .marked())
                .isEqualTo("## one tw‸o\n\nthree\nfour");
    }

    @Property(tries = 500, seed = "15")
    void noKeyFailsOrChangesAWordThatItDoesNotTouch(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> pieces = List.of(
                "\n",
                "\n\n",
                "\n\n",
                "- ",
                "1. ",
                "  ",
                "> ",
                "| x | x |\n|-|-|\n",
                "|",
                "**x**",
                "`",
                "x",
                "x ",
                "# ",
                "[x](u)",
                "![x](u)",
                "```\n",
                "---",
                "\\",
                "[^1]",
                "===");
        String text = Stream.generate(() -> pieces.get(random.nextInt(pieces.size())))
                .limit(random.nextInt(14))
                .collect(Collectors.joining());
        TestPage page = new TestPage(random.nextBoolean() ? MarkMode.NEVER : MarkMode.AT_CARET, text);
        page.perform(Outcome.moveTo(page.typing().sheet().settle(random.nextInt(text.length() + 1))));

        for (int i = 0; i < 12; i++) {
            String key = List.of("←", "→", "⇠", "⇢", "⌫", "⌦", "⏎", "↵", "⇥", "ℬ", "y", " ", "|")
                    .get(random.nextInt(13));
            String before = page.marked();
            long words = before.chars().filter(letter -> letter == 'x').count();
            page.press(key);

            assertThat(page.caret())
                    .as("%s in %s", key, before)
                    .isBetween(0, page.text().length());
            assertThat(page.text().chars().filter(letter -> letter == 'x').count())
                    .as("%s in %s", key, before)
                    .isGreaterThanOrEqualTo(words - (before.contains("‹") ? words : "⌫⌦".contains(key) ? 1 : 0));
        }
    }

    private static void assertKeys(MarkMode mode, String before, String keys, String after) {
        assertThat(new TestPage(mode, before.replace('¶', '\n'))
                        .press(keys)
                        .marked()
                        .replace('\n', '¶'))
                .as("%s", mode)
                .isEqualTo(after);
    }
}

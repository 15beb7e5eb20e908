package org.pecia.editing.merge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.pecia.editing.text.Splice;

class RephrasingTest {
    private static List<String> changes(String before, String after) {
        return Rephrasing.between(before, after).stream()
                .map(change -> before.substring(change.start(), change.end()) + "→" + change.inserted())
                .toList();
    }

    @Test
    void eachPhraseIsOneChangeOfWholeWords() {
        assertThat(changes("The cat sat on the old mat.", "The cats sat on the new red rug."))
                .containsExactly("cat→cats", "old mat→new red rug");
        assertThat(changes("It's version 3.5 of the well-known tool", "It'll version 3.6 of the well-liked tool"))
                .containsExactly("It's→It'll", "3.5→3.6", "well-known→well-liked");
        assertThat(changes("- one\n- two\n", "- uno\n- dos\n")).containsExactly("one→uno", "two→dos");
        assertThat(changes("- one\n- three\n", "- one\n- two\n- three\n")).containsExactly("→- two\n");
        assertThat(changes("- one\n- two\n- three\n", "- one\n- three\n")).containsExactly("- two\n→");
        assertThat(changes("東京に行く", "大阪に行く")).containsExactly("東京→大阪");
        assertThat(changes("same", "same")).isEmpty();
    }

    @Test
    void marksThatNeedEachOtherStayTogether() {
        assertThat(changes("Be very careful here, and slow.", "Be **very careful** here, and quick."))
                .containsExactly("very careful→**very careful**", "slow→quick");
        assertThat(changes("See the guide now", "See [the guide](g.md) now"))
                .containsExactly("the guide→[the guide](g.md)");
        assertThat(changes("Run `make all` now", "Run make all now")).containsExactly("`make all`→make all");
        assertThat(changes("Do\n\nmake\n\ntest\n\nEnd", "Do\n\n```\nmake\n\ntest\n```\n\nEnd"))
                .hasSize(1);
        assertThat(changes("| a |\n| - |\n| b |\n\nold", "| a | x |\n| - | - |\n| b | y |\n\nnew"))
                .hasSize(2);
        assertThat(changes("a 2 b and c\n\nd e", "a 2*3 b and x\n\nd f")).hasSize(3);
    }

    @Test
    void aChangeInsideAWordGrowsToTheWord() {
        assertThat(Rephrasing.inWholeWords("on Monday we", new Splice(3, 6, "Tues")))
                .isEqualTo(new Splice(3, 9, "Tuesday"));
    }

    @Test
    void allChangesTogetherGiveTheOtherText() {
        Random random = new Random(7);
        List<String> parts =
                List.of("a", "bc", " ", " ", "\n", "\n\n", "*", "**", "[", "]", "|", "'", "-", "😀", "東", "```", ".");
        Supplier<String> text = () -> random.ints(random.nextInt(20), 0, parts.size())
                .mapToObj(parts::get)
                .collect(Collectors.joining());
        for (int round = 0; round < 3000; round++) {
            String before = text.get();
            String after = text.get();
            String result = before;
            int shift = 0;
            int end = -1;
            for (Splice change : Rephrasing.between(before, after)) {
                assertThat(change.start()).isGreaterThan(end);
                result = change.shifted(shift).applyTo(result);
                shift += change.growth();
                end = change.end();
            }
            assertThat(result).isEqualTo(after);
        }
    }
}

package org.pecia.editing.merge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pecia.editing.merge.Resolution.Choice;

class ResolutionTest {
    private final Resolution resolution =
            new Resolution(Merge.of("top\na\nmid\nb\n", "top\nmine1\nmid\nmine2\n", "top\ntheirs1\nmid\ntheirs2\n")
                    .chunks());

    @Test
    void aChoiceCanBeChangedWithoutUndoingWhatWasTypedElsewhere() {
        resolution.choose(0, Choice.BOTH);
        resolution.type(resolution.text().replace("top", "the very top").replace("top\n", "top!\n"));
        resolution.type(resolution.text().replace("mid", "and mid"));
        assertThat(resolution.open()).isEqualTo(1);

        resolution.choose(1, Choice.THEIRS);
        resolution.choose(0, Choice.MINE);

        assertThat(resolution.text()).isEqualTo("the very top!\nmine1\nand mid\ntheirs2\n");
        assertThat(resolution.open()).isZero();
    }

    @Test
    void aChoiceDecidesTheClashingWordsAndKeepsTheLinesOtherChanges() {
        Resolution line =
                new Resolution(Merge.of("a b c\n", "A mine c\n", "a theirs C\n").chunks());
        line.choose(0, Choice.THEIRS);
        assertThat(line.text()).isEqualTo("A theirs C\n");
    }

    @Test
    void typingInsideAConflictDecidesThatOneOnly() {
        resolution.type(resolution.text().replace("mine2", "my own"));

        assertThat(resolution.places())
                .extracting(Resolution.Place::choice)
                .containsExactly(Choice.OPEN, Choice.OWN_WORDS);
    }

    @Test
    void placesStayInOrderAndInsideTheTextWhateverIsTyped() {
        Random random = new Random(5);
        for (int round = 0; round < 3000; round++) {
            String text = resolution.text();
            int from = random.nextInt(text.length() + 1);
            int to = from + random.nextInt(text.length() - from + 1);
            String typed = text.substring(0, from) + "x\ny".substring(random.nextInt(4)) + text.substring(to);

            resolution.type(typed);

            assertThat(resolution.text()).isEqualTo(typed);
            Resolution.Place first = resolution.places().get(0);
            Resolution.Place second = resolution.places().get(1);
            assertThat(List.of(0, first.start(), first.end(), second.start(), second.end(), typed.length()))
                    .isSorted();
            resolution.choose(
                    random.nextInt(2),
                    List.of(Choice.MINE, Choice.THEIRS, Choice.BOTH).get(random.nextInt(3)));
        }
    }
}

package org.pecia.editing.merge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergeTest {
    @Test
    void changesToDifferentWordsOfOneLineMerge() {
        assertThat(Merge.of("The cat sat on the mat.\n", "The dog sat on the mat.\n", "The cat sat on the rug.\n")
                        .text())
                .isEqualTo("The dog sat on the rug.\n");
    }

    @Test
    void eachCjkCharacterIsAWord() {
        assertThat(Merge.of("今天天气很好。\n", "明天天气很好。\n", "今天天气不好。\n").text()).isEqualTo("明天天气不好。\n");
    }

    @ParameterizedTest
    @CsvSource({"colour,color,Colour", "👍🏽,👎🏽,👍🏿", "cafe\u0301s,Cafe\u0301s,cafe\u0301", "かな,がな,カな"})
    void aWordIsNeverMergedFromTwoHalves(String base, String mine, String theirs) {
        assertThat(Merge.of(base, mine, theirs).conflicts()).isEqualTo(1);
    }

    @Test
    void aConflictIsMarkedInWholeLinesAndCoversNoMoreThanItMust() {
        Merge merge = Merge.of("one a\nb c\nend", "ONE a\nb mine\nend", "one A\nb theirs\nend");

        assertThat(merge.text()).isEqualTo("ONE A\n<<<<<<< ours\nb mine\n=======\nb theirs\n>>>>>>> theirs\nend");
    }

    @Test
    void markersStartTheirLinesWithoutAFinalNewline() {
        assertThat(Merge.of("a", "b", "c").text()).isEqualTo("<<<<<<< ours\nb\n=======\nc\n>>>>>>> theirs\n");
    }

    @Test
    void anEditInsideDeletedTextIsAConflict() {
        assertThat(Merge.of("a\nb c d\ne\n", "a\ne\n", "a\nb X d\ne\n").isClean())
                .isFalse();
    }

    @Test
    void aChangeThatBothMadeAppearsOnce() {
        assertThat(Merge.of("a\n\nb\n\nc\n", "A\n\nb\n\nnew\n\nc\n", "a\n\nb\n\nnew\n\nc\n")
                        .text())
                .isEqualTo("A\n\nb\n\nnew\n\nc\n");
    }

    @Test
    void whollyDifferentLongTextsConflictAndLoseNothing() {
        Random random = new Random(1);
        List<String> texts = Stream.generate(() -> random.ints(60_000, 0, 500)
                        .mapToObj(word -> "w" + word + (word % 9 == 0 ? "\n" : " "))
                        .collect(Collectors.joining()))
                .limit(3)
                .toList();

        Merge merge = Merge.of(texts.get(0), texts.get(1), texts.get(2));

        assertThat(merge.isClean()).isFalse();
        assertThat(Chunk.join(merge.chunks()))
                .extracting(Chunk::base, Chunk::mine, Chunk::theirs)
                .containsExactlyElementsOf(texts);
    }

    @Test
    void aComparisonMarksPhrasesThatWereAddedAndRemoved() {
        assertThat(Marked.between("a small red fox", "a big blue fox"))
                .containsExactly(
                        new Marked("a ", Marked.Kind.SAME), new Marked("small red", Marked.Kind.REMOVED),
                        new Marked("big blue", Marked.Kind.ADDED), new Marked(" fox", Marked.Kind.SAME));
    }
}

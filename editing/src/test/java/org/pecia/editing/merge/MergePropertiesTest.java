package org.pecia.editing.merge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

class MergePropertiesTest {
    /** Every word is unique, so each edit can be traced into the result. */
    @Property(seed = "1", tries = 3000)
    void aCleanMergeLosesNoEditAndInventsNoText(@ForAll Random random) {
        List<String> base = IntStream.range(0, 1 + random.nextInt(40))
                .mapToObj(i -> "b" + i + (random.nextInt(4) == 0 ? "\n" : " "))
                .toList();
        List<String> mine = edited(base, "m", random);
        List<String> theirs = edited(base, "t", random);

        Merge merge = Merge.of(String.join("", base), String.join("", mine), String.join("", theirs));

        Statistics.collect(merge.isClean());
        Statistics.coverage(coverage -> coverage.check(true).percentage(clean -> clean > 30));
        if (merge.isClean()) {
            List<String> result = words(List.of(merge.text()));
            Set<String> expected = new HashSet<>(words(mine));
            expected.addAll(words(theirs));
            expected.removeIf(word -> word.startsWith("b")
                    && !(words(mine).contains(word) && words(theirs).contains(word)));
            assertThat(result).containsExactlyInAnyOrderElementsOf(expected);
            for (List<String> side : List.of(words(mine), words(theirs))) {
                assertThat(result.stream().filter(side::contains).toList())
                        .isEqualTo(side.stream().filter(expected::contains).toList());
            }
        }
    }

    @Property(seed = "2", tries = 3000)
    void swappingTheSidesChangesNothing(
            @ForAll("texts") String base, @ForAll("texts") String mine, @ForAll("texts") String theirs) {
        assertThat(Merge.of(base, theirs, mine).chunks().stream()
                        .map(chunk ->
                                new Chunk(chunk.base(), chunk.theirs(), chunk.mine(), chunk.ifTheirs(), chunk.ifMine()))
                        .toList())
                .isEqualTo(Merge.of(base, mine, theirs).chunks());
    }

    @Property(seed = "3", tries = 3000)
    void theChunksJoinToTheThreeTexts(
            @ForAll("texts") String base, @ForAll("texts") String mine, @ForAll("texts") String theirs) {
        Chunk whole = Chunk.join(Merge.of(base, mine, theirs).chunks());

        assertThat(List.of(whole.base(), whole.mine(), whole.theirs())).containsExactly(base, mine, theirs);
    }

    @Property(seed = "4", tries = 1000)
    void oneChangeAloneIsTheResult(@ForAll("texts") String base, @ForAll("texts") String changed) {
        assertThat(Merge.of(base, changed, base).text()).isEqualTo(changed);
        assertThat(Merge.of(base, changed, changed).text()).isEqualTo(changed);
    }

    /** Few tokens, so that they repeat and a diff has many ways to line them up. */
    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of("a", "b", " ", "\n", "\n", "a\n", "中", "😀", ".", "- ", "\n- ", "\n\n", "2. ", "|", "```")
                .list()
                .ofMaxSize(25)
                .map(tokens -> String.join("", tokens));
    }

    private static List<String> edited(List<String> base, String mark, Random random) {
        List<String> side = new ArrayList<>(base);
        for (int edit = random.nextInt(4); edit > 0 && !side.isEmpty(); edit--) {
            int at = random.nextInt(side.size());
            String word = mark + edit + (random.nextInt(4) == 0 ? "\n" : " ");
            switch (random.nextInt(3)) {
                case 0 -> side.add(at, word);
                case 1 -> side.set(at, word);
                default ->
                    side.subList(at, Math.min(side.size(), at + 1 + random.nextInt(3)))
                            .clear();
            }
        }
        return side;
    }

    private static List<String> words(List<String> text) {
        return Pattern.compile("\\s+")
                .splitAsStream(String.join("", text))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}

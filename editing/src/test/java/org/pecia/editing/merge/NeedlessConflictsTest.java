package org.pecia.editing.merge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes that meet, and still need no person. In the tables, ¶ is a line end. */
class NeedlessConflictsTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', textBlock = """
            wrapped beside an edit; one two three four¶; one two¶three four¶; one 2 three four¶; one 2¶three four¶
            unwrapped; one two¶three four¶; one two three four¶; one two¶3 four¶; one two 3 four¶
            wrapped in a quote; > one two three¶; > one two¶> three¶; > one two 3¶; > one two¶> 3¶
            wrapped in an item; - one two three¶; - one two¶  three¶; - one 2 three¶; - one 2¶  three¶
            doubled spaces; 'One.  Two.¶'; One. Two.¶; 'One.  Three.¶'; One. Three.¶
            a stray space; 'one two ¶'; one two¶; 'one 2 ¶'; one 2¶
            wrapped and removed; a¶¶one two three¶¶b¶; a¶¶one two¶three¶¶b¶; a¶¶b¶; a¶¶b¶
            two items; - a¶; - a¶- c¶; - a¶- b¶; - a¶- b¶- c¶
            two items without a last line end; - a; - a¶- c; - a¶- b; - a¶- b¶- c
            a loose list; - a¶¶End¶; - a¶¶- c¶¶End¶; - a¶¶- b¶¶End¶; - a¶¶- b¶¶- c¶¶End¶
            one item in common; - a¶; - a¶- b¶- s¶; - a¶- s¶- c¶; - a¶- b¶- s¶- c¶
            a child and a sibling; - a¶; - a¶- b¶; '- a¶  - z¶'; '- a¶  - z¶- b¶'
            numbers; 1. a¶2. z¶; 1. a¶2. c¶3. z¶; 1. a¶2. b¶3. z¶; 1. a¶2. b¶3. c¶4. z¶
            all ones; 1. a¶; 1. a¶1. c¶; 1. a¶1. b¶; 1. a¶1. b¶1. c¶
            neighbours removed; - a¶- b¶- c¶- d¶; - a¶- c¶- d¶; - a¶- b¶- d¶; - a¶- d¶
            rows; |k|v|¶|-|-|¶|a|1|¶; |k|v|¶|-|-|¶|a|1|¶|c|3|¶; |k|v|¶|-|-|¶|a|1|¶|b|2|¶; |k|v|¶|-|-|¶|a|1|¶|b|2|¶|c|3|¶
            definitions; [a]: x¶; [a]: x¶[c]: z¶; [a]: x¶[b]: y¶; [a]: x¶[b]: y¶[c]: z¶
            moved to the end; We go on Monday.¶¶B¶¶C¶¶D; B¶¶C¶¶D¶¶We go on Monday.; We go on Friday.¶¶B¶¶C¶¶D; B¶¶C¶¶D¶¶We go on Friday.
            a moved item; - x¶- y¶- z¶- go on Monday¶; - go on Monday¶- x¶- y¶- z¶; - x¶- y¶- z¶- go on Friday¶; - go on Friday¶- x¶- y¶- z¶
            """)
    void merges(String kind, String base, String mine, String theirs, String merged) {
        assertThat(merge(base, mine, theirs).text()).isEqualTo(merged.replace('¶', '\n'));
        assertThat(merge(base, theirs, mine).text()).isEqualTo(merged.replace('¶', '\n'));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', textBlock = """
            spaces in code; ```¶a b¶```¶; '```¶a  b¶```¶'; ```¶a c¶```¶
            spaces in indented code; 'x¶¶    a b¶'; 'x¶¶    a  b¶'; 'x¶¶    a c¶'
            spaces in front matter; ---¶a: b¶---¶; '---¶a:  b¶---¶'; ---¶a: c¶---¶
            a line break; one two three¶; 'one two  ¶three¶'; one 2 three¶
            a new paragraph; one two three¶; one two¶¶three¶; one 2 three¶
            a dash that would start a list; one and two¶; one¶and two¶; one - two¶
            the same word; one two three¶; one¶2 three¶; one II three¶
            items in code; ```¶- a¶```¶; ```¶- a¶- b¶```¶; ```¶- a¶- c¶```¶
            two paragraphs; a¶; a¶¶b¶; a¶¶c¶
            one task in two states; - a¶; - a¶- [ ] b¶; - a¶- [x] b¶
            an item and its later version; - a¶; - a¶- call¶; - a¶- call legal¶
            a child of a removed item; - a¶- b¶; - a¶; '- a¶- b¶  - c¶'
            an edit of a removed item; - a¶- b¶; - a¶; - a¶- c¶
            one key with two values; |k|v|¶|-|-|¶; |k|v|¶|-|-|¶|a|1|¶; |k|v|¶|-|-|¶|a|2|¶
            one label with two addresses; [a]: x¶; [a]: x¶[b]: y¶; [a]: x¶[B]: z¶
            moved and removed; We go on Monday.¶¶B¶¶C¶; B¶¶C¶; We go on Friday.¶¶B¶¶C¶
            moved and replaced; We go on Monday.¶¶B¶¶C¶¶D¶; B¶¶C¶¶D¶¶We go on Monday.¶; Other words here.¶¶B¶¶C¶¶D¶
            """)
    void needsAPerson(String kind, String base, String mine, String theirs) {
        assertThat(merge(base, mine, theirs).isClean()).isFalse();
        assertThat(merge(base, theirs, mine).isClean()).isFalse();
    }

    @Property(seed = "1", tries = 500)
    void anyEditOfWordsMergesWithAnyNewWrapping(@ForAll Random random) {
        List<String> words = numbered("w", 5 + random.nextInt(60));
        List<String> edited = new ArrayList<>(words);
        for (String word : numbered("new", 1 + random.nextInt(4))) {
            int at = random.nextInt(edited.size());
            switch (random.nextInt(3)) {
                case 0 -> edited.add(at, word);
                case 1 -> edited.set(at, word);
                default -> edited.remove(at);
            }
        }
        int width = 2 + random.nextInt(12);

        Merge merge = Merge.of(wrapped(words, width), wrapped(words, 2 + random.nextInt(70)), wrapped(edited, width));

        assertThat(merge.text().split("[ \n]")).containsExactlyElementsOf(edited);
    }

    @Property(seed = "2", tries = 500)
    void itemsThatBothAddAreAllKeptInEachSidesOrder(@ForAll Random random) {
        List<String> base = numbered("- b", random.nextInt(5));
        List<String> mine = new ArrayList<>(base);
        List<String> theirs = new ArrayList<>(base);
        numbered("- m", 3).forEach(item -> mine.add(random.nextInt(mine.size() + 1), item));
        numbered("- t", 3).forEach(item -> theirs.add(random.nextInt(theirs.size() + 1), item));

        List<String> merged = Merge.of(wrapped(base, 1), wrapped(mine, 1), wrapped(theirs, 1))
                .text()
                .lines()
                .toList();

        assertThat(merged).hasSize(base.size() + 6).containsSubsequence(mine).containsSubsequence(theirs);
    }

    @Property(seed = "3", tries = 500)
    void anEditFollowsItsParagraphWhereverItIsMoved(@ForAll Random random) {
        List<String> base = IntStream.range(0, 2 + random.nextInt(7))
                .mapToObj(i -> wrapped(numbered("p" + i + "w", 8), 5))
                .toList();
        int from = random.nextInt(base.size());
        List<String> moved = new ArrayList<>(base);
        moved.add(random.nextInt(base.size()), moved.remove(from));
        String word = "p" + from + "w" + random.nextInt(8);
        String text = String.join("\n", base);

        Merge merge = Merge.of(text, String.join("\n", moved), text.replace(word, "edited"));

        assertThat(merge.text()).isEqualTo(String.join("\n", moved).replace(word, "edited"));
        assertThat(Chunk.join(merge.chunks()).base()).isEqualTo(text);
    }

    private static Merge merge(String base, String mine, String theirs) {
        return Merge.of(base.replace('¶', '\n'), mine.replace('¶', '\n'), theirs.replace('¶', '\n'));
    }

    private static List<String> numbered(String start, int count) {
        return IntStream.range(0, count).mapToObj(i -> start + i).toList();
    }

    private static String wrapped(List<String> words, int toALine) {
        return IntStream.range(0, words.size())
                .mapToObj(i -> words.get(i) + ((i + 1) % toALine == 0 || i + 1 == words.size() ? "\n" : " "))
                .collect(Collectors.joining());
    }
}

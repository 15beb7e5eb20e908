package org.pecia.editing.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pecia.editing.markdown.MarkdownParser;

class FootnotesTest {
    private final MarkdownParser parser = new MarkdownParser();

    private Rendering of(String document) {
        return new Renderer(parser).prepare(parser.split(document));
    }

    /** The text of every section, and then of every note. */
    private String read(String document) {
        Rendering page = of(document);
        int sections = page.sections().size();
        return IntStream.range(0, sections).mapToObj(i -> page.render(i).text()).collect(Collectors.joining(" "))
                + page.notes(0, sections).values().stream()
                        .map(note -> " / " + note.entry().text())
                        .collect(Collectors.joining());
    }

    @Test
    void aMarkTakesTheNoteInItsOwnSection() {
        String text =
                "# First\n\nTea.[^1]\n\n[^1]: Grown on hills.\n\n# Second\n\nRice.[^1]\n\n[^1]: Grown in water.\n";
        assertThat(read(text)).isEqualTo("First Tea.1 Second Rice.2 / 1. Grown on hills. / 2. Grown in water.");
        assertThat(of(text).doubledNotes()).containsExactly(new Rendering.DoubledNote("1", 1, 21));
        assertThat(of(text).borrowed(1, 2)).isEmpty();
    }

    @Test
    void withinASectionAMarkTakesTheNextNoteOrElseTheLast() {
        assertThat(read("a[^x]\n\n[^x]: One.\n\nb[^X]\n\n[^x]: Two.\n\nc[^x]\n"))
                .isEqualTo("a1 b2 c2 / 1. One. / 2. Two.");
    }

    @Test
    void eachChapterMayEndInItsOwnNotes() {
        assertThat(read("# A\n\na[^1]\n\n## Notes\n\n[^1]: One.\n\n# B\n\nb[^1]\n\n## Notes\n\n[^1]: Two.\n"))
                .isEqualTo("A a1 Notes B b2 Notes / 1. One. / 2. Two.");
        assertThat(read("# A\n\na[^1]\n\n[^1]: One.\n\n# B\n\nb[^1]\n\n# C\n\nc[^1]\n\n[^1]: Two.\n"))
                .isEqualTo("A a1 B b1 C c2 / 1. One. / 2. Two.");
    }

    @Test
    void marksInARowAreToldApart() {
        String notes = "\n\n[^a]: A.\n[^b]: B.\n[^c]: C.\n";
        assertThat(read("x[^a][^b][^c] y[^a] [^b]" + notes)).startsWith("x1,2,3 y1 2 /");
        assertThat(read("**x[^a]**[^b] *y*[^a]*[^c]* m<sup>2</sup>[^a]" + notes))
                .startsWith("x1,2 y1,3 m2 1 /");
        assertThat(read("- [^a]\n- [^b]" + notes)).startsWith("1 2 /");
    }

    @Test
    void aNoteMayCiteANoteAnywhere() {
        String text =
                "# A\n\nx[^outer] y[^last]\n\n[^outer]: With a note.[^inner]\n\n# B\n\n[^inner]: Innermost.\n\n[^last]: Last.\n";
        assertThat(read(text)).isEqualTo("A x1 y3 B / 1. With a note.2 / 2. Innermost. / 3. Last.");
        assertThat(of(text).notes(0, 1).get(1).entry().select(".citation").eachAttr("id"))
                .containsExactly("fnref:2");
        assertThat(of(text).borrowed(0, 1)).isEqualTo("[^inner]: Innermost.\n\n[^last]: Last.\n\n");
        assertThat(read("x[^a]\n\n[^a]: A[^b]\n\n    [^b]: B\n")).isEqualTo("x1 / 1. A2 / 2. B");
    }

    @Test
    void notesMayCiteEachOtherAndThemselves() {
        assertThat(read("x[^a]\n\n[^a]: A[^b] [^a]\n\n[^b]: B[^a]\n\n[^unused]: U[^c]\n\n[^c]: C\n"))
                .isEqualTo("x1 / 1. A2 1 / 2. B1");
    }

    @Test
    void aLongChainOfNotesIsFollowedToItsEnd() {
        String chain = IntStream.range(0, 3000)
                .mapToObj(n -> "# S\n\n[^" + n + "]: Next[^" + (n + 1) + "]\n\n")
                .collect(Collectors.joining());
        assertThat(List.copyOf(of("x[^0]\n\n" + chain).notes(0, 1).keySet()))
                .hasSize(3000)
                .endsWith(3000);
    }
}

package org.pecia.editing.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.pecia.editing.Corpus;
import org.pecia.editing.compare.ComparedBlock.State;
import org.pecia.editing.markdown.Highlight;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.page.Block;
import org.pecia.editing.page.Look;

class ComparedPageTest {
    private static final MarkdownParser PARSER = new MarkdownParser();
    private static final String TABLE = "| Item | Cost |\n|---|---|\n| Ink | 5 |\n| Paper | 7 |\n";

    @Test
    void changedWordsStandInPlaceWithoutMarks() {
        assertThat(drawn("# Old plan\n\nWe **launch** on a Monday.\n", "# New plan\n\nWe **launch** on the Friday.\n"))
                .containsExactly("HEADING [-Old-]{+New+} plan", "", "TEXT We launch on [-a Monday-]{+the Friday+}.");
    }

    @Test
    void aChangedStyleLinkOrImageIsAChange() {
        assertThat(drawn("Do not go.", "Do **not** go.")).containsExactly("TEXT Do [-not-]{+not+} go.");
        assertThat(drawn("See [this](a.md).", "See [this](b.md)."))
                .containsExactly("TEXT See [-this (a.md)-]{+this (b.md)+}.");
        assertThat(drawn("![Map](a.png)", "![Map](b.png)")).containsExactly("TEXT [-<a.png>-]{+<b.png>+}");
    }

    @Test
    void whatThePageDoesNotShowIsNoChange() {
        assertThat(page("One two\nthree.\n\n* a\n* _b_\n", "One\ntwo  three.\n\n\n\n- a\n- *b*\n")
                        .changes())
                .isEmpty();
        assertThat(page(TABLE, TABLE.replace("| Ink | 5 |", "|Ink   |    5|")).changes())
                .isEmpty();
    }

    @Test
    void aNewItemDoesNotChangeTheNumbersBelowIt() {
        assertThat(drawn("1. Mix\n2. Bake\n", "1. Mix\n2. Let it rest\n3. Bake\n"))
                .containsExactly("TEXT 1. Mix", "TEXT 2. {+Let it rest+}", "TEXT 3. Bake");
    }

    @Test
    void aBlockOfAnotherKindIsShownBothWays() {
        assertThat(drawn("- [ ] Call\n", "- [x] Call\n")).containsExactly("TEXT [ ] [-Call-]", "TEXT [x] {+Call+}");
        assertThat(drawn("Costs\n\nNone.\n", "## Costs\n\nNone.\n"))
                .containsExactly("TEXT [-Costs-]", "", "HEADING {+Costs+}", "", "TEXT None.");
    }

    @Test
    void aTableStaysOneGridWhenItsLastRowGoes() {
        assertThat(drawn(TABLE + "\nEnd.\n", TABLE.replace("5", "6").replace("| Paper | 7 |\n", "") + "\nEnd.\n"))
                .containsExactly(
                        "TABLE_HEAD Item|Cost",
                        "TABLE_ROW Ink|[-5-]{+6+}",
                        "TABLE_ROW [-Paper-]|[-7-]",
                        "",
                        "TEXT End.");
    }

    @Test
    void aTableHasTheColumnsOfBothVersions() {
        String wider = "| Item | Shop | Cost |\n|-|-|-|\n| Ink | North | 5 |\n| Paper | South | 7 |\n";
        assertThat(drawn(TABLE, wider))
                .containsExactly(
                        "TABLE_HEAD Item|{+Shop+}|Cost", "TABLE_ROW Ink|{+North+}|5", "TABLE_ROW Paper|{+South+}|7");
        assertThat(blocks(page(wider, TABLE)))
                .filteredOn(compared -> compared.block().shape().type().isTable())
                .hasSize(3)
                .allMatch(compared -> compared.block().shape().columns().size() == 3);
    }

    @Test
    void aFenceThatWentDoesNotTurnTheRestIntoCode() {
        assertThat(drawn("```sh\nmake all\n```\n\nThen *rest*.\n", "make all\n\nThen *rest*.\n"))
                .containsExactly(
                        "FENCE_START [-sh-]",
                        "CODE [-make all-]",
                        "FENCE_END ",
                        "",
                        "TEXT {+make all+}",
                        "",
                        "TEXT Then rest.");
    }

    @Test
    void inCodeSpacesCount() {
        assertThat(drawn("```\nif a:\n  b\n```\n", "```\nif a:\n    b\n```\n")).contains("CODE [-  -]{+    +}b");
    }

    @Test
    void neighbouringBlocksAreOneChange() {
        ComparedPage page = page(
                "# A\n\nSame old words.\n\n# B\n\nKept.\n\n# C\n\nGone.\n\n# D\n\nGone too.\n",
                "# A\n\nSame new words.\n\nMore.\n\n# B\n\nKept.\n\n");

        assertThat(page.changes())
                .extracting(change -> page.text().substring(change.first(), change.end()))
                .containsExactly("oldnew words.\n\nMore.", "# C\n\nGone.\n\n# D\n\nGone too.");
    }

    @Test
    void oneVersionIsItsSource() {
        for (String text : List.of("", "\n", "# A\n\n**b**", "---\ntitle: T\n---\n# A\n\n" + TABLE)) {
            assertThat(page(text, text).text()).isEqualTo(text);
            assertThat(page(text, text).changes()).isEmpty();
        }
    }

    @Test
    void eachVersionCanBeReadOffThePage() {
        List<String> lines = List.of(
                "",
                "",
                "",
                "# One",
                "## Two words",
                "Some plain words here.",
                "Some **bold** words [here](a).",
                "- item one",
                "  - item two",
                "1. first",
                "> quoted words",
                "```",
                "```java",
                "int a = 1;",
                "| a | b |\n|-|-|",
                "| a | c | b |\n|-|-|-|",
                "| 1 | 2 |",
                "| 1 || 3 | 4 |",
                "---",
                "![i](p.png)",
                "$$",
                "x^2 $y$",
                ":::note",
                ":::",
                "<div>",
                "[^1]: note",
                "a[^1][^1] &amp; :smile:",
                "日本語の文");
        Random random = new Random(17);
        for (int round = 0; round < 400; round++) {
            List<String> text = new ArrayList<>();
            random.ints(12, 0, lines.size()).forEach(i -> text.add(lines.get(i)));
            String before = String.join("\n", text);
            for (int edit = 0; edit < 3; edit++) {
                text.remove(random.nextInt(text.size()));
                text.add(random.nextInt(text.size()), lines.get(random.nextInt(lines.size())));
            }
            assertBothCanBeRead(before, String.join("\n", text));
        }
    }

    @Test
    void soCanThoseOfRealDocuments() throws IOException {
        Random random = new Random(17);
        for (Path document : Corpus.documents()) {
            String before = Files.readString(document).lines().limit(300).collect(Collectors.joining("\n"));
            assertBothCanBeRead(
                    before,
                    before.lines()
                            .filter(line -> random.nextInt(15) > 0)
                            .map(line -> random.nextInt(10) > 0 ? line : line.replace(" a", " the "))
                            .collect(Collectors.joining("\n")));
        }
    }

    /** A link that only one version defines is a link in both, so the texts have no definitions. */
    private static void assertBothCanBeRead(String earlier, String later) {
        String before = earlier.replaceAll("(?<!\\^1)]:", "]");
        String after = later.replaceAll("(?<!\\^1)]:", "]");
        ComparedPage page = page(before, after);
        assertThat(blocks(page).stream()
                        .map(compared -> compared.block().runs().stream()
                                .map(Block.Run::text)
                                .collect(Collectors.joining()))
                        .collect(Collectors.joining("\n")))
                .isEqualTo(page.text());
        assertThat(read(page, State.DELETED, Highlight.Kind.DELETED))
                .as("%s%n=====%n%s", before, after)
                .isEqualTo(read(page(after, after), State.DELETED, Highlight.Kind.DELETED));
        assertThat(read(page, State.INSERTED, Highlight.Kind.INSERTED))
                .as("%s%n=====%n%s", before, after)
                .isEqualTo(read(page(before, before), State.INSERTED, Highlight.Kind.INSERTED));
    }

    /** Each block's kind and letters, without those of one side and without the addresses that a comparison adds. */
    private static List<String> read(ComparedPage page, State state, Highlight.Kind kind) {
        return blocks(page).stream()
                .filter(compared -> compared.state() != state)
                .map(compared -> compared.block().shape().type()
                        + compared.block().shape().containers() + " "
                        + compared.block().runs().stream()
                                .filter(run -> !run.look().has(kind))
                                .map(ComparedPageTest::shown)
                                .collect(Collectors.joining())
                                .replaceAll("\\([^()]*\\)|[\\s|]", ""))
                .filter(line -> !line.matches("(GAP|TEXT)\\S* "))
                .toList();
    }

    private static List<String> drawn(String before, String after) {
        return blocks(page(before, after)).stream()
                .map(compared -> drawn(compared.block()))
                .collect(Collectors.joining("\n"))
                .stripTrailing()
                .lines()
                .toList();
    }

    private static String drawn(Block block) {
        Shape shape = block.shape();
        String words = block.runs().stream()
                .map(run -> run.look().has(Highlight.Kind.INSERTED)
                        ? "{+" + shown(run) + "+}"
                        : run.look().has(Highlight.Kind.DELETED) ? "[-" + shown(run) + "-]" : shown(run))
                .collect(Collectors.joining())
                .replace("+}{+", "")
                .replace("-][-", "");
        return shape.type() == Shape.Type.GAP
                ? ""
                : shape.type() + " " + (shape.marker().isEmpty() ? "" : shape.marker() + " ") + words;
    }

    private static String shown(Block.Run run) {
        Look look = run.look();
        return switch (look.role()) {
            case BORDER -> run.text();
            case IMAGE -> "<" + look.address() + ">";
            case FORMULA -> look.shown();
            case RULE -> "—";
            default -> look.draw(run.text()).replace("\u200B", "");
        };
    }

    private static List<ComparedBlock> blocks(ComparedPage page) {
        return page.blocks(0, page.text().length()).blocks();
    }

    private static ComparedPage page(String before, String after) {
        return new ComparedPage(sections(before), sections(after), true, PARSER);
    }

    private static List<String> sections(String text) {
        return PARSER.split(text).stream().map(Piece::text).toList();
    }
}

package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionInfo;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.SaveOutcome;
import org.pecia.editing.text.Lines;

@ExtendWith(TestServer.class)
class SavingTest {
    private static final String GUIDE =
            "# Guide\n\nIntro.\n\n## One\n\nFirst.\n\n### Deep\n\nDown.\n\n## Two\n\nSecond.\n";

    private final TestDatabase database;
    private final TestDocument guide;

    SavingTest(TestDatabase database) {
        this.database = database;
        this.guide = database.document("guide", GUIDE);
    }

    @Test
    void aParentLeavesItsChildrenUntouchedAndFree() {
        guide.hold("reviewer", "Deep");
        Passage deep = guide.read("Deep");

        guide.save("writer", "One", "## Uno\n\nChanged.\n\n");

        assertThat(guide.text()).isEqualTo(GUIDE.replace("One", "Uno").replace("First", "Changed"));
        assertThat(guide.read("Deep")).isEqualTo(deep);
        assertThat(guide.holder("Deep")).isEqualTo("reviewer");
    }

    @Test
    void aRenamedSectionKeepsItsIdAndTheSaveKeepsTheLease() {
        Passage base = guide.read("One");
        long token = lease("writer", base);

        SaveOutcome outcome = guide.save("writer", base, token, Attempt.of("### Other\n"));

        assertThat(outcome).isEqualTo(new SaveOutcome.Saved(guide.read("Other")));
        assertThat(guide.section("Other")).isEqualTo(base.first().id());
        assertThat(guide.holder("Other")).isEqualTo("writer");
    }

    @Test
    void twoSectionsOfOneTitleKeepTheirOwnTextLeaseAndHistory() {
        TestDocument notes = database.document("notes", "# Notes\na\n# Notes\nb\n");
        notes.hold("reviewer", "1");

        notes.save("writer", "2", "# Notes\nc\n");

        assertThat(notes.text()).isEqualTo("# Notes\na\n# Notes\nc\n");
        assertThat(notes.outline().entries())
                .extracting(entry -> entry.section().revision())
                .containsExactly(1L, 2L);
        assertThat(List.of(notes.holder("1"), notes.holder("2"))).containsExactly("reviewer", "");
        assertThatThrownBy(() -> notes.section("Notes")).hasMessageContaining("1, 2");
    }

    @Test
    void typedHeadingsBecomeSectionsUnderTheSameLease() {
        Passage base = guide.read("One");

        guide.save("writer", base, lease("writer", base), Attempt.of("## Before\n\n## One\n\nFirst.\n\n## After\n\n"));

        assertThat(guide.titles()).containsExactly("Guide", "Before", "One", "After", "Deep", "Two");
        assertThat(guide.section("One")).isEqualTo(base.first().id());
        assertThat(Stream.of("Before", "One", "After").map(guide::holder)).containsOnly("writer");
    }

    @Test
    void textWithoutItsHeadingJoinsTheSectionBeforeOnceThatIsFree() {
        LeaseSession reviewer = guide.hold("reviewer", "Deep");
        assertThat(guide.save("writer", "Two", "Second.\n"))
                .isInstanceOfSatisfying(
                        SaveOutcome.HeldByOther.class,
                        held -> assertThat(held.refusal().holder().login()).isEqualTo("reviewer"));
        assertThat(guide.text()).isEqualTo(GUIDE);

        reviewer.release(false);
        guide.save("writer", "Two", "Second.\n");

        assertThat(guide.titles()).containsExactly("Guide", "One", "Deep");
        assertThat(guide.text("Deep")).isEqualTo("### Deep\n\nDown.\n\nSecond.\n");
    }

    @Test
    void textAboveTheFirstHeadingBecomesALevelZeroSection() {
        UUID first = guide.section("Guide");

        guide.save("writer", "Guide", "---\n# comment\ntitle: x\n---\n# Handbook\n");

        assertThat(guide.outline().entries().subList(0, 2))
                .extracting(Outline.Entry::number, Outline.Entry::title, Outline.Entry::line)
                .containsExactly(tuple("0", "", 1), tuple("1", "Handbook", 5));
        assertThat(guide.section("Handbook")).isEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource({"```java,```", "~~~~,~~~~", "<!-- note,-->", "<pre>,</pre>", "<textarea>,</textarea>", "<?php,?>"})
    void anOpenBlockIsPointedOutWithTheLineThatClosesIt(String opening, String closing) {
        String text = "## One\n\n" + opening + "\ntext\n";

        assertThat(guide.save("writer", "One", text)).isEqualTo(new SaveOutcome.Unclosed(closing));
        assertThat(guide.text()).isEqualTo(GUIDE);
        assertThat(guide.save("writer", "One", text + closing)).isInstanceOf(SaveOutcome.Saved.class);
    }

    @Test
    void openFrontMatterIsPointedOut() {
        assertThat(guide.save("writer", "Guide", "---\ntitle: x\n\n# Guide\n"))
                .isEqualTo(new SaveOutcome.Unclosed("---"));
    }

    @Test
    void missingLineEndsAreSuppliedAndNoMore() {
        TestDocument document = database.document("seams", "# A\n\nB\n===\ntext\n# C\n# D\nend");

        document.save("writer", "A", "# A\nprose");
        document.hold("reviewer", "B");
        document.save("writer", "C", "C\n---\n<div>\n");
        document.save("writer", "D", "# D\nthe end");

        assertThat(document.text()).isEqualTo("# A\nprose\n\nB\n===\ntext\n\nC\n---\n<div>\n\n# D\nthe end");
        assertThat(document.outline().entries()).extracting(Outline.Entry::line).containsExactly(1, 4, 8, 12);
    }

    @Test
    void aTitleResolvesALinkDefinedInAnotherSection() {
        TestDocument log = database.document("log", "## [1.0]\n\n## Links\n\n[1.0]: /a\n[2.0]: /b\n");

        log.save("writer", "1", "## [1.0]\n\nText.\n\n## [2.0] [draft]\n\n");

        assertThat(log.titles()).containsExactly("1.0", "2.0 [draft]", "Links");
    }

    @Test
    void aSaveOnAStaleBaseIsAConflictAlthoughTheSectionIsFree() {
        Passage base = guide.read("One");
        guide.save("reviewer", "One", "## One\n\nTheirs.\n\n");

        SaveOutcome outcome = guide.save("writer", base, lease("writer", base), Attempt.of("## One\n\nMine.\n\n"));

        assertThat(outcome).isEqualTo(new SaveOutcome.Stale(guide.read("One")));
        assertThat(guide.text("One")).contains("Theirs.");
    }

    @Test
    void aTokenIsWorthNothingAfterATakeOverOrTheEndOfItsSession() throws SQLException {
        Passage one = guide.read("One");
        Passage two = guide.read("Two");
        long takenOver = lease("writer", one);
        long ended = lease("reviewer", two);

        guide.hold("chief", "One");
        database.query(
                "superuser", "SELECT pg_terminate_backend(pid, 5000) FROM pecia.session WHERE login = 'reviewer'");

        assertThat(guide.save("writer", one, takenOver, Attempt.of("## Mine\n")))
                .isEqualTo(new SaveOutcome.LeaseLost());
        assertThat(guide.save("reviewer", two, ended, Attempt.of("## Mine\n"))).isEqualTo(new SaveOutcome.LeaseLost());
        assertThat(guide.text()).isEqualTo(GUIDE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"## One\n\nChanged.\n", "## One\n\nFirst.\n\n## Added\n"})
    void aRepeatedSaveNeitherDuplicatesNorConflicts(String text) {
        Passage base = guide.read("One");
        long token = lease("writer", base);
        Attempt attempt = Attempt.of(text);

        SaveOutcome first = guide.save("writer", base, token, attempt);
        guide.hold("chief", "One");

        assertThat(guide.save("writer", base, token, attempt))
                .isInstanceOf(SaveOutcome.Saved.class)
                .isEqualTo(first);
        assertThat(guide.revision()).isEqualTo(2);
    }

    @Test
    void aSaveWritesOnlyTheSectionsThatChanged() throws SQLException {
        guide.save("writer", "One", guide.text("One"));
        guide.save("writer", "Two", "## Two\n\nMore.\n");

        assertThat(database.query("owner", "SELECT title FROM pecia.section_text WHERE revision > 1"))
                .containsExactly("Two");
        assertThat(database.as("writer").store().changesSince(guide.id(), 1))
                .extracting(SectionInfo::title)
                .containsExactly("Two");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 0xD83D})
    void textThatCannotBeStoredIsRefusedWithItsLine(int character) {
        assertThatThrownBy(() -> guide.save("writer", "One", "## One\n" + (char) character + "\n"))
                .hasMessageContaining("line 2");
        assertThat(guide.text()).isEqualTo(GUIDE);
    }

    @Test
    void randomSavesAlwaysLeaveTheOutlineThatAParseFindsAndEveryRevisionReadable() {
        List<String> lines = List.of(
                "",
                "",
                "# A",
                "## B 😀",
                "  ## Indented",
                "text",
                "中文",
                "===",
                "---",
                "- item",
                "> quote",
                "```",
                "<div>",
                "<!--",
                "-->",
                "    code");
        Random random = new Random(20);
        MarkdownParser parser = new MarkdownParser();
        DocumentStore store = database.as("writer").store();
        LeaseSession session = database.session("writer");
        Map<Long, String> history = new HashMap<>();
        for (int round = 0; round < 300; round++) {
            List<Outline.Entry> entries = guide.outline().entries();
            Passage base = store.read(
                    List.of(entries.get(random.nextInt(entries.size())).id()));
            String text = (random.nextInt(4) > 0 ? "## Kept\n" : "")
                    + random.ints(random.nextInt(5), 0, lines.size())
                            .mapToObj(lines::get)
                            .collect(Collectors.joining("\n"));
            long token = ((Acquisition.Granted) session.acquire(base.ids(), false, false)).token();

            SaveOutcome outcome = guide.save("writer", base, token, Attempt.of(text));

            assertThat(outcome).isInstanceOfAny(SaveOutcome.Saved.class, SaveOutcome.Unclosed.class);
            String whole = guide.text();
            if (outcome instanceof SaveOutcome.Saved saved) {
                assertThat(whole).contains(saved.passage().text());
                assertThat(saved.passage().text()).contains(text);
            }
            assertThat(guide.outline().entries().stream()
                            .filter(entry -> entry.section().level() > 0)
                            .map(entry -> entry.line() + entry.title()))
                    .as("round %d:%n%s", round, whole)
                    .containsExactlyElementsOf(parser.headings(whole, true).stream()
                            .map(heading -> (1 + Lines.count(whole.substring(0, heading.offset()))) + heading.title())
                            .toList());
            history.put(guide.revision(), whole);
        }
        assertThat(history).hasSizeGreaterThan(150);
        history.forEach((revision, whole) ->
                assertThat(store.text(guide.id(), revision)).isEqualTo(whole));
    }

    private long lease(String login, Passage passage) {
        return ((Acquisition.Granted) database.session(login).acquire(passage.ids(), false, false)).token();
    }

    @Test
    void aBaseWithTheRightNumberAndOtherWordsIsStale(TestDatabase other) {
        TestDocument twin = other.document("twin", "# A\nas it is\n");
        SectionText read = twin.read("A").first();
        long token = ((Acquisition.Granted) other.session("writer").acquire(List.of(read.id()), false, false)).token();
        Passage fromALostHistory = Passage.of(
                new SectionText(read.id(), read.revision(), 1, "A", "# A\nas it was before a failover\n", "writer"));
        assertThat(twin.save("writer", fromALostHistory, token, Attempt.of("# A\nmine\n")))
                .isInstanceOf(SaveOutcome.Stale.class);
    }
}

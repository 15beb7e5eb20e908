package org.pecia.app.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.app.Run;
import org.pecia.editing.Progress;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.export.Export;
import org.pecia.editing.export.Exporter;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.review.ReviewStore;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.Splice;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;
import org.pecia.persistence.TestServer;

@ExtendWith(TestServer.class)
class ReviewExportTest {
    private static final String TEXT = """
            # Handbook

            We meet on Monday, in **the large room** with [the plan](https://a.example/plan) and `make all`.[^n]

            Second paragraph, with a [reference][r] and a note[^m] cited twice[^m].

            ## Travel

            1. Book early
            2. Keep receipts
            3. Claim costs

            - apples
              - green ones
            - pears

            | City | Nights |
            | --- | --- |
            | Zürich | two |
            | 東京 | five 😀 |

            ```java
            int days = 3;
            return days;
            ```

            > [!NOTE]
            > Mind the gap.

            ## Rooms

            Last words.

            [^n]: Unless it rains.
            [^m]: Another remark.

            [r]: https://a.example/old
            """;

    private final TestDatabase database;
    private TestDocument document;
    private int documents;

    ReviewExportTest(TestDatabase database) {
        this.database = database;
        document = database.document("text", TEXT);
    }

    private Reviewed export(TestDocument of, @Nullable String section, boolean review) throws Exception {
        Workspace workspace = database.as("guest");
        DocumentInfo info = workspace.store().documents().stream()
                .filter(any -> any.id().equals(of.id()))
                .findAny()
                .orElseThrow();
        return new Reviewed(new Exporter(workspace, new MarkdownParser(), Progress.NONE, warning -> {})
                .bytes(new Export(info, null, section, Export.Format.DOCX, true, review)));
    }

    private SectionText sectionWith(String words) {
        return database.as("guest").store().whole(document.id()).sections().stream()
                .filter(section -> section.text().contains(words))
                .findFirst()
                .orElseThrow();
    }

    /** As the smallest change, which is what typing makes. */
    private void suggest(String login, String words, String instead) {
        SectionText section = sectionWith(words);
        Splice change = Splice.between(words, instead).shifted(section.text().indexOf(words));
        database.as(login).reviews().suggest(UUID.randomUUID(), section, change, List.of());
    }

    private UUID comment(String words, String text) {
        SectionText section = sectionWith(words);
        int start = section.text().indexOf(words);
        return database.as("guest")
                .reviews()
                .startThread(section, new Anchor(section.text(), start, start + words.length()), words, text);
    }

    private Reviewed assertBothTexts(String suggested) throws Exception {
        Reviewed reviewed = export(document, null, true);
        assertThat(reviewed.decided(false))
                .as(suggested)
                .isEqualTo(export(document, null, false).decided(false));
        // A text without one top heading has its document's name as a title.
        assertThat(reviewed.decided(true).replaceFirst("^text\\d*", ""))
                .as(suggested)
                .isEqualTo(export(database.document("text" + ++documents, suggested), null, false)
                        .decided(true)
                        .replaceFirst("^text\\d*", ""));
        return reviewed;
    }

    /** Takes pairs of old and new words, which two people suggest in turn. */
    private Reviewed suggestAll(String... pairs) throws Exception {
        String suggested = TEXT;
        for (int i = 0; i < pairs.length; i += 2) {
            suggest(i % 4 == 0 ? "guest" : "writer", pairs[i], pairs[i + 1]);
            suggested = suggested.replace(pairs[i], pairs[i + 1]);
        }
        return assertBothTexts(suggested);
    }

    @Test
    void wordsAreTrackedUnderTheirAuthorsInEveryKindOfText() throws Exception {
        database.as("chief").accounts().setName("writer", "The <Writer>");
        Reviewed reviewed = suggestAll(
                "Monday",
                "Tuesday",
                "large",
                "small",
                "the plan",
                "the map",
                "make all",
                "make test",
                "## Travel",
                "## Trips",
                "Keep receipts",
                "Keep all receipts",
                "| two",
                "| three",
                "= 3",
                "= 4",
                "the gap",
                "the step",
                "rains",
                "snows");

        assertThat(reviewed.changes())
                .containsExactly(
                        "guest -Monday",
                        "guest +Tuesday",
                        "The <Writer> -large",
                        "The <Writer> +small",
                        "guest -plan",
                        "guest +map",
                        "The <Writer> -all",
                        "The <Writer> +test",
                        "guest -Travel",
                        "guest +Trips",
                        "guest -Travel",
                        "guest +Trips",
                        "The <Writer> +all ",
                        "guest -two",
                        "guest +three",
                        "The <Writer> -3",
                        "The <Writer> +4",
                        "guest -gap",
                        "guest +step",
                        "The <Writer> -rains",
                        "The <Writer> +snows");
        assertThat(reviewed.comments()).isEmpty();
        assertThat(Instant.parse(reviewed.part("document").select("w|ins").attr("w:date")))
                .isEqualTo(database.as("guest")
                        .reviews()
                        .review(document.id())
                        .suggestions()
                        .get(0)
                        .written()
                        .truncatedTo(ChronoUnit.SECONDS));
    }

    @Test
    void paragraphsItemsRowsNotesAndSectionsComeAndGo() throws Exception {
        Reviewed reviewed = suggestAll(
                "Monday, in",
                "Monday.\n\nWe sit in",
                "2. Keep",
                "2. Pack light\n2. Keep",
                "  - green ones\n",
                "",
                "| Zürich | two |\n",
                "",
                "five 😀 |\n",
                "five 😀 |\n| Rome | one |\n",
                "`.[^n]",
                "`.",
                "Last words.\n",
                "Last words.[^z]\n\n## New\n\nMore.\n\n[^z]: Fresh.\n");

        assertThat(reviewed.changes())
                .contains(
                        "writer +Pack light",
                        "guest -green ones",
                        "writer -Zürich",
                        "guest +Rome",
                        "writer -Unless it rains.",
                        "guest +Fresh.");
        assertThat(reviewed.part("document").select("w|trPr > [w:author]"))
                .extracting(Element::tagName)
                .containsExactly("w:del", "w:ins");
        assertThat(reviewed.comments()).isEmpty();
    }

    @Test
    void marksBecomeChangesOfFormat() throws Exception {
        Reviewed reviewed = suggestAll(
                "Monday",
                "*Monday*",
                "**the large room**",
                "the large room",
                "Last words",
                "> Last words",
                "/plan)",
                "/map)");

        assertThat(reviewed.changes())
                .containsExactly(
                        "guest ~Monday",
                        "writer ~the large room",
                        "writer -the plan",
                        "writer +the plan",
                        "guest ~Last words.");
        assertThat(reviewed.comments()).isEmpty();
    }

    @Test
    void aTableWithAnotherColumnReplacesTheOldOne() throws Exception {
        String table = TEXT.substring(TEXT.indexOf("| City"), TEXT.indexOf("\n```java"));
        assertThat(suggestAll(table, table.replace("|\n", "| --- |\n"))
                        .part("document")
                        .select("w|tbl"))
                .hasSize(3);
    }

    @Test
    void threadsStandOnTheirWordsWithTheirReplies() throws Exception {
        ReviewStore reviews = database.as("writer").reviews();
        reviews.reply(comment("in **the large", "Which?\nSay <so>."), "The blue one.");
        reviews.resolve(comment("Monday", "Settled"), true);
        List.of(
                        "the plan",
                        "all`",
                        "## Travel",
                        "receipts\n3. Claim",
                        "東京",
                        "return days",
                        "it rains",
                        "a.example/plan",
                        "example/old")
                .forEach(words -> comment(words, "?"));
        reviews.startThread(sectionWith("Last"), null, "", "All of it");

        Reviewed reviewed = assertBothTexts(TEXT);

        assertThat(reviewed.comments())
                .containsExactly(
                        "guest [in the large] Which?\nSay <so>.",
                        "writer [in the large] The blue one.",
                        "guest [the plan] ?",
                        "guest [all] ?",
                        "guest [Travel] ?",
                        "guest [receiptsClaim] ?",
                        "guest [東京] ?",
                        "guest [return days] ?",
                        "guest [] On “it rains” in the footnote:\n?",
                        "guest [plan] On “a.example/plan” in the Markdown:\n?",
                        "guest [Rooms] On “example/old” in the Markdown:\n?",
                        "writer [Rooms] All of it");
        List<Element> threads = reviewed.part("commentsExtended").select("w15|commentEx");
        assertThat(threads)
                .filteredOn(entry -> entry.hasAttr("w15:paraIdParent"))
                .containsExactly(threads.get(1));
        assertThat(threads.get(1).attr("w15:paraIdParent"))
                .isEqualTo(reviewed.part("comments").select("w|p").get(1).attr("w14:paraId"));
    }

    @Test
    void whatCannotBeTrackedBecomesAComment() throws Exception {
        suggest("guest", "on Monday", "on Friday");
        suggest("writer", "meet on Monday", "never meet");
        suggest("writer", "pears", "plums");
        suggest("guest", "Last words", "Last  words");
        comment("apples", "Ripe?");
        document.save("writer", "Travel", document.text("Travel").replaceAll("- apples\n.*\n- pears\n\n", ""));

        Reviewed reviewed = assertBothTexts(document.text().replace("Monday", "Friday"));

        assertThat(reviewed.comments())
                .containsExactly(
                        "writer [meet on Monday] Suggestion: replace “meet on Monday” with “never meet”. It overlaps another change, or the end of this export.",
                        "writer [Travel] Suggestion: replace “pears” with “plums”. Its words have since been changed or deleted.",
                        "guest [Travel] On “apples”, since deleted:\nRipe?",
                        "guest [words] Suggestion: replace “ ” with “  ”. It is a change of the Markdown, and not tracked by itself.");
    }

    @Test
    void remarksOnADeletedSectionStandOnTheFirstHeading() throws Exception {
        comment("pears", "Ripe?");
        suggest("writer", "Book early", "Book late");
        document.save("writer", "Travel", "");

        assertThat(assertBothTexts(document.text()).comments())
                .hasSize(2)
                .allMatch(comment -> comment.contains("[Handbook]") && comment.contains("deleted"));
    }

    @Test
    void aWholeCopyFollowsItsWordsAndKeepsItsMessage() throws Exception {
        UnaryOperator<String> change = text -> text.replace("early", "late").replace("pears", "pears\n- plums");
        database.as("guest")
                .reviews()
                .suggest(UUID.randomUUID(), document.read("Travel"), change.apply(document.text("Travel")), "Cheaper");
        document.save("writer", "Travel", document.text("Travel").replace("- apples", "## Fruit\n\n- apples"));

        Reviewed reviewed = assertBothTexts(change.apply(document.text()));

        assertThat(reviewed.changes()).containsExactly("guest -early", "guest +late", "guest +plums");
        assertThat(reviewed.comments()).containsExactly("guest [early] Cheaper");
        assertThat(reviewed.part("document").select("w|p:has(> w|pPr w|ins) + w|tbl"))
                .as("an inserted end before a table")
                .isEmpty();
    }

    @Test
    void aSubtreeHasOnlyItsOwnRemarksAndThoseOnItsFootnotes() throws Exception {
        document = database.document("other", "# A\n\nOne[^n]\n\n# B\n\nTwo\n\n[^n]: Note here\n");
        List.of("One", "Two", "Note").forEach(words -> comment(words, "?"));
        suggest("guest", "Two", "Three");
        suggest("guest", "here", "there");
        suggest("guest", "[^n]\n\n", "[^n]\n\nEnd");

        Reviewed reviewed = export(document, "A", true);

        assertThat(reviewed.comments()).containsExactly("guest [One] ?", "guest [] On “Note” in the footnote:\n?");
        assertThat(reviewed.changes()).containsExactly("guest +End", "guest -here", "guest +there");
    }

    @Test
    void anyChangesGiveTheSavedTextWhenRejectedAndTheSuggestedOneWhenAccepted() throws Exception {
        List<String> insertions = List.of(
                "",
                "",
                "word",
                " two words ",
                "\n\n",
                "\n",
                "**",
                "`",
                "\n- ",
                "\n# ",
                " | ",
                "[^n]",
                "[^m]",
                "\n> ",
                "[x](https://b.example)",
                "\n\n| a |\n| - |\n| b |\n\n");
        for (int seed = 0; seed < Integer.getInteger("pecia.seeds", 6); seed++) {
            Random random = new Random(seed);
            document = database.document("text" + ++documents, TEXT);
            StringBuilder suggested = new StringBuilder();
            for (SectionText section :
                    database.as("guest").store().whole(document.id()).sections()) {
                String text = section.text();
                for (int end = text.length() - 2 - random.nextInt(40); end > 0; end -= 1 + random.nextInt(120)) {
                    int start = Math.max(0, end - random.nextInt(random.nextBoolean() ? 3 : 40));
                    if (!Character.isLowSurrogate(text.charAt(start)) && !Character.isLowSurrogate(text.charAt(end))) {
                        Splice change = new Splice(start, end, insertions.get(random.nextInt(insertions.size())));
                        database.as("guest").reviews().suggest(UUID.randomUUID(), section, change, List.of());
                        database.as("guest")
                                .reviews()
                                .startThread(section, new Anchor(section.text(), start, end + 2), "", "?");
                        text = change.applyTo(text);
                    }
                    end = start;
                }
                suggested.append(text);
            }
            assertThat(assertBothTexts(suggested.toString()).comments())
                    .filteredOn(comment -> comment.endsWith("?"))
                    .hasSameSizeAs(
                            database.as("guest").reviews().review(document.id()).threads());
        }
    }

    @Test
    void theCommandTakesOnlyTheLatestTextOfOneDocumentAsDocx() throws Exception {
        comment("Monday", "?");
        Function<String, Run> pecia =
                options -> Run.of(database, "guest", "", ("export --review " + options).split(" ", -1));

        assertThat(new Reviewed(pecia.apply("text --format docx").bytes()).comments())
                .containsExactly("guest [Monday] ?");
        pecia.apply("text --format pdf").failed(2, "--review", "pdf");
        pecia.apply("text").failed(2, "--review", "md");
        pecia.apply("text --format docx --at 1").failed(2, "--review", "--at");
        pecia.apply("--folder . --format docx").failed(2, "--review", "--folder");
    }
}

package org.pecia.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.editing.review.ReviewStore;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;
import org.pecia.persistence.TestServer;

/** The commands for commenting and suggesting, and the inbox. */
@ExtendWith(TestServer.class)
class ReviewCommandsTest {
    private final TestDatabase database;
    private final TestDocument guide;

    ReviewCommandsTest(TestDatabase database) {
        this.database = database;
        this.guide = database.document("guide", "# A\n\nThe cat sat on\nthe old mat.\n\n# B\n\nOne two, two.\n");
    }

    private Run pecia(String login, String... arguments) {
        return Run.of(database, login, "", arguments);
    }

    private Run suggest(String text, String base) {
        return Run.of(database, "guest", text, "suggest", "guide", "A", "-", "--base", base);
    }

    /** Each row of a command's JSON, as these fields with bars between them. */
    private List<String> rows(String login, String command, String... fields) {
        return pecia(login, (command + " --json").split(" ", -1)).json().getAsJsonArray().asList().stream()
                .map(row -> Stream.of(fields)
                        .map(field -> row.getAsJsonObject().get(field).getAsString())
                        .collect(Collectors.joining("|")))
                .toList();
    }

    @Test
    void aThreadIsListedWhereItsWordsStandNow() {
        pecia("guest", "comment", "guide", "B", "Whole").out();
        pecia("guest", "comment", "guide", "A", "Which?", "--on", "on the old").out();
        pecia("guest", "comment", "guide", "A", "Dog?", "--on", "cat").out();
        ReviewStore reviews = database.as("writer").reviews();
        UUID thread = reviews.review(guide.id()).threads().get(1).id();
        reviews.reply(thread, "That one.");
        reviews.resolve(thread, true);
        guide.save("writer", "A", "# A\n\n## Split\n\nThe sat on\nthe old mat.\n\n");

        assertThat(rows("guest", "comments guide", "section", "title", "quote", "author", "text", "resolved", "gone"))
                .containsExactly(
                        guide.section("A") + "|A|cat|guest|Dog?|false|true",
                        guide.section("Split") + "|Split|on\nthe old|guest|Which?|true|false",
                        guide.section("B") + "|B||guest|Whole|false|false");
        assertThat(pecia("guest", "comments", "guide", "--json").out())
                .contains("\"replies\":[{\"author\":\"writer\",\"text\":\"That one.\"");
    }

    @Test
    void aQuoteMustStandExactlyOnce() {
        pecia("guest", "comment", "guide", "B", "x", "--on", "three").failed(2, "\"three\" is not in 2 \"B\"");
        pecia("guest", "comment", "guide", "B", "x", "--on", "two").failed(2, "stands 2 times");
        pecia("guest", "comment", "guide", "B", "x", "--on", " ").failed(2, "--on needs");
        pecia("guest", "comment", "guide", "B", "").failed(2, "1 to 10,000");
        assertThat(rows("guest", "comments guide", "id")).isEmpty();
    }

    @Test
    void aReviewerSuggestsPhrasesOnANamedVersionWhileTheSectionIsHeld() {
        assertThat(pecia("chief", "user", "set", "guest", "--role", "reviewer", "--json")
                        .out())
                .contains("\"role\":\"reviewer\"");
        assertThat(pecia("chief", "user", "add", "stranger", "--role", "reviewer", "--json")
                        .out())
                .contains("\"role\":\"reviewer\"");
        pecia("writer", "version", "guide", "Draft").out();
        guide.save("writer", "A", "# A\n\nToday: The cat sat on\nthe big mat.\n\n");
        guide.hold("writer", "A");
        String text = "# A\r\n\r\nThe cats sat on\r\nthe new mat.";

        assertThat(suggest(text, "Draft").out()).contains("Suggested 2 changes", "replace \"cat\" with \"cats\"");
        suggest(text, "1").out();

        assertThat(rows("writer", "suggestions guide", "title", "author", "removed", "inserted", "gone"))
                .containsExactly("A|guest|old|new|true", "A|guest|cat|cats|false");
        assertThat(guide.revision()).isEqualTo(2);
        assertThat(suggest(guide.text("A"), "2").out()).contains("Nothing was suggested");
        suggest(text, "9").failed(2, "never was at 9");
        suggest(text, "0").failed(2, "never was at 0");
        suggest(text, "Final").failed(2, "No version is called");
        Run.of(database, "guest", text, "save", "guide", "B", "-", "--base", "1")
                .failed(6, "role reviewer");
    }

    @Test
    void theInboxIsReadOnlyWhenAskedAndNoTextSteersTheTerminal() {
        String text = "@chief \u001b[2J\u009b1m\u202e\n* forged";
        pecia("guest", "comment", "guide", "B", text).out();
        suggest("# A\n\nThe \u001bcat sat on\nthe old mat.\n", "1").out();

        for (String command : List.of("inbox", "comments guide", "suggestions guide")) {
            assertThat(pecia("chief", command.split(" ", -1)).out())
                    .contains("guest")
                    .doesNotContain("\u001b", "\u009b", "\u202e", "\n* forged");
            assertThat(pecia("chief", (command + " --json").split(" ", -1)).out())
                    .doesNotContain("\u001b", "\u009b");
        }
        assertThat(rows("chief", "inbox --read", "kind", "document", "section", "from", "text", "read"))
                .containsExactly(
                        "suggestion|guide|" + guide.section("A") + "|guest|\u001b|false",
                        "mention|guide|" + guide.section("B") + "|guest|" + text + "|false");
        assertThat(rows("chief", "inbox", "read")).containsExactly("true", "true");
    }
}

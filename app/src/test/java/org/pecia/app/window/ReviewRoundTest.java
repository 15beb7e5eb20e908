package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pecia.editing.account.Member;
import org.pecia.editing.history.HistoryStore;

/** A writer and a reviewer, each in a window. */
class ReviewRoundTest extends WindowFixture {
    @BeforeEach
    void makeAReviewer() {
        database.as("chief").accounts().setRole("reviewer", Member.Role.REVIEWER);
        guide.save("writer", "Plan", PLAN.replace("Nothing", "Little"));
    }

    @Test
    void aWholeRound() {
        TestWindow writer = open(
                database.as("writer"),
                database.document("Other", "# Other\n\nWords.\n").id());
        TestWindow reviewer = open("reviewer").awaitWords("#mode", "Suggesting");
        reviewer.change("Monday", "Friday")
                .caretAfter("a short")
                .press(KeyCode.BACK_SPACE)
                .press(KeyCode.BACK_SPACE)
                .type("w");
        reviewer.awaitWords("#editor .md-inserted", "Friday", "w").awaitWords("#editor .md-deleted", "Monday", "rt");
        writer.awaitWords(".unread-count", "2");
        reviewer.awaitWords("#saving", "Saved")
                .selectWords("else changes")
                .press(KeyCode.SHORTCUT, KeyCode.M)
                .type("Sure, @wr")
                .awaitWords(".choice-list", "writer");
        reviewer.press(KeyCode.ENTER)
                .type("?")
                .press(KeyCode.ENTER)
                .awaitWords("#margin", "Sure, @writer ?", "Replace “Monday” with “Friday”");
        assertThat(guide.revision()).isEqualTo(2);
        assertThat(guide.holder("Plan")).isEmpty();

        writer.awaitWords(".unread-count", "3").click("#header-inbox").awaitWords("#inbox", "reviewer mentioned you");
        writer.click(".list-cell .headline")
                .awaitWords("#header", "Guide")
                .awaitWords(".unread-count", "2")
                .click("#header-inbox");
        await().until(() -> writer.selected().equals("else changes"));
        await().untilAsserted(() -> {
            Node card = writer.find("#margin .note:current");
            assertThat(TestWindow.fx(() -> card.localToScreen(0, 0).getY()))
                    .isCloseTo(writer.placeOf("else changes").getY(), within(30.0));
        });
        writer.press(KeyCode.SHORTCUT, KeyCode.M)
                .type("Ys")
                .press(KeyCode.ENTER)
                .awaitWords("#margin", "Ys");
        writer.click("#comments-more")
                .choose("comments-edit")
                .press(KeyCode.SHORTCUT, KeyCode.A)
                .type("Yes")
                .press(KeyCode.ENTER);
        reviewer.awaitWords("#margin", "Yes", "edited").awaitWords(".unread-count", "1");

        writer.press(KeyCode.ESCAPE).press(KeyCode.SHIFT, KeyCode.F8);
        assertThat(writer.selected()).startsWith("rt");
        writer.press(KeyCode.SHIFT, KeyCode.F9)
                .press(KeyCode.SHIFT, KeyCode.F8)
                .click("#margin .note:current #suggestion-accept");
        awaitStored("Plan", PLAN.replace("Nothing", "Little").replace("Monday", "Friday"));
        assertThat(database.as("guest").history().revisions(guide.id(), null).get(0))
                .extracting(HistoryStore.Revision::author, HistoryStore.Revision::suggestedBy)
                .containsExactly("writer", "reviewer");

        reviewer.awaitGone(".md-inserted").awaitGone(".md-deleted").click("#comments-resolve");
        writer.awaitGone(".note").awaitGone(".md-commented").awaitWholeText(guide.text());
    }

    @Test
    void aSuggestionReplacesTheWordsThatWereSelectedThoughTheyShareLettersWithTheNewOnes() {
        TestWindow reviewer = open("reviewer").awaitWords("#mode", "Suggesting");

        reviewer.selectWords("short").type("small").selectWords("Monday").paste("Friday");

        reviewer.awaitWords("#margin", "Replace “short” with “small”", "Replace “Monday” with “Friday”");
    }

    @Test
    void aWriterTypesFormatsAndCopiesAroundASuggestionWithoutTakingItIn() {
        open("reviewer").caretAfter("a short").type(" and kind");
        TestWindow writer = open("writer").awaitWords("#editor .md-inserted", "and", "kind");
        writer.caretAfter("and k").type("x").awaitWords("#toasts", "a suggestion by reviewer");
        writer.caretAfter("a short").type("er").caretAfter("and kind").type("!");
        writer.selectWords("a shorter and kind! note")
                .press(KeyCode.SHORTCUT, KeyCode.B)
                .done();
        awaitStored("Plan", PLAN.replace("Nothing", "Little").replace("a short note", "**a shorter! note**"));
    }
}

package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.UUID;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.pecia.editing.history.HistoryStore;

class ReviewTest extends WindowFixture {
    @Test
    void theHistoryComparesReadsCreditsAndReverts() {
        TestWindow writer = open("writer").select("Budget");
        guide.save("reviewer", "Plan", PLAN.replace("Monday", "Friday"));
        guide.save("chief", "Plan", PLAN.replace("Monday", "Friday").replace("Nothing", "Little"));
        writer.find("#outline .mark-unread");

        writer.select("Plan").awaitGone(".mark-unread").menu("section-menu", "section-history");

        writer.awaitWords("#changes .md-inserted", "Friday", "Little")
                .awaitWords("#changes .md-deleted", "Monday", "Nothing");
        writer.click("#history-authors");
        await().untilAsserted(() -> assertThat(writer.textOf("#report"))
                .containsSubsequence("chief", "## Plan", "reviewer", "Friday", "chief", "Little"));
        writer.click("#history-text").click("#revisions").press(KeyCode.END);
        await().untilAsserted(() -> assertThat(writer.textOf("#text-then")).isEqualTo(PLAN));
        writer.click("#history-revert").click("#revert-yes").awaitText(PLAN).awaitWords("#saving", "revision 4");

        writer.menu("menu-document", "document-history")
                .click("#history-text")
                .click("#revisions")
                .press(KeyCode.END)
                .press(KeyCode.UP);
        await().untilAsserted(
                        () -> assertThat(writer.textOf("#text-then")).isEqualTo(GUIDE.replace("Monday", "Friday")));
    }

    @Test
    void whatChangedIsStillMarkedInTheNextWindow() {
        open("writer").close();
        guide.save("reviewer", "Budget", "## Budget\n\nSome.\n");

        TestWindow writer = open("writer");

        await().until(() -> TestWindow.fx(() -> writer.stage()
                        .getScene()
                        .getRoot()
                        .lookupAll(".mark-unread")
                        .size())
                == 1);
        assertThat(writer.row("Budget").lookup(".mark-unread")).isNotNull();
    }

    @Test
    void aWritersOwnSavesAreNotMarkedInTheirNextWindow() {
        open("writer")
                .change("Monday", "Friday")
                .save()
                .awaitWords("#saving", "Saved by writer")
                .askToClose()
                .awaitClosed();
        guide.save("reviewer", "Budget", "## Budget\n\nSome.\n");

        TestWindow writer = open(database.as("writer"), guide.id());

        writer.find("#outline .mark-unread");
        assertThat(writer.row("Budget").lookup(".mark-unread")).isNotNull();
        assertThat(writer.row("Plan").lookup(".mark-unread")).isNull();
    }

    @Test
    void aCommentNeedsNoLeaseFollowsItsPassageIntoASplitAndIsResolved() {
        TestWindow writer = open("writer").keep().click("#header-comments");
        TestWindow guest = open("guest")
                .awaitWords("#lease", "Read-only")
                .click("#header-comments")
                .click("#editor")
                .selectWords("else changes")
                .press(KeyCode.SHORTCUT, KeyCode.M)
                .type("Sure?")
                .askToClose()
                .awaitWords(".sheet", "without sending")
                .click("#dialog-cancel")
                .click("#comments-post");
        writer.awaitWords("#comments", "else changes", "guest", "Sure?")
                .awaitWords("#editor .md-commented", "else changes");
        writer.click(".reply").type("Yes").press(KeyCode.ENTER);
        guest.awaitWords("#comments", "writer", "Yes");

        writer.change("else", "else ever")
                .selectWords("Nothing")
                .paste("## Later\n\nNothing")
                .done();

        guest.row("Later");
        guest.select("Plan")
                .awaitGone(".note")
                .select("Later")
                .awaitWords("#comments", "else ever changes")
                .click(".quote");
        await().untilAsserted(() -> assertThat(guest.selected()).isEqualTo("else ever changes"));
        guest.click("#comments-resolve")
                .awaitGone(".note")
                .click("#comments-resolved")
                .awaitWords("#comments", "Resolved by guest");
        writer.awaitGone(".mark-talk");
    }

    @Test
    void aSuggestionIsMergedIntoTheHoldersTextAndCredited() {
        TestWindow writer = open("writer").change("Monday", "Friday");
        TestWindow reviewer = suggest();
        awaitHolder("Plan", "writer");

        writer.awaitWords("#prompt", "reviewer suggests", "Clearer")
                .click("#prompt-review")
                .awaitWords("#conflict", "Suggested by reviewer")
                .click("#conflict-suggestion-save");

        awaitStored("Plan", PLAN.replace("Monday", "Friday").replace("short", "long"));
        assertThat(database.as("guest").history().revisions(guide.id(), null).get(0))
                .extracting(HistoryStore.Revision::author, HistoryStore.Revision::suggestedBy)
                .containsExactly("writer", "reviewer");
        reviewer.awaitWords("#prompt", "writer accepted")
                .click("#prompt-dismiss")
                .awaitGone("#prompt");
        writer.awaitGone("#prompt");
    }

    @Test
    void onlyTheHolderDecidesOnASuggestionAndItsAuthorGetsTheTextBack() {
        TestWindow writer = open("writer").keep();
        TestWindow reviewer = suggest();
        UUID suggestion = database.as("chief")
                .reviews()
                .review(guide.id())
                .suggestions()
                .get(0)
                .id();
        assertThatThrownBy(() -> database.as("chief").reviews().dismiss(List.of(suggestion)))
                .hasMessageContaining("Only the holder");

        open("chief")
                .click("#header-comments")
                .click("#comments-review")
                .awaitWords("#toasts", "writer holds")
                .awaitGone("#conflict");

        writer.click("#prompt-reject");

        reviewer.awaitWords("#prompt", "writer declined")
                .click("#prompt-take_back")
                .awaitGone("#prompt")
                .click("#drafts-restore")
                .awaitText(PLAN.replace("short", "long"));
        assertThat(guide.revision()).isEqualTo(1);
    }

    private TestWindow suggest() {
        return open("reviewer")
                .click("#banner-copy")
                .change("short", "long")
                .click("#banner-suggest")
                .type("Clearer")
                .press(KeyCode.ENTER)
                .awaitWords("#toasts", "is sent")
                .awaitWords("#lease", "Read-only");
    }
}

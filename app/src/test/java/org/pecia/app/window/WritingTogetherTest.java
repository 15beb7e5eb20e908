package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pecia.editing.open.AutoSave;
import org.pecia.persistence.Relay;

/** Windows with the usual preferences, in which nobody touches Save. */
class WritingTogetherTest extends WindowFixture {
    @BeforeEach
    void saveAfterAPause() {
        TestWindow.onFx(() -> appearance.preferences().saving.set(AutoSave.When.ON_PAUSE));
    }

    @Test
    void twoWindowsWriteOneArticle() {
        TestWindow writer = open("writer").caretAfter("changes.");
        TestWindow reviewer = open("reviewer").caretAfter("None.");

        writer.type("\nWe need:\n- tea\ncake");
        reviewer.awaitWords("#editor", "cake").type(" Yet.\n## Risks\nFew.");
        writer.awaitWords("#editor", "Few.").awaitWords("#editor .badge", "RE").type("\n\nThat is all.");

        String article = GUIDE.replace("changes.", "changes.\n\nWe need:\n\n- tea\n- cake\n\nThat is all.")
                .replace("None.", "None. Yet.\n\n## Risks\n\nFew.");
        await().untilAsserted(() -> assertThat(guide.text()).isEqualTo(article));
        writer.awaitWholeText(article).select("Detail");
        reviewer.awaitWholeText(article);
        awaitHolder("Plan", "");
        awaitHolder("Budget", "");
        assertThat(writer.has("#editor-save")).isFalse();
    }

    @Test
    void theTextOfTwoColleaguesAppearsAsTheyType() {
        TestWindow.onFx(() -> appearance.preferences().saving.set(AutoSave.When.ON_LEAVING));
        TestWindow reader = open("chief").select("Guide");

        open("writer").change("Monday", "Friday");
        open("reviewer").select("Budget").change("None", "Plenty");

        reader.awaitWords("#editor", "Friday", "Plenty");
        assertThat(guide.text()).isEqualTo(GUIDE);
    }

    @Test
    void theHistoryListsARunOfAutomaticSavesAsOneEntry() {
        TestWindow writer =
                open("writer").change("Monday", "Friday").select("Budget").awaitWords("#saving", "Saved");
        writer.change("None", "Plenty").select("Plan");
        awaitStored("Budget", "## Budget\n\nPlenty.\n");

        writer.menu("menu-document", "document-history")
                .awaitWords("#revisions", "2–3")
                .awaitWords("#history", "Friday", "Plenty");

        assertThat(database.as("writer").history().revisions(guide.id(), null)).hasSize(3);
    }

    @Test
    void composedTextEntersOnceWhileAColleaguesTextArrivesAndASaveStarts() {
        TestWindow writer = open("writer").change("Monday", "X").compose("ni", "");

        guide.save("reviewer", "Guide", "# Guide\n\nA longer intro.\n\n");
        awaitStored("Plan", PLAN.replace("Monday", "X"));
        writer.awaitWords("#editor", "longer").compose("nihao", "").compose("", "你好");

        awaitStored("Plan", PLAN.replace("Monday", "X你好"));
    }

    @Test
    void wordsTypedAMomentAfterAColleagueStartedStayAsADraft() throws IOException {
        Relay relay = database.relay();
        TestWindow writer = open("writer", relay);
        relay.freeze();
        TestWindow reviewer = open("reviewer").change("short", "long");
        awaitHolder("Plan", "reviewer");

        writer.change("Monday", "Friday");
        relay.mend();

        writer.awaitWords("#banner", "working on a copy").awaitWords("#editor", "Friday");
        awaitDraft("Friday");
        awaitStored("Plan", PLAN.replace("short", "long"));
        reviewer.awaitWords("#lease", "You hold");
    }
}

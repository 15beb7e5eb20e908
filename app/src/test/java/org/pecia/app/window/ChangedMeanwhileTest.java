package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.UUID;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A started on 3.2, or on 3, has no lease by now, and saves after B. */
class ChangedMeanwhileTest extends WindowFixture {
    private static final String METHOD = "## Method\n\nWe count words.\n\nThen we stop.\n\n";

    private TestWindow b;

    @BeforeEach
    void threeChapters() {
        guide = database.document(
                "Book",
                "# One\n\n# Two\n\n# Three\n\nOverview.\n\n## Plan\n\nSoon.\n\n" + METHOD + "## Result\n\nGood.\n");
        b = open("chief");
    }

    @Test
    void textLandsUnderTheNewTitleAfterTheMergeIsSeen() {
        TestWindow a = editedOffline("Method", "words", "pages");
        b.change("Method", "Approach");

        saveAfterB(a).awaitWords("#conflict", "fit together", "Approach").click("#conflict-save");

        awaitStored("3.2", METHOD.replace("Method", "Approach").replace("words", "pages"));
    }

    @Test
    void aSaveFindsItsSectionUnderANewNumberAndSaysSo() {
        TestWindow a = editedOffline("Method", "words", "pages");
        b.select("Two").selectWords("# Two").paste("# Inserted\n\n# Two");

        saveAfterB(a).awaitWords("#toasts", "“Method” was 3.2 when you began, and is now 4.2");

        assertThat(guide.text("4.2")).isEqualTo(METHOD.replace("words", "pages"));
    }

    @Test
    void twoNewSubsectionsAreBothKept() {
        TestWindow a = editedOffline("Three", "Overview.\n", "Overview.\n\n## From A\n");
        b.selectWords("Overview.\n").paste("Overview.\n\n## From B\n");

        saveAfterB(a).awaitWords("#toasts", "also got “From B”", "Both are kept");

        assertThat(guide.titles()).containsSubsequence("Three", "From A", "From B", "Plan");
    }

    @Test
    void aRenameAndANewSectionBeforeItAreBothKeptAndShownInTheirChapter() {
        TestWindow a = editedOffline("Method", "Method", "Approach");
        b.selectWords("## Method").paste("## Data\n\nRaw.\n\n## Method");

        saveAfterB(a).awaitWords("#toasts", "in 3 Three:\n3.1 Plan\n+ 3.2 Data\n3.3 Approach");

        assertThat(guide.titles()).endsWith("Plan", "Data", "Approach", "Result");
    }

    @Test
    void theDialogProposesMyTitleWithTheirText() {
        TestWindow a = editedOffline("Method", "Method", "Approach");
        b.change("stop.", "stop. Really.");

        saveAfterB(a).awaitWords("#conflict", "fit together").click("#conflict-save");

        awaitStored("3.2", METHOD.replace("Method", "Approach").replace("stop.", "stop. Really."));
    }

    @Test
    void aSplitIsMergedAcrossItsPartsOnTheirCommonParent() {
        TestWindow a = editedOffline("Method", "stop", "rest");
        b.selectWords("Then").paste("## Ending\n\nThen");

        saveAfterB(a)
                .awaitWords("#conflict", "chief changed 3 “Three”", "fit together")
                .click(".fold")
                .awaitWords(".comparison", "Overview.")
                .click("#conflict-save");

        awaitStored("Ending", "## Ending\n\nThen we rest.\n\n");
        assertThat(guide.text("Method")).isEqualTo("## Method\n\nWe count words.\n\n");
    }

    @Test
    void aDeletedSectionIsRestoredWithMyText() {
        UUID id = guide.section("Method");

        deletedMeanwhile().click("#conflict-restore").awaitWords("#saving", "Saved by writer");

        assertThat(guide.section("3.2")).isEqualTo(id);
        assertThat(guide.text("3.2")).isEqualTo(METHOD.replace("words", "pages"));
    }

    @Test
    void textForADeletedSectionIsPlacedElsewhere() {
        deletedMeanwhile()
                .click("#conflict-elsewhere")
                .press(KeyCode.DOWN)
                .click("#elsewhere-yes")
                .awaitWords(".section-number", "2.1");

        assertThat(guide.text("2.1")).isEqualTo(METHOD.replace("words", "pages"));
        awaitNoDraft();
    }

    private TestWindow deletedMeanwhile() {
        TestWindow a = editedOffline("Method", "words", "pages");
        b.menu("section-menu", "section-delete").click("#delete-yes");
        await().until(() -> !guide.titles().contains("Method"));
        return a.save().awaitWords("#conflict", "“Method” was removed");
    }

    /** A types into a section, and B takes it over. */
    private TestWindow editedOffline(String section, String words, String typed) {
        TestWindow a = open("writer").select(section).selectWords(words).paste(typed);
        b.select(section).click("#banner-takeover").click("#takeover-yes").awaitWords("#lease", "You hold");
        return a.awaitWords("#lease", "copy").click("#toast-dismiss");
    }

    private TestWindow saveAfterB(TestWindow a) {
        b.done().awaitWords("#lease", "Viewing");
        return a.awaitWords("#banner", "is free").save();
    }
}

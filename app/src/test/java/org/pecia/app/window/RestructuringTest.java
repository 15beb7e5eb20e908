package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class RestructuringTest extends WindowFixture {
    @Test
    void aSectionIsAddedRenamedSplitJoinedAndShiftedByKeyboardWhileAnotherEdits() {
        TestWindow reviewer = open("reviewer").select("Detail").change("Small", "Large");
        TestWindow writer = open("writer")
                .press(KeyCode.INSERT)
                .type("Risks")
                .press(KeyCode.ENTER)
                .awaitWords("#lease", "You hold")
                .awaitWords(".section-title", "Risks");

        writer.type("One. Two.").press(KeyCode.F2).type("Perils").press(KeyCode.ENTER);
        awaitTitles("Guide", "Plan", "Detail", "Perils", "Budget");
        writer.selectWords("One. ")
                .press(KeyCode.ALT, KeyCode.ENTER)
                .type("More")
                .press(KeyCode.ENTER);
        awaitTitles("Guide", "Plan", "Detail", "Perils", "More", "Budget");
        writer.select("More")
                .press(KeyCode.ALT, KeyCode.RIGHT)
                .awaitWords(".section-number", "1.2.1")
                .press(KeyCode.ALT, KeyCode.LEFT)
                .awaitWords(".section-number", "1.3")
                .awaitWords("#lease", "Viewing")
                .press(KeyCode.SHORTCUT, KeyCode.J);
        awaitTitles("Guide", "Plan", "Detail", "Perils", "Budget");
        writer.awaitWords(".section-title", "Perils").select("Perils").press(KeyCode.ALT, KeyCode.UP);

        awaitTitles("Guide", "Perils", "Plan", "Detail", "Budget");
        assertThat(guide.text("Perils")).containsSubsequence("One.", "Two.");
        reviewer.awaitWords(".section-number", "1.2.1")
                .awaitWords("#lease", "You hold")
                .save();
        awaitStored("Detail", "### Detail\n\nLarge print.\n\n");
    }

    @Test
    void aHeldSectionCanBeDraggedButNotRenamedOrDeleted() {
        TestWindow reviewer = open("reviewer").change("Monday", "Friday");
        TestWindow writer = open("writer").awaitWords("#lease", "Read-only").dragBelow("Plan", "Budget");
        awaitTitles("Guide", "Budget", "Plan", "Detail");

        writer.press(KeyCode.F2)
                .type("Mine")
                .press(KeyCode.ENTER)
                .awaitWords("#toasts", "reviewer holds “Plan”")
                .click("#toast-dismiss");
        writer.menu("section-menu", "section-delete")
                .click("#delete-yes")
                .awaitWords("#toasts", "reviewer holds “Plan”");

        reviewer.save();
        awaitStored("Plan", PLAN.replace("Monday", "Friday"));
    }

    @Test
    void aDragScrollsALongOutline() {
        guide = database.document(
                "Long",
                "# Plan\n"
                        + IntStream.rangeClosed(1, 40)
                                .mapToObj(i -> "# Part " + i + "\n")
                                .collect(Collectors.joining()));

        open("writer").dragFarBelow("Plan", "Part 38");

        await().untilAsserted(() -> assertThat(guide.titles()).endsWith("Part 38", "Plan", "Part 39", "Part 40"));
    }

    @Test
    void aDeletedSectionIsRestored() {
        TestWindow reviewer = open("reviewer");
        open("writer")
                .press(KeyCode.DELETE)
                .awaitWords(".sheet", "Its subsection goes with it")
                .click("#delete-yes");
        awaitTitles("Guide", "Budget");

        reviewer.awaitWholeText(guide.text())
                .menu("menu-document", "document-restore_section")
                .click("#restore_section-yes")
                .awaitText(PLAN);

        assertThat(guide.text()).isEqualTo(GUIDE);
    }

    @Test
    void aDocumentIsRenamedDeletedAndRestored() {
        TestWindow reviewer = open("reviewer");
        TestWindow writer = open("writer")
                .menu("menu-document", "document-rename")
                .type("Manual")
                .press(KeyCode.ENTER);
        reviewer.awaitWords(".document-name", "Manual");

        writer.menu("menu-document", "document-delete").click("#delete_document-yes");
        reviewer.awaitWords("#banner", "“Manual” has been deleted");
        writer.find("#welcome-restore");
        reviewer.click("#banner-undelete").awaitGone("#banner");

        writer.awaitGone("#welcome").select("Plan").awaitText(PLAN);
        reviewer.select("Plan").change("Monday", "Friday");
        writer.awaitWords("#lease", "Read-only");
    }

    private void awaitTitles(String... titles) {
        await().untilAsserted(() -> assertThat(guide.titles()).containsExactly(titles));
    }
}

package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConflictDialogTest extends WindowFixture {
    private static final String LINE = "We launch on Monday with a short note.\n";

    @ParameterizedTest
    @CsvSource({"mine,Friday", "theirs,Tuesday", "both,Friday Tuesday"})
    void eachChoiceIsSaved(String choice, String days) {
        TestWindow writer = open("writer").change("Monday", "Tuesday").awaitWords("#lease", "You hold");
        TestWindow reviewer = open("reviewer").click("#banner-copy").change("Monday", "Friday");
        writer.done();
        reviewer.awaitWords("#banner", "is free, and has changed")
                .save()
                .awaitWords("#conflict", "writer saved “Plan”", "1 conflict to decide");
        assertThat(reviewer.words(".side-mine .added")).isEqualTo("Friday");
        assertThat(reviewer.words(".side-theirs .added")).isEqualTo("Tuesday");
        assertThat(reviewer.find("#conflict-save").isDisabled()).isTrue();

        reviewer.click("#choice-" + choice + "-0").click("#conflict-save").awaitGone("#conflict");

        String expected = PLAN.replace(
                LINE,
                Stream.of(days.split(" ", -1))
                        .map(day -> LINE.replace("Monday", day))
                        .collect(Collectors.joining()));
        awaitStored("Plan", expected);
        reviewer.awaitText(expected).awaitWords("#saving", "Saved");
        writer.awaitText(expected);
        awaitNoDraft();
    }

    @Test
    void ownWordsAndOtherEditsOfTheResultAreDraftedAndSaved() {
        TestWindow writer = staleSave("Monday", "Friday", "Monday", "Tuesday");

        writer.click("#choice-own_words-0").type("We never launch.").change("Nothing", "Much");
        awaitDraft("We never launch.");
        writer.click("#conflict-save");

        awaitStored("Plan", "## Plan\n\nWe never launch.\n\nMuch else changes.\n\n");
        awaitNoDraft();
    }

    @Test
    void aCleanMergeIsShownWithBaseAndFoldsAndWaitsForConfirmation() {
        TestWindow writer = staleSave("Monday", "Friday", "short", "long").awaitWords("#conflict", "fit together");
        assertThat(writer.words(".comparison")).contains("unchanged lines").doesNotContain("## Plan", LINE.strip());

        writer.click("#show-base")
                .awaitWords(".side-base", LINE.strip())
                .click(".fold")
                .awaitWords(".comparison", "## Plan");
        assertThat(guide.text("Plan")).doesNotContain("Friday");
        writer.click("#conflict-save");

        awaitStored("Plan", PLAN.replace("Monday", "Friday").replace("short", "long"));
    }

    @Test
    void cancelKeepsTheDraftAndTheirText() {
        TestWindow writer = staleSave("Monday", "Friday", "Monday", "Tuesday");

        writer.press(KeyCode.ESCAPE)
                .awaitGone("#conflict")
                .awaitText(PLAN.replace("Monday", "Friday"))
                .select("Budget");

        writer.awaitWords("#saving", "Not saved", "Plan").find(".mark-draft");

        awaitDraft("Friday");
        assertThat(guide.text("Plan")).isEqualTo(PLAN.replace("Monday", "Tuesday"));
        writer.select("Plan").awaitText(PLAN.replace("Monday", "Friday")).save().find("#conflict");
    }

    @Test
    void aThirdSaveWhileTheDialogIsOpenIsMergedAgain() {
        TestWindow writer = staleSave("Monday", "Friday", "Monday", "Tuesday").click("#choice-mine-0");
        guide.save("chief", "Plan", guide.text("Plan").replace("Nothing", "Little"));

        writer.click("#conflict-save")
                .awaitWords("#conflict", "fit together", "revision 3")
                .click("#conflict-save");

        awaitStored("Plan", PLAN.replace("Monday", "Friday").replace("Nothing", "Little"));
    }

    @Test
    void textForASectionThatHasJoinedAnotherIsMergedThere() {
        TestWindow writer = staleSave("Monday", "Friday", "## Plan\n\n", "");

        writer.click("#conflict-save");

        awaitStored(
                "Guide",
                "# Guide\n\nIntro.\n\n" + PLAN.replace("Monday", "Friday").replace("## Plan\n\n", ""));
    }

    /** The writer makes one change, loses the section to an admin who makes another and leaves, and saves. */
    private TestWindow staleSave(String mineFrom, String mineTo, String theirsFrom, String theirsTo) {
        TestWindow writer = open("writer").change(mineFrom, mineTo).awaitWords("#lease", "You hold");
        guide.save("chief", "Plan", PLAN.replace(theirsFrom, theirsTo));
        return writer.awaitWords("#toasts", " over")
                .awaitWords("#banner", "is free")
                .save()
                .awaitWords("#conflict", "Theirs: chief");
    }
}

package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import javafx.scene.control.TreeCell;
import javafx.scene.control.TreeView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.pecia.app.Child;
import org.pecia.app.Run;
import org.pecia.app.cli.Main;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.store.LeaseSession;
import org.pecia.ui.text.MarkdownArea;

class TwoEditorsTest extends WindowFixture {
    @Test
    void aHeldSectionShowsItsBadgeIsReadOnlyFollowsSavesAndBecomesEditable() {
        TestWindow writer = open("writer");
        TestWindow reviewer = open("reviewer");
        writer.awaitWords("#viewers", "WR", "RE");
        assertThat(guide.holder("Plan")).as("selecting only views").isEmpty();

        writer.change("Monday", "Tuesday")
                .awaitWords("#lease", "You hold")
                .awaitWords("#saving", "Not saved, draft kept");
        reviewer.awaitWords("#banner", "writer is editing", "Since").awaitWords("#lease", "Read-only");
        assertThat(reviewer.badges("Plan")).singleElement().asString().matches("writer, editing on .+ since .+");
        assertThat(reviewer.badges("Detail")).isEmpty();
        assertThat(writer.has("#outline .badge.mine")).isTrue();
        assertThat(reviewer.has("#outline .badge.mine")).isFalse();

        writer.save().awaitWords("#saving", "Saved by writer, revision 2");
        reviewer.awaitText(PLAN.replace("Monday", "Tuesday"));
        assertThat(guide.holder("Plan")).as("saving keeps the lease").isEqualTo("writer");

        writer.change("short", "long").done().awaitWords("#lease", "Viewing");
        reviewer.awaitGone("#banner")
                .awaitGone("#outline .badge")
                .awaitText(PLAN.replace("Monday", "Tuesday").replace("short", "long"));
        assertThat(writer.words("#toasts") + reviewer.words("#toasts"))
                .as("nobody hears of a take-over")
                .isEmpty();

        reviewer.change("long", "warm").save();
        awaitStored("Plan", PLAN.replace("Monday", "Tuesday").replace("short", "warm"));
        awaitNoDraft();
    }

    @Test
    void aCollapsedParentShowsTheBadgesInsideItAndFoldingEndsNoEdit() {
        guide.hold("reviewer", "Budget");
        TestWindow writer = open("writer").keep().awaitWords("#lease", "You hold");
        assertThat(writer.badges("Guide")).isEmpty();

        writer.click(TestWindow.fx(() -> ((TreeView<?>)
                        writer.stage().getScene().lookup("#outline"))
                .lookupAll(".tree-cell").stream()
                        .filter(cell -> ((TreeCell<?>) cell).getIndex() == 0)
                        .findAny()
                        .orElseThrow()
                        .lookup(".arrow")));

        await().untilAsserted(() -> assertThat(writer.badges("Guide")).hasSize(2));
        assertThat(writer.words(".section-title")).isEqualTo("Plan");
        assertThat(guide.holder("Plan")).isEqualTo("writer");
    }

    @Test
    void aHeldSectionCanBeCopiedButNothingChangesIt() {
        TestWindow writer = open("writer").change("Monday", "Friday").done().awaitWords("#lease", "Viewing");
        awaitHolder("Plan", "");
        guide.hold("reviewer", "Plan");
        String text = writer.awaitWords("#lease", "Read-only").text();

        writer.change("launch", "x")
                .paste("y")
                .compose("z", "")
                .compose("", "中")
                .press(KeyCode.DELETE)
                .press(KeyCode.ENTER)
                .press(KeyCode.TAB)
                .selectWords("launch")
                .press(KeyCode.SHORTCUT, KeyCode.Z)
                .press(KeyCode.SHORTCUT, KeyCode.X);
        MarkdownArea area = writer.editor();
        TestWindow.onFx(() -> {
            area.undo();
            area.moveSelectedText(0);
        });
        writer.selectWords("short note").press(KeyCode.SHORTCUT, KeyCode.C);

        assertThat(writer.text()).isEqualTo(text);
        assertThat(TestWindow.fx(() -> Clipboard.getSystemClipboard().getString()))
                .isEqualTo("short note");
    }

    @Test
    void aCopyIsSavedOnceTheSectionIsFree() {
        LeaseSession holder = guide.hold("reviewer", "Plan");
        TestWindow writer = open("writer")
                .click("#banner-copy")
                .change("Monday", "Friday")
                .save()
                .awaitWords("#toasts", "reviewer holds");
        awaitDraft("Friday");
        assertThat(guide.revision()).isEqualTo(1);

        holder.close();
        writer.awaitWords("#banner", "The section is free").click("#editor-save");

        awaitStored("Plan", PLAN.replace("Monday", "Friday"));
    }

    @Test
    void aSecondWindowOfOneLoginIsReadOnlyAndCanMoveTheLease() {
        TestWindow first = open("writer").change("Monday", "Friday").awaitWords("#lease", "You hold");
        TestWindow second =
                open("writer").awaitWords("#banner", "you, in another window").awaitWords("#lease", "Read-only");
        assertThat(second.has("#draft-offer"))
                .as("a draft in use is not offered")
                .isFalse();

        second.click("#banner-move").click("#move_here-yes").awaitWords("#lease", "You hold");

        first.awaitWords("#toasts", "writer took this section over")
                .awaitWords("#lease", "copy")
                .awaitText(PLAN.replace("Monday", "Friday"));
    }

    @Test
    void theLeaseIsReleasedAndTheTextSavedOnEveryWayOut() {
        database.document("Other", "# Other\n");
        TestWindow writer = open("writer").change("Monday", "Friday").select("Budget");
        awaitHolder("Plan", "");
        writer.change("None", "Some")
                .awaitWords("#lease", "You hold")
                .press(KeyCode.SHORTCUT, KeyCode.N)
                .type("Fresh")
                .press(KeyCode.ENTER)
                .awaitText("# Fresh\n\n");
        awaitHolder("Budget", "");

        writer.close();
        writer = open("writer").change("short", "long").awaitWords("#lease", "You hold");
        writer.run("Discard my changes").click("#discard-yes").awaitText(PLAN.replace("Monday", "Friday"));
        awaitHolder("Plan", "");
        writer.change("note", "letter").askToClose().awaitClosed();

        assertThat(guide.holder("Plan")).isEmpty();
        assertThat(guide.text())
                .isEqualTo(GUIDE.replace("Monday", "Friday")
                        .replace("None", "Some")
                        .replace("note", "letter"));
        awaitNoDraft();
    }

    @Test
    void theLeaseOutlastsTheTimeoutWhileMinimisedBehindADialog() {
        TestWindow writer = open("writer")
                .change("Monday", "Friday")
                .awaitWords("#lease", "You hold")
                .run("Discard my changes");
        Presence before = database.as("reviewer").store().presence(guide.id());

        TestWindow.onFx(() -> writer.stage().setIconified(true));

        await().during(Duration.ofSeconds(12))
                .pollInterval(Duration.ofMillis(500))
                .until(() ->
                        database.as("reviewer").store().presence(guide.id()).equals(before));
    }

    @Test
    void aKilledHoldersBadgeIsGoneWithinThreeSeconds() throws IOException {
        TestWindow writer = open("writer");
        try (Child holder =
                new Child(Main.class, home, Run.environment(database, "reviewer"), "hold", "Guide", "Plan")) {
            holder.awaitLine("held");
            writer.find("#outline .badge");
        }

        await().atMost(Duration.ofSeconds(3)).until(() -> !writer.has("#outline .badge") && !writer.has("#banner"));
    }
}

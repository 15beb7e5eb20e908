package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.pecia.app.Access;
import org.pecia.app.Home;
import org.pecia.app.Lifetime;
import org.pecia.persistence.Relay;
import org.pecia.persistence.TestDatabase;

class TakingTurnsTest extends WindowFixture {
    @Test
    void theQueueIsSeenByAllAndPassesOnWithTheNewestText() {
        TestWindow writer = open("writer").change("Monday", "Friday").awaitWords("#lease", "You hold");
        TestWindow reviewer =
                open("reviewer").click("#banner-wait").click("#wait-yes").awaitWords("#banner", "Waiting: you.");
        TestWindow chief =
                open("chief").click("#banner-wait").click("#wait-yes").awaitWords("#banner", "Waiting: reviewer, you.");
        writer.click("#header-activity")
                .awaitWords("#activity-waiting", "reviewer", "chief")
                .awaitWords("#activity-holding", "Plan", "writer (you)");
        reviewer.select("Budget");

        writer.done().awaitWords("#activity-earlier", "Plan", "released");
        reviewer.awaitWords("#prompt", "your turn on “Plan”").click("#prompt-pass");
        chief.click("#prompt-start").awaitWords("#lease", "You hold").awaitText(PLAN.replace("Monday", "Friday"));

        writer.click("#banner-wait").click("#wait-yes").click("#banner-unwait").awaitGone("#activity-waiting");
        assertThat(reviewer.words("#toasts") + writer.words("#toasts") + chief.words("#toasts"))
                .isEmpty();
    }

    @Test
    void aRequestIsDeclinedAndThenAnsweredWithASaveAndAHandOver() {
        TestWindow writer = open("writer").change("Monday", "Friday");
        TestWindow reviewer = open("reviewer").click("#banner-ask").type("Typo").press(KeyCode.ENTER);
        writer.awaitWords("#prompt", "reviewer asks", "Typo")
                .click("#prompt-decline")
                .awaitGone("#prompt");
        reviewer.awaitWords("#toasts", "writer would like to keep")
                .click("#banner-ask")
                .click("#ask-yes");

        writer.click("#prompt-hand_over");

        reviewer.awaitWords("#prompt", "your turn")
                .awaitText(PLAN.replace("Monday", "Friday"))
                .change("short", "long")
                .save()
                .awaitGone("#prompt");
        awaitStored("Plan", PLAN.replace("Monday", "Friday").replace("short", "long"));
    }

    @Test
    void anEditorTakesOverAnIdleHolderWhoKeepsTheirTextAndOtherSections() {
        TestWindow writer = open("writer")
                .press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.E)
                .awaitWords(".section-title", "1 more section")
                .change("Monday", "Friday");
        TestWindow reviewer = open("reviewer").awaitWords("#banner", "writer is editing");
        assertThat(reviewer.has("#banner-takeover")).isFalse();

        database.configure("take-over", "1s");
        reviewer.click("#banner-takeover").click("#takeover-yes").awaitWords("#lease", "You hold");

        writer.awaitWords("#toasts", "reviewer took this section over").awaitWords("#lease", "copy");
        awaitDraft("Friday");
        assertThat(guide.holder("Detail")).isEqualTo("writer");
    }

    @Test
    void anIdleHolderIsWarnedCanKeepEditingAndIsThenReleasedWithADraft() {
        database.configure("idle", "6s");
        TestWindow writer = open("writer").change("Monday", "Friday").awaitWords("#prompt", "released in");

        writer.click("#prompt-keep").awaitGone("#prompt");
        assertThat(guide.holder("Plan")).isEqualTo("writer");

        writer.awaitWords("#toasts", "kept as a draft")
                .click("#header-activity")
                .awaitWords("#activity-earlier", "released when idle");
        assertThat(guide.holder("Plan")).isEmpty();
        assertThat(guide.revision()).isEqualTo(1);
        awaitDraft("Friday");
        writer.change("short", "long").awaitWords("#lease", "You hold");
    }

    @Test
    void aWatcherSeesUnsavedTextWhichCostsNothingUnwatchedAndCanBeHidden() throws SQLException {
        TestWindow writer = open("writer").change("Monday", "Friday").awaitWords("#saving", "draft kept");
        assertThat(database.query("owner", "SELECT body FROM pecia.shared_text"))
                .isEmpty();

        TestWindow reviewer =
                open("reviewer").awaitText(PLAN.replace("Monday", "Friday")).awaitWords("#banner", "unsaved text");
        writer.awaitWords("#editor-share", "1 watching").change("short", "long");
        reviewer.awaitText(PLAN.replace("Monday", "Friday").replace("short", "long"));
        writer.click("#editor-share");
        reviewer.awaitText(PLAN);
        writer.click("#editor-share");
        reviewer.awaitWords("#banner", "unsaved text").click("#banner-copy").awaitText(PLAN);

        await().until(() ->
                database.query("owner", "SELECT body FROM pecia.shared_text").isEmpty());
        assertThat(guide.revision()).isEqualTo(1);
    }

    @Test
    void aReservedSectionIsDraftedOfflineAfterARestartAndSavedOnReturn() throws IOException {
        Relay network = database.relay();
        TestWindow reviewer = open("reviewer");
        open("writer", network)
                .menu("section-menu", "section-reserve")
                .click("#reserve-yes")
                .awaitWords("#banner", "Reserved for you")
                .close();
        reviewer.awaitWords("#banner", "writer has reserved").find("#outline .badge.reserved");
        network.cut();

        Access access =
                new Access(new Home(home), database.url(network), "writer", TestDatabase.PASSWORD, Optional::empty);
        Lifetime lifetime = new Lifetime();
        database.closeLater(lifetime::closeAll);
        TestWindow writer =
                show(access.openOrWorkOffline(lifetime).workspace(), null).awaitWords("#connection", "Offline");
        writer.select("Budget")
                .awaitText("## Budget\n\nNone.\n")
                .select("Plan")
                .awaitText(PLAN)
                .change("Monday", "Friday")
                .save();
        awaitDraft("Friday");
        network.mend();

        reviewer.awaitText(PLAN.replace("Monday", "Friday"));
        writer.done().click("#banner-unreserve");
        reviewer.awaitGone("#banner");
    }

    @Test
    void editingAsOneTextNamesWhoIsInTheWayAndKeepsTheIds() {
        List<UUID> ids = guide.outline().ids();
        TestWindow reviewer = open("reviewer").select("Detail").keep().awaitWords("#lease", "You hold");
        TestWindow writer = open("writer")
                .menu("menu-document", "document-edit_all")
                .awaitWords("#toasts", "reviewer holds “Detail”");
        assertThat(guide.holder("Plan")).isEmpty();
        reviewer.done();
        awaitHolder("Detail", "");

        writer.menu("menu-document", "document-edit_all")
                .awaitWords(".section-title", "3 more sections")
                .awaitWholeText(GUIDE)
                .awaitWords("#lease", "You hold");
        reviewer.awaitWords("#lease", "Read-only");
        writer.change("Detail", "Fine").change("None", "Some").done().awaitWords("#lease", "Viewing");

        assertThat(guide.text()).isEqualTo(GUIDE.replace("Detail", "Fine").replace("None", "Some"));
        assertThat(guide.outline().ids()).isEqualTo(ids);
    }

    @Test
    void anAdminTurnsLockingOffAndTheDialogStillProtectsTheText() {
        TestWindow chief = open("chief")
                .menu("menu-workspace", "document-settings")
                .fill("#setting-locking", "maybe")
                .click("#settings-save")
                .awaitWords(".settings", "does not fit");
        chief.fill("#setting-locking", "off")
                .click("#settings-save")
                .awaitGone(".settings")
                .change("short", "long");
        TestWindow writer =
                open("writer").change("Monday", "Friday").awaitWords("#banner", "Also being edited by chief");
        await().until(() -> writer.badges("Plan").size() == 2);

        chief.save().awaitWords("#saving", "revision 2");
        writer.save().click("#conflict-save");

        awaitStored("Plan", PLAN.replace("Monday", "Friday").replace("short", "long"));
    }
}

package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.pecia.app.Child;
import org.pecia.app.Run;
import org.pecia.editing.store.Workspace;
import org.pecia.persistence.LastRelease;
import org.pecia.persistence.PostgresWorkspace;
import org.pecia.persistence.Relay;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;

class RecoveryTest extends WindowFixture {
    @Test
    void afterACrashTheWriterGetsTheSectionAndTheDraftOfANewOne() throws IOException {
        typing("New.\n\n## Brand new\n\n").close();

        TestWindow writer = open("writer")
                .awaitWords("#draft-offer", "Unsaved draft of “Guide”")
                .click("#drafts-restore");
        writer.awaitWords("#lease", "You hold").save();

        awaitStored("Guide", "# Guide\n\nNew.\n\n");
        assertThat(guide.text("Brand new")).isEqualTo("## Brand new\n\nIntro.\n\n");
        awaitNoDraft();
    }

    @Test
    void aRecoveredDraftKeepsItsBaseAndSoMeetsWhatWasSavedMeanwhile() throws IOException {
        typing("Mine. ").close();
        guide.save("reviewer", "Guide", "# Handbook\n\nIntro.\n\n");
        assertThat(open("reviewer").has("#draft-offer"))
                .as("another login's draft")
                .isFalse();

        open("writer")
                .click("#drafts-restore")
                .awaitWords("#banner", "has changed")
                .save()
                .click("#conflict-save");

        awaitStored("1", "# Handbook\n\nMine. Intro.\n\n");
    }

    @Test
    void aDraftIsDiscardedOnlyAfterAQuestion() throws IOException {
        typing("Scrap. ").close();
        TestWindow writer = open("writer")
                .click("#drafts-discard")
                .click("#dialog-cancel")
                .click("#drafts-later")
                .awaitGone("#draft-offer");
        awaitDraft("Scrap.");

        writer.select("Guide").click("#drafts-discard").click("#drop-yes").awaitGone("#draft-offer");

        awaitNoDraft();
    }

    @Test
    void aFrozenWindowWakesToFindItsSectionTakenAndKeepsItsText() throws Exception {
        Relay network = database.relay();
        Map<String, String> environment = new HashMap<>(Run.environment(database, "writer"));
        environment.put("PECIA_DB", database.url(network));
        Child frozen = typing("Late. ", environment);
        frozen.signal("STOP");
        awaitHolder("Guide", "");
        guide.hold("reviewer", "Guide");

        // Or it would reconnect too quickly to show that it is offline.
        network.cut();
        frozen.signal("CONT");
        frozen.awaitLine("No lease while offline");
        network.mend();

        frozen.awaitLine("Working on a copy");
        awaitDraft("Late.");
        assertThat(guide.revision()).isEqualTo(1);
    }

    @Test
    void withTheDatabaseDownTypingGoesOnAndTheSaveFollowsTheReconnect() throws IOException {
        Relay network = database.relay();
        TestWindow writer = open("writer", network).change("Monday", "Friday").awaitWords("#lease", "You hold");

        network.cut();
        writer.awaitWords("#connection", "Offline")
                .awaitGone(".badge")
                .awaitWords("#banner", "No connection")
                .change("short", "long")
                .save();
        awaitDraft("a long note");
        assertThat(writer.words("#saving")).startsWith("Not saved");
        network.mend();

        writer.awaitWords("#connection", "Connected")
                .awaitWords("#saving", "Saved by writer")
                .awaitWords("#lease", "You hold");
        assertThat(guide.text("Plan"))
                .isEqualTo(PLAN.replace("Monday", "Friday").replace("short", "long"));
        assertThat(writer.words("#toasts")).isEmpty();
    }

    @Test
    void aSilentNetworkIsDoubtThenLossAndTheWindowStillClosesWithItsDraft() throws IOException {
        Relay network = database.relay();
        TestWindow writer = open("writer", network).change("Monday", "Friday").awaitWords("#lease", "You hold");

        network.freeze();
        writer.save()
                .awaitWords("#lease", "in doubt")
                .change("short", "long")
                .awaitWords("#connection", "Offline")
                .askToClose()
                .awaitClosed();

        awaitHolder("Plan", "");
        network.cut();
        network.mend();
        open("writer")
                .click("#drafts-restore")
                .awaitText(PLAN.replace("Monday", "Friday").replace("short", "long"))
                .save();
        awaitStored("Plan", PLAN.replace("Monday", "Friday").replace("short", "long"));
    }

    @Test
    void aServerThatWasOnlySlowIsNotAskedForTheListsAgain() throws IOException {
        database.configure("timeout", "1m");
        Relay network = database.relay();
        Workspace real = database.closeLater(new PostgresWorkspace(database.endpoint("writer", network)));
        AtomicInteger wordLists = new AtomicInteger();
        Workspace counted = (Workspace) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Workspace.class}, (proxy, method, arguments) -> {
                    wordLists.addAndGet(method.getName().equals("words") ? 1 : 0);
                    return method.invoke(real, arguments);
                });
        TestWindow writer = open(counted, guide.id())
                .select("Plan")
                .change("Monday", "Friday")
                .awaitWords("#lease", "You hold");
        network.freeze();
        writer.awaitWords("#connection", "in doubt");
        int before = wordLists.get();

        network.mend();
        writer.awaitWords("#connection", "Connected").save().awaitWords("#saving", "Saved by writer");

        assertThat(wordLists.get()).isPositive().isEqualTo(before);
    }

    @Test
    void aListWhoseReplyWasLostIsReadAgain() throws IOException {
        guide.hold("reviewer", "Plan");
        Relay network = database.relay();
        TestWindow writer = open("writer", network).awaitWords("#banner", "reviewer");

        network.loseReplyTo("pecia.members");
        database.as("chief").accounts().setName("reviewer", "The proofreader");

        await().until(network::hasLostReply);
        writer.awaitWords("#banner", "The proofreader");
    }

    @Test
    void aLostReplyIsNeitherADuplicateNorAConflictWithOneself() throws IOException {
        Relay network = database.relay();
        TestWindow writer = open("writer", network).change("Nothing else", "## Added\nNothing more");
        network.loseReplyTo("pecia.save");

        writer.save().change("Monday", "Friday").save().save().awaitWords("#saving", "Saved by writer");

        assertThat(network.hasLostReply()).isTrue();
        assertThat(guide.text())
                .isEqualTo(GUIDE.replace("Nothing else", "## Added\n\nNothing more")
                        .replace("Monday", "Friday"));
        assertThat(guide.revision()).isEqualTo(3);
        assertThat(writer.has("#conflict")).isFalse();
    }

    @Test
    void keysTypedWhileTheLeaseIsOnItsWayLandInTheNewestText() throws IOException {
        Relay network = database.relay();
        TestWindow writer = open("writer", network);
        network.freeze();
        guide.save("reviewer", "Plan", PLAN.replace("short", "long"));

        writer.change("Monday", "May");
        network.mend();

        writer.awaitText(PLAN.replace("Monday", "May").replace("short", "long"))
                .awaitWords("#toasts", "reviewer had just saved")
                .save();
        awaitStored("Plan", PLAN.replace("Monday", "May").replace("short", "long"));
    }

    @Test
    void aDraftThatCannotBeWrittenIsSaidProminentlyKeptInMemoryAndWrittenLater() throws IOException {
        Files.writeString(drafts(), "a file where the folder should be");
        guide.hold("reviewer", "Plan");
        TestWindow writer = open("writer").click("#banner-copy").change("Monday", "Friday");
        writer.awaitWords("#banner", "not safe", "drafts folder").awaitWords("#saving", "no draft");

        writer.askToClose()
                .awaitWords(".sheet", "Closing now loses text")
                .click("#dialog-cancel")
                .awaitText(PLAN.replace("Monday", "Friday"));
        Files.delete(drafts());

        writer.awaitWords("#saving", "draft kept");
        awaitDraft("Friday");
    }

    private Child typing(String text) throws IOException {
        return typing(text, Run.environment(database, "writer"));
    }

    private Child typing(String text, Map<String, String> environment) throws IOException {
        return database.closeLater(new Child(
                        TypingProcess.class, home, environment, guide.id().toString(), text))
                .awaitLine("You hold this section")
                .awaitLine("Not saved, draft kept");
    }

    @Test
    void theLastReleasesDraftIsRestoredAndSavedInItsUpgradedWorkspace() throws IOException, SQLException {
        TestDatabase released = LastRelease.upgradedDatabase(database);
        LastRelease.copyHome(Files.createDirectory(home.resolve("released")));
        home = home.resolve("released");
        guide = new TestDocument(released, LastRelease.HANDBOOK);

        open(released.as("writer"), guide.id())
                .click("#drafts-restore")
                .awaitWords("#lease", "You hold")
                .save();

        awaitStored("Welcome", "# Welcome\n\nWe meet on Tuesday at nine.\n\n");
    }
}

package org.pecia.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.app.cli.Main;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;
import org.pecia.persistence.TestServer;

/** The commands for waiting, reserving, restructuring and history. */
@ExtendWith(TestServer.class)
class TogetherCommandsTest {
    private final TestDatabase database;
    private final TestDocument guide;

    TogetherCommandsTest(TestDatabase database) {
        this.database = database;
        this.guide = database.document("guide", "# A\n\nThe cat sat.\n\n# B\n\nOne two.\n\nThree four.\n\n# C\nend");
    }

    @Test
    void aWaitingProcessIsListedAndGetsTheSectionWhenTheHolderIsKilled(@TempDir Path home) throws Exception {
        Child holder = database.closeLater(
                        new Child(Main.class, home, Run.environment(database, "reviewer"), "hold", "guide", "A"))
                .awaitLine("held");
        pecia("writer", "hold", "guide", "A", "--wait", "0").failed(3, "reviewer");
        assertThat(pecia("writer", "hold", "guide", "A", "--wait", "1").exit()).isEqualTo(3);
        Child waiter = database.closeLater(new Child(
                Main.class, home, Run.environment(database, "writer"), "hold", "guide", "A", "--wait", "100"));
        await().atMost(Child.PATIENCE).until(() -> pecia("guest", "locks").out().contains("waiting: writer"));

        holder.close();

        waiter.awaitLine("held");
        assertThat(pecia("chief", "release", "guide", "A", "--force").out()).contains("is free");
        assertThat(waiter.exit()).isEqualTo(4);
    }

    @Test
    void aReservationOutlivesItsCommand() {
        String until = pecia("writer", "reserve", "guide", "A", "--for", "1h30m", "--json")
                .json()
                .getAsJsonObject()
                .get("until")
                .getAsString();

        assertThat(Duration.between(Instant.now(), Instant.parse(until)))
                .isBetween(Duration.ofMinutes(85), Duration.ofMinutes(90));
        assertThat(pecia("guest", "locks", "--json").out()).contains("\"reserved\":true", until);
        save("reviewer", "A", "# A\n").failed(3, "writer", "reserved until");
        pecia("reviewer", "release", "guide", "A").failed(3, "--force");
        pecia("reviewer", "release", "guide", "A", "--force").failed(6, "admin");
        pecia("writer", "reserve", "guide", "A", "--for", "soon").failed(2, "no duration");
        pecia("writer", "reserve", "guide", "A", "--for", "91d").failed(2, "90 days");
        pecia("writer", "release", "guide", "A").out();
        assertThat(guide.holder("A")).isEmpty();
    }

    @Test
    void aSaveByNumberLandsInTheSectionThatWasReadAfterAMove() {
        assertThat(pecia("reviewer", "move", "guide", "C", "--before", "A").out())
                .contains("now 1 \"C\"");

        save("writer", "2", "# Neither\n").failed(1, "was \"B\"", "now 3");
        Run saved = save("writer", "2", "# B\nMine.\n");

        assertThat(saved.err()).contains("2 is now 3 \"B\"");
        assertThat(guide.text()).isEqualTo("# C\nend\n# A\n\nThe cat sat.\n\n# B\nMine.\n");
        save("writer", "2", "# Renamed\n\nThe cat sat.\n\n").out();
        assertThat(guide.titles()).containsExactly("C", "Renamed", "B");
        pecia("writer", "move", "guide", "B").failed(2, "--before");
    }

    @Test
    void aMergeReachesAcrossThePartsOfASplit() {
        guide.save("reviewer", "B", "# B\n\nOne two.\n\n# Half\n\nThree four.\n\n");

        save("writer", "B", "# B\n\nOne two.\n\nThree five.\n\n", "--merge").out();

        assertThat(guide.text("Half")).isEqualTo("# Half\n\nThree five.\n\n");
    }

    @Test
    void historyDiffAndRevert() {
        save("reviewer", "A", "# A\n\nThe dog sat.\n\n", "-m", "Pets").out();
        save("writer", "C", "# C\n").out();

        assertThat(pecia("guest", "diff", "guide", "1", "2").out())
                .contains("@@ -1,6 +1,6 @@\n", "\n-The cat sat.\n+The dog sat.\n");
        assertThat(pecia("guest", "diff", "guide", "1", "2", "--words").out()).isEqualTo("The [-cat-]{+dog+} sat.\n");
        pecia("guest", "diff", "guide", "1", "9").failed(2, "no revision 9");
        assertThat(pecia("writer", "revert", "guide", "A", "1").out()).contains("revision 4");

        assertThat(guide.text("A")).contains("cat");
        assertThat(pecia("guest", "history", "guide").out()).hasLineCount(4);
        assertThat(pecia("guest", "history", "guide", "A").out())
                .hasLineCount(3)
                .containsSubsequence("4  ", "writer", "Reverted to revision 1", "2  ", "reviewer", "Pets");
        guide.hold("reviewer", "A");
        pecia("writer", "revert", "guide", "A", "2").failed(3, "reviewer");
    }

    @Test
    void onlyAnAdminChangesSettingsAndOnlyToWhatFits() {
        assertThat(pecia("guest", "config", "get").out())
                .contains("heartbeat 2s\n", "idle 15m\n", "locking on\n", "timeout 10s\n");

        pecia("writer", "config", "set", "idle", "1h").failed(6, "admin");
        pecia("chief", "config", "set", "idle", "sometimes").failed(2, "off", "duration");
        pecia("chief", "config", "set", "timeout", "3s").failed(2, "three heartbeats");
        pecia("chief", "config", "set", "colour", "red").failed(2, "take-over");
        pecia("chief", "config", "set", "idle", "1H").out();

        assertThat(pecia("guest", "config", "get", "idle").out()).isEqualTo("1h\n");
    }

    private Run save(String login, String section, String text, String... options) {
        return Run.of(
                database,
                login,
                text,
                Stream.concat(Stream.of("save", "guide", section, "-", "--base", "1"), Stream.of(options))
                        .toArray(String[]::new));
    }

    private Run pecia(String login, String... arguments) {
        return Run.of(database, login, "", arguments);
    }
}

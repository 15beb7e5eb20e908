package org.pecia.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.app.cli.Main;

/** Real processes with nothing but an empty home. */
class NoSetUpTest {
    @TempDir
    Path home;

    @Test
    void processesShareOneServerAdoptItAfterACrashAndTheLastStopsIt() throws Exception {
        Path pidFile = home.resolve("server/data/postmaster.pid");
        String file =
                Files.writeString(home.resolve("guide.md"), "# Größe\n# B\n").toString();
        try (Child first = pecia("import", file);
                Child second = pecia("list", "--user", "reviewer")) {
            assertThat(first.exit()).as(first.err()).isZero();
            assertThat(second.exit()).as(second.err()).isZero();
        }
        assertThat(pidFile).doesNotExist();

        String pid;
        try (Child holder = pecia("--user", "writer", "hold", "guide", "1").awaitLine("held");
                Child refused = pecia("hold", "guide", "1", "--user", "reviewer")) {
            assertThat(refused.exit()).isEqualTo(3);
            assertThat(refused.err()).contains("\"Größe\" is held by writer");
            assertThat(holder.isAlive()).isTrue();
            pid = Files.readAllLines(pidFile).get(0);
        }

        try (Child adopter = pecia("hold", "guide", "1").awaitLine("held")) {
            assertThat(Files.readAllLines(pidFile).get(0)).isEqualTo(pid);
            adopter.signal("TERM");
            assertThat(adopter.exit()).isZero();
        }
        assertThat(pidFile).doesNotExist();
    }

    @Test
    void withoutADisplayTheDemoSaysSoPlaysInTheTerminalAndLeavesNothing() throws Exception {
        try (Child demo = pecia("demo");
                Child window = pecia()) {
            assertThat(demo.exit()).as(demo.err()).isZero();
            assertThat(demo.err()).contains("no display");
            assertThat(demo.out())
                    .containsSubsequence(
                            "Lease",
                            "Refusal",
                            "Take-over",
                            "Conflict",
                            "Merge",
                            "stored | The launch is on Tuesday, and the team will publish a detailed announcement.");
            assertThat(window.exit()).isEqualTo(2);
        }
        try (Stream<Path> left = Files.list(home)) {
            assertThat(left).noneMatch(Files::isDirectory);
        }
    }

    private Child pecia(String... arguments) throws IOException {
        return new Child(Main.class, home, Map.of(), arguments);
    }
}

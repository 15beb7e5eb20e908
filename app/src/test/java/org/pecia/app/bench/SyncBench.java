package org.pecia.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.app.Samples;
import org.pecia.editing.Progress;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.sync.Sync;
import org.pecia.editing.sync.SyncSetup;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestServer;

/** A sync that has nothing to do, beside git's own look at the same 1,000 files. */
@Timeout(900)
@ExtendWith(TestServer.class)
@Tag("more")
class SyncBench {
    @Test
    void nothingToDo(TestDatabase database, @TempDir Path scratch) throws Exception {
        Path files = scratch.resolve("files");
        for (int i = 0; i < 1000; i++) {
            Samples.write(
                    files.resolve("part" + i / 40 + "/page" + i + ".md"),
                    ("## Step " + i + "\n\n" + "Some words. ".repeat(80) + "\n\n").repeat(5));
        }
        git(files, "init", "-q");
        git(files, "add", ".");
        git(files, "-c", "user.name=writer", "-c", "user.email=writer@example.org", "commit", "-qm", "Start");
        Sync sync = new Sync(
                database.as("writer"),
                new MarkdownParser(),
                scratch.resolve("notes"),
                new SyncSetup("docs", files, false, Set.of()));
        Ratio.note(
                "The first sync of 1,000 files takes %.0f ms.",
                Ratio.millis(() -> assertThat(sync.run(Progress.NONE).pulled()).hasSize(1000)));
        Ratio.ofMedians(
                "idle_sync_vs_git_status",
                0,
                21,
                () -> Ratio.millis(
                        () -> assertThat(sync.run(Progress.NONE).pulled()).isEmpty()),
                () -> Ratio.millis(() -> git(files, "status", "--porcelain")));
    }

    private static void git(Path in, String... arguments) throws Exception {
        assertThat(new ProcessBuilder(Stream.concat(Stream.of("git"), Stream.of(arguments))
                                .toList())
                        .directory(in.toFile())
                        .start()
                        .waitFor())
                .isZero();
    }
}

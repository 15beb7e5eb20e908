package org.pecia.app.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pecia.app.Run;
import org.pecia.app.Samples;

/** A bare repository, Pecia's clone of it, and a git user's. */
class GitSyncTest extends SyncFixture {
    private Path remote;
    private Path ours;
    private Path theirs;

    @BeforeEach
    void makeRepositories() throws IOException {
        assumeTrue(isInstalled(), "git is not installed");
        remote = scratch.resolve("remote.git");
        git(scratch, "init", "-q", "--bare", "-b", "main", remote.toString());
        ours = cloneTo("ours");
        directory = ours.resolve("site/docs");
        assertThat(sync(0, "--git")).hasSize(2);
        theirs = cloneTo("theirs");
        git(theirs, "config", "user.name", "developer");
        git(theirs, "config", "user.email", "developer@example.org");
    }

    private static boolean isInstalled() {
        try {
            return new ProcessBuilder("git", "--version")
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }

    private Path cloneTo(String name) throws IOException {
        git(scratch, "clone", "-q", remote.toString(), name);
        Path clone = scratch.resolve(name);
        git(clone, "symbolic-ref", "HEAD", "refs/heads/main");
        git(clone, "config", "commit.gpgSign", "false");
        return clone;
    }

    private static String git(Path in, String... arguments) throws IOException {
        Process process = new ProcessBuilder(
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .directory(in.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue()).as(printed).isZero();
        return printed;
    }

    private void push(String from, String to) throws IOException {
        git(theirs, "pull", "-q", "--ff-only");
        edit(theirs.resolve("site/docs/guide.md"), from, to);
        git(theirs, "commit", "-qam", "Change the guide");
        git(theirs, "push", "-q");
    }

    private String pushed() throws IOException {
        return git(remote, "show", "main:site/docs/guide.md");
    }

    private Path hook(Path repository, String name, String script) throws IOException {
        Path hook = Samples.write(repository.resolve("hooks/" + name), "#!/bin/sh\n" + script + "\n");
        assertThat(hook.toFile().setExecutable(true)).isTrue();
        return hook;
    }

    @Test
    void eachAuthorsWordsAreCommittedUnderTheirNameAndNothingElseIs() throws IOException {
        database.as("chief").accounts().setName("writer", "The Writer");
        Samples.write(ours.resolve(".mailmap"), "<writer@example.org> <writer@pecia.invalid>\n");
        Samples.write(ours.resolve("site/docs/build.py"), "print()\n");
        git(ours, "add", "site/docs/build.py");
        edit(guide, "chief", "Tools", "plane", "file");
        edit(guide, "writer", "Tools", "saw", "chisel");
        edit(guide, "reviewer", "Rules", "Sweep", "Mop");
        push("Welcome", "Come in");
        assertThat(sync(0, "--git", "--dry-run"))
                .containsExactly("pulled docs/guide changed", "pushed docs/guide changed");
        assertThat(file("guide.md")).hasContent(GUIDE);
        sync(0, "--git");
        assertThat(pushed()).isEqualTo(guide.text()).contains("Come in", "A chisel and a file", "Mop");
        assertThat(git(remote, "blame", "-e", "main", "--", "site/docs/guide.md"))
                .containsPattern("<developer@example.org>.*Come in")
                .containsPattern("<writer@example.org>.*chisel")
                .containsPattern("<reviewer@pecia.invalid>.*Mop");
        assertThat(git(remote, "log", "--author=The Writer", "main"))
                .contains("Co-authored-by: chief <chief@pecia.invalid>");
        assertThat(pecia("history", "docs/guide").out()).contains("Synced from guide.md by developer");
        assertThat(git(ours, "status", "--short").lines()).containsExactly("A  site/docs/build.py", "?? .mailmap");

        String head = git(remote, "rev-parse", "main");
        assertThat(sync(0, "--git")).isEmpty();
        assertThat(git(ours, "rev-parse", "HEAD")).isEqualTo(head);
    }

    @Test
    void aConflictIsNeverPushedAndAllElseIs() throws IOException {
        edit(guide, "writer", "Tools", "saw", "chisel");
        edit(guide, "reviewer", "Rules", "Sweep", "Mop");
        edit(notes, "writer", "Notes", "an hour", "a day");
        push("saw", "hammer");
        assertThat(sync(1, "--git"))
                .containsExactly("pushed docs/guide changed", "pushed docs/more/notes changed", "conflicts docs/guide");
        assertThat(pushed()).isEqualTo(GUIDE.replace("saw", "hammer").replace("Sweep", "Mop"));
        assertThat(git(remote, "show", "main:site/docs/more/notes.md")).contains("a day");
        sync(0, "--git", "--keep", "docs/guide");
        assertThat(pushed()).isEqualTo(GUIDE.replace("saw", "chisel").replace("Sweep", "Mop"));
        assertThat(git(remote, "log", "-1", "--format=%an", "main")).isEqualTo("writer\n");
    }

    @Test
    void movesAndDeletionsGoBothWaysWithTheirHistories() throws IOException {
        pecia("rename", "docs/guide", "docs/start/-first; $(steps)").out();
        edit(guide, "writer", "Tools", "saw", "chisel");
        git(theirs, "mv", "site/docs/more/notes.md", "site/docs/more/Notes.md");
        git(theirs, "commit", "-qm", "Rename");
        git(theirs, "push", "-q");
        sync(0, "--git");
        assertThat(document("docs/more/Notes").id()).isEqualTo(notes.id());
        assertThat(git(remote, "log", "--follow", "--format=%an", "main", "--", "site/docs/start/-first; $(steps).md")
                        .lines())
                .containsExactly("writer", "chief", "chief");
        pecia("delete", "docs/more/Notes").out();
        sync(0, "--git");
        assertThat(git(remote, "ls-tree", "-r", "--name-only", "main").lines())
                .containsExactly("site/docs/start/-first; $(steps).md");
    }

    @Test
    void aRemoteThatIsDownOrRefusesIsNamedAndCaughtUpWithLater() throws IOException {
        edit(guide, "writer", "Tools", "saw", "chisel");
        edit(guide, "writer", "Rules", "Sweep", "Mop");
        Path away = Files.move(remote, scratch.resolve("away"));
        run("--git").failed(5, "cannot be reached");
        Files.move(away, remote);
        Path hook = hook(remote, "pre-receive", "echo The branch is protected.; exit 1");
        run("--git").failed(6, "refused the push", "The branch is protected.");
        Files.delete(hook);

        push("saw", "hammer");
        assertThat(sync(1, "--git")).contains("conflicts docs/guide");
        assertThat(pushed()).isEqualTo(GUIDE.replace("saw", "hammer").replace("Sweep", "Mop"));
        assertThat(guide.text()).isEqualTo(GUIDE.replace("saw", "chisel").replace("Sweep", "Mop"));
        assertThat(git(remote, "log", "-p", "main")).doesNotContain("<<<<<<<");
    }

    @Test
    void aRemoteThatMovesDuringTheSyncIsMergedAndPushedToAgain() throws IOException {
        edit(theirs.resolve("site/docs/guide.md"), "plane", "file");
        git(theirs, "commit", "-qam", "Change the guide");
        hook(ours.resolve(".git"), "post-commit", "rm \"$0\"; env -i PATH=\"$PATH\" git -C ../theirs push -q");
        edit(guide, "writer", "Tools", "saw", "chisel");
        sync(0, "--git");
        assertThat(pushed()).isEqualTo(guide.text()).contains("A chisel and a file.");
    }

    @Test
    void aForcePushLosesNoTextAndBringsNoCommitBack() throws IOException {
        edit(guide, "writer", "Tools", "saw", "chisel");
        database.document("docs/late", "# Late\n");
        sync(0, "--git");
        String dropped = git(remote, "rev-parse", "main").strip();
        edit(theirs.resolve("site/docs/guide.md"), "Sweep", "Mop");
        git(theirs, "commit", "-qam", "Change the guide");
        git(theirs, "push", "-qf");
        Run run = run("--git");
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.err()).contains("force-pushed");
        assertThat(pushed()).isEqualTo(guide.text()).contains("chisel", "Mop");
        assertThat(git(remote, "show", "main:site/docs/late.md")).isEqualTo("# Late\n");
        assertThat(git(remote, "rev-list", "main")).doesNotContain(dropped);
    }

    @Test
    void autoCrLfAndIgnoredFilesMakeNoCommit() throws IOException {
        git(ours, "config", "core.autocrlf", "true");
        Samples.write(ours.resolve(".git/info/exclude"), "built/\n");
        Samples.write(file("built/page.md"), "# Built\n");
        push("Welcome", "Come in");
        assertThat(sync(0, "--git")).containsExactly("pulled docs/guide changed");
        assertThat(file("guide.md")).content().contains("\r\n");
        edit(guide, "writer", "Tools", "saw", "chisel");
        edit(guide, "reviewer", "Rules", "Sweep", "Mop");
        sync(0, "--git");
        assertThat(sync(0, "--git")).isEmpty();
        assertThat(pushed()).isEqualTo(guide.text());
        assertThat(git(remote, "log", "-p", "main")).doesNotContain("\r");
        assertThat(git(remote, "rev-list", "--count", "main").strip()).isEqualTo("4");
    }

    @Test
    void twoClonesOfOneFolderDoNotConflictWithEachOther() throws IOException {
        Supplier<Run> second = () -> Run.of(
                environment("other home"),
                "",
                "sync",
                "docs",
                theirs.resolve("site/docs").toString(),
                "--git");
        second.get().out();
        edit(guide, "writer", "Tools", "saw", "chisel");
        sync(0, "--git");
        edit(guide, "writer", "Tools", "chisel", "drill");
        second.get().out();
        assertThat(sync(0, "--git")).isEmpty();
        assertThat(pushed()).isEqualTo(guide.text()).contains("drill");
    }

    @Test
    void aCloneThatIsNotReadyIsRefusedWithTheReason() throws IOException {
        git(ours, "checkout", "-qb", "experiment");
        run("--git").failed(2, "experiment", "main");
        git(ours, "checkout", "-q", "--detach");
        run("--git").failed(2, "no branch");
        directory = scratch.resolve("plain");
        run("--git").failed(2, "no git clone");
    }
}

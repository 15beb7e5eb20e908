package org.pecia.app.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pecia.app.Child;
import org.pecia.app.Samples;
import org.pecia.app.cli.Main;
import org.pecia.editing.files.PrivateFiles;
import org.pecia.editing.image.Picture;
import org.pecia.editing.store.LeaseSession;
import org.pecia.persistence.TestDocument;

class DirectorySyncTest extends SyncFixture {
    @BeforeEach
    void fillDirectory() {
        assertThat(sync(0, "--dry-run")).hasSize(2);
        assertThat(directory).doesNotExist();
        assertThat(sync(0)).containsExactly("pushed docs/guide added", "pushed docs/more/notes added");
    }

    @Test
    void changesInDifferentSectionsReachBothSidesAndThenNothingIsLeftToDo() throws IOException {
        List<UUID> ids = guide.outline().ids();
        edit(guide, "writer", "Tools", "saw", "fine saw");
        edit(guide, "writer", "Tools", "fine saw", "sharp saw");
        edit(guide, "writer", "Rules", "floor.\n", "floor.\n\nLock up.\n");
        edit(file("guide.md"), "Welcome", "Come in");
        edit(file("guide.md"), "floor.\n", "floor.\n\n## Hours\n\nNine to five.\n");
        List<String> rehearsed = sync(0, "--dry-run");
        assertThat(guide.text()).doesNotContain("Come in");
        assertThat(sync(0))
                .isEqualTo(rehearsed)
                .containsExactly("pulled docs/guide changed", "pushed docs/guide changed");
        assertThat(guide.text())
                .isEqualTo(GUIDE.replace("saw", "sharp saw").replace("Welcome", "Come in")
                        + "\nLock up.\n\n## Hours\n\nNine to five.\n")
                .isEqualTo(Files.readString(file("guide.md")));
        assertThat(guide.outline().ids()).startsWith(ids.toArray(UUID[]::new));
        long revision = guide.revision();
        assertThat(sync(0)).isEmpty();
        assertThat(guide.revision()).isEqualTo(revision);
    }

    @Test
    void aSyncWithNothingToDoReadsNoText() throws Exception {
        database.query("owner", "REVOKE EXECUTE ON FUNCTION pecia.read_document, pecia.read_passage FROM PUBLIC");
        Path recorded = scratch.resolve("reads.jfr");
        try (jdk.jfr.Recording recording = new jdk.jfr.Recording()) {
            recording.enable("jdk.FileRead").withoutThreshold();
            recording.start();
            assertThat(sync(0)).isEmpty();
            recording.dump(recorded);
        }
        assertThat(jdk.jfr.consumer.RecordingFile.readAllEvents(recorded).stream()
                        .map(read -> String.valueOf(read.getString("path"))))
                .anyMatch(path -> path.endsWith("index.json"))
                .noneMatch(path -> path.startsWith(directory.toString()) || path.contains("agreed"));
    }

    @Test
    void aConflictHoldsUpOnlyItsOwnSectionUntilItIsSettled() throws IOException {
        edit(guide, "writer", "Tools", "saw", "chisel");
        edit(guide, "writer", "Guide", "workshop", "shed");
        edit(file("guide.md"), "saw", "hammer");
        edit(file("guide.md"), "Sweep", "Mop");
        edit(file("more/notes.md"), "an hour", "a day");
        assertThat(sync(1)).contains("conflicts docs/guide", "pulled docs/more/notes changed");
        String merged = GUIDE.replace("workshop", "shed").replace("Sweep", "Mop");
        assertThat(sync(1)).containsExactly("conflicts docs/guide");
        assertThat(guide.text()).isEqualTo(merged.replace("saw", "chisel"));
        assertThat(file("guide.md")).hasContent(merged.replace("saw", "hammer"));
        assertThat(database.as("reviewer").folders().conflicts())
                .singleElement()
                .satisfies(conflict -> {
                    assertThat(conflict.sections()).containsExactly(guide.section("Tools"));
                    assertThat(conflict.text()).isEqualTo("## Tools\n\nA hammer and a plane.\n\n");
                });

        assertThat(sync(0, "--keep", "docs/guide")).containsExactly("pushed docs/guide changed");
        assertThat(file("guide.md")).hasContent(merged.replace("saw", "chisel"));
        assertThat(database.as("reviewer").folders().conflicts()).isEmpty();
    }

    @Test
    void aHeldSectionWaitsWhileItsNeighboursGoOn() throws IOException {
        edit(file("guide.md"), "saw", "hammer");
        edit(file("guide.md"), "Sweep", "Mop");
        edit(file("guide.md"), "Welcome", "Come in");
        try (LeaseSession unused = guide.hold("writer", "Tools")) {
            assertThat(sync(3)).containsExactly("pulled docs/guide changed", "waiting docs/guide");
            assertThat(guide.text()).contains("saw", "Mop", "Come in");
        }
        edit(guide, "writer", "Tools", "plane", "file");
        sync(0);
        assertThat(guide.text()).contains("A hammer and a file.").isEqualTo(Files.readString(file("guide.md")));
    }

    @Test
    void aSectionThatTheFileMovesKeepsItsIdAndAColleaguesWords() throws IOException {
        UUID tools = guide.section("Tools");
        edit(guide, "writer", "Tools", "saw", "chisel");
        edit(file("guide.md"), "## Tools\n\nA saw and a plane.\n\n", "");
        edit(file("guide.md"), "floor.\n", "floor.\n\n## Tools\n\nA saw and a plane.\n");
        sync(0);
        assertThat(guide.titles()).containsExactly("Guide", "Rules", "Tools");
        assertThat(guide.section("Tools")).isEqualTo(tools);
        assertThat(guide.text()).contains("chisel").isEqualTo(Files.readString(file("guide.md")));
    }

    @Test
    void filesThatAreAddedMovedAndDeletedAreSoInPecia() throws IOException {
        Samples.write(file("new.mdx"), "# New\n");
        Samples.write(file("code.py"), "print()\n");
        Files.move(file("guide.md"), file("Guide.md"));
        Samples.write(file("glue.markdown"), NOTES + "\nClamp it.\n");
        Files.delete(file("more/notes.md"));
        assertThat(sync(0)).contains("pulled docs/Guide renamed", "pulled docs/glue renamed", "pulled docs/new added");
        assertThat(document("docs/Guide").id()).isEqualTo(guide.id());
        assertThat(document("docs/glue").id()).isEqualTo(notes.id());
        assertThat(notes.text()).endsWith("Clamp it.\n");
        Files.delete(file("new.mdx"));
        assertThat(sync(0)).containsExactly("pulled docs/new deleted");
        assertThat(directory.toFile().list()).containsExactlyInAnyOrder("Guide.md", "glue.markdown", "code.py", "more");

        database.as("writer")
                .structure()
                .rename(database.as("writer").structure().deleted(null).get(0).id(), "docs/new");
        assertThat(sync(0)).containsExactly("pushed docs/new added");
        assertThat(file("new.mdx")).hasContent("# New\n");
    }

    @Test
    void documentsThatAreRenamedSwappedAndDeletedAreSoOnDisk() throws IOException {
        pecia("rename", "docs/guide", "docs/aside").out();
        pecia("rename", "docs/more/notes", "docs/guide").out();
        pecia("rename", "docs/aside", "docs/more/notes").out();
        edit(file("guide.md"), "saw", "hammer");
        sync(0);
        assertThat(file("guide.md")).hasContent(NOTES);
        assertThat(file("more/notes.md")).hasContent(guide.text()).content().contains("hammer");
        pecia("delete", "docs/more/notes").out();
        assertThat(sync(0)).containsExactly("pushed docs/more/notes deleted");
        assertThat(directory.toFile().list()).containsExactly("guide.md");
    }

    @Test
    void anEditSurvivesTheOtherSidesDeletion() throws IOException {
        edit(guide, "writer", "Tools", "saw", "chisel");
        Files.delete(file("guide.md"));
        pecia("delete", "docs/more/notes").out();
        edit(file("more/notes.md"), "an hour", "a day");
        assertThat(sync(1)).containsExactlyInAnyOrder("conflicts docs/guide", "conflicts docs/more/notes");
        assertThat(sync(1)).hasSize(2);
        assertThat(names()).containsExactly("docs/guide");

        database.as("writer").structure().rename(notes.id(), "docs/more/notes");
        sync(0, "--keep", "docs/guide");
        assertThat(file("guide.md")).content().contains("chisel");
        assertThat(notes.text()).contains("a day");
    }

    @Test
    void aDirectoryOrAFolderThatHasGoneIsNoDeletion() throws IOException {
        pecia("rename", "--folder", "docs", "manual").out();
        run().failed(2, "no longer there");
        pecia("rename", "--folder", "manual", "docs").out();
        PrivateFiles.deleteTree(directory);
        run().failed(2, "nothing was synced");
        Files.createDirectory(directory);
        run().failed(2, "nothing was synced");
        assertThat(names()).hasSize(2);
        assertThat(sync(0, "--start-over")).hasSize(2);
    }

    @Test
    void lineEndsMarksAndDecomposedNamesDoNotGoBackAndForth() throws IOException {
        String windows = "\uFEFF" + GUIDE.replace("\n", "\r\n");
        Samples.write(file("guide.md"), windows);
        assertThat(sync(0)).isEmpty();
        edit(guide, "writer", "Tools", "saw", "saw,\na drill");
        sync(0);
        assertThat(file("guide.md"))
                .hasBinaryContent(windows.replace("saw", "saw,\r\na drill").getBytes(UTF_8));

        assumeTrue(
                Charset.forName(System.getProperty("sun.jnu.encoding")).equals(UTF_8),
                "this locale has no accents in file names");
        Samples.write(file("cafe\u0301/cre\u0300me.md"), "# A\n");
        assertThat(sync(0)).containsExactly("pulled docs/café/crème added");
        edit(document("docs/café/crème"), "writer", "A", "A\n", "A\n\nMore.\n");
        database.document("docs/café/thé", "# B\n");
        sync(0);
        assertThat(sync(0)).isEmpty();
        assertThat(file("cafe\u0301").toFile().list()).containsExactlyInAnyOrder("cre\u0300me.md", "thé.md");
    }

    @Test
    void aRestrictedDocumentIsWrittenOnlyIfItIsNamed() {
        TestDocument secret = database.document("docs/pay", "# Pay\n");
        database.as("chief").accounts().restrict(secret.id(), List.of("writer"));
        assertThat(sync(0)).containsExactly("skipped docs/pay");
        assertThat(file("pay.md")).doesNotExist();
        assertThat(sync(0, "--include", "docs/pay")).containsExactly("pushed docs/pay added");
        edit(secret, "writer", "Pay", "Pay\n", "Pay\n\nA secret.\n");
        sync(0);
        assertThat(file("pay.md")).hasContent("# Pay\n");
    }

    @Test
    void nothingOutsideTheDirectoryIsReadOrWrittenAndABadFileHoldsUpNoOther() throws IOException {
        Path outside = Samples.write(scratch.resolve("outside/secret.md"), "# Secret\n")
                .getParent();
        Files.createSymbolicLink(file("linked"), outside);
        Files.createSymbolicLink(file("secret.md"), outside.resolve("secret.md"));
        List.of("docs/../escape", "docs/linked/planted", "docs/.git/config")
                .forEach(name -> database.document(name, "# X\n"));
        Samples.write(file("binary.md"), Samples.png(5));
        edit(file("guide.md"), "A saw and a plane.\n", "<<<<<<< HEAD\nA saw.\n=======\nA plane.\n>>>>>>> main\n");
        edit(file("more/notes.md"), "an hour", "a day");
        assertThat(sync(2))
                .containsExactlyInAnyOrder(
                        "pulled docs/more/notes changed",
                        "failed docs/binary",
                        "failed docs/guide",
                        "skipped docs/../escape",
                        "skipped docs/linked/planted",
                        "skipped docs/.git/config");
        assertThat(guide.text()).isEqualTo(GUIDE);
        assertThat(outside.toFile().list()).containsExactly("secret.md");
        assertThat(scratch.resolve("escape.md")).doesNotExist();
    }

    @Test
    void imagesGoBothWays() throws IOException {
        Picture pasted = Picture.of(Samples.png(10), "");
        database.as("writer").images().put(notes.id(), pasted.ownPath(), pasted);
        edit(notes, "writer", "Notes", "winter.", "winter. ![](" + pasted.ownPath() + ") ![](../img/late.png)");
        Samples.write(file("img/unused.png"), Samples.png(11));
        sync(0);
        assertThat(file("more/" + pasted.ownPath())).hasBinaryContent(pasted.bytes());
        Samples.write(file("img/late.png"), Samples.png(12));
        Samples.write(file("more/" + pasted.ownPath()), Samples.png(13));
        assertThat(sync(0))
                .containsExactly("pulled docs/img/late.png added", "pulled docs/more/" + pasted.ownPath() + " changed");
        assertThat(pecia("export", "docs/more/notes", "--format", "html").out())
                .contains(
                        Picture.of(Samples.png(12), "").dataUri(),
                        Picture.of(Samples.png(13), "").dataUri());
        pecia("rename", "--folder", "docs/more", "docs/else").out();
        sync(0);
        assertThat(file("more")).doesNotExist();
        assertThat(file("else/" + pasted.ownPath())).hasBinaryContent(Samples.png(13));
        assertThat(sync(0)).isEmpty();
    }

    @Test
    void aFirstSyncMergesFromAnImportOrExportAndOtherwiseOverwritesNothing() throws IOException {
        directory = scratch.resolve("exported");
        pecia("export", "--folder", "docs", "-o", directory.toString()).out();
        edit(file("guide.md"), "saw", "hammer");
        edit(guide, "writer", "Tools", "plane", "file");
        sync(0);
        assertThat(guide.text()).contains("A hammer and a file.");

        directory = scratch.resolve("copied");
        Samples.write(file("guide.md"), GUIDE);
        Samples.write(file("more/notes.md"), "# Other\n\nWords that Pecia never had.\n");
        assertThat(sync(1)).containsExactly("pushed docs/guide changed", "conflicts docs/more/notes");
        assertThat(notes.text()).isEqualTo(NOTES);
    }

    @Test
    void twoSyncsAtOnceMakeNoDuplicate() throws IOException {
        for (int i = 0; i < 10; i++) {
            Samples.write(file("page" + i + ".md"), "# Page " + i + "\n");
        }
        edit(file("guide.md"), "floor.\n", "floor.\n\nLock up.\n");
        CompletableFuture<List<String>> other = CompletableFuture.supplyAsync(() -> sync(0));
        assertThat(sync(0).size() + other.join().size()).isEqualTo(11);
        assertThat(guide.text()).isEqualTo(GUIDE + "\nLock up.\n");
    }

    @Test
    void aWatchingProcessCarriesChangesAndItsKillLosesNothing() throws Exception {
        try (Child watcher = new Child(
                Main.class,
                scratch.resolve("home"),
                environment("home"),
                "sync",
                "docs",
                directory.toString(),
                "--watch",
                "--every",
                "100ms")) {
            watcher.awaitLine("In step.");
            edit(guide, "writer", "Tools", "saw", "chisel");
            watcher.awaitLine("To the files: guide.md (changed)");
            for (int i = 0; i < 60; i++) {
                Samples.write(file("page" + i + ".md"), "# Page " + i + "\n");
            }
            await().atMost(Child.PATIENCE).pollInterval(Duration.ofMillis(5)).until(() -> names().size() > 5);
        }
        sync(0);
        assertThat(names()).hasSize(62);
        assertThat(sync(0)).isEmpty();
    }
}

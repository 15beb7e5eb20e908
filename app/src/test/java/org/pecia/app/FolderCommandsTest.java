package org.pecia.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.Corpus;
import org.pecia.editing.files.Digests;
import org.pecia.editing.image.Picture;
import org.pecia.editing.library.Library;
import org.pecia.editing.store.LeaseSession;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;
import org.pecia.persistence.TestServer;

@ExtendWith(TestServer.class)
class FolderCommandsTest {
    private static final String SETUP = """
            # Setting up

            ![Bench](../img/bench.png) ![Saw](/img/saw.png "A saw")

            ## Tools

            See [[appendix#Parts|the appendix]], [daily work](./daily.mdx), [the guide](.) and [what is missing](missing.md).
            """;

    private final TestDatabase database;
    private final Path scratch;
    private final Path project;

    FolderCommandsTest(TestDatabase database, @TempDir Path scratch) throws IOException {
        this.database = database;
        this.scratch = scratch;
        project = scratch.resolve("project");
        Map<String, String> texts = Map.of(
                "SUMMARY.md",
                        "- [Handbook](README.md)\n- [Guide](guide/README.md)\n  - [Setup](guide/setup.md)\n  - [Daily](guide/daily.mdx)\n- [Appendix](appendix.md)\n",
                "README.md",
                        "# Handbook\r\n\r\n[Tools](guide/setup.md#tools), [the guide](guide/), `[code](guide/setup.md)`, [[setup]].\r\n",
                "appendix.markdown",
                        "# Appendix\n\n## Parts\n\n![[saw.png]] [Back][setup] <a href=\"/guide/setup\">there</a>\n\n[setup]: guide/setup.md\n",
                "guide/README.md", "# Guide\n\n[Start](/README.md)\n",
                "guide/daily.mdx", "import Tabs from '@theme/Tabs'\n\n# Daily work\n",
                "guide/setup.md", SETUP);
        for (Map.Entry<String, String> text : texts.entrySet()) {
            Samples.write(project.resolve(text.getKey()), text.getValue());
        }
        Samples.write(project.resolve("img/bench.png"), Samples.png(10));
        Samples.write(project.resolve("static/img/saw.png"), Samples.png(20));
    }

    private Run run(String... arguments) {
        Map<String, String> environment = new HashMap<>(Run.environment(database, "writer"));
        environment.put("PECIA_HOME", scratch.resolve("home").toString());
        return Run.of(environment, "", arguments);
    }

    private static Map<String, String> digests(Path root) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(root)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                files.put(root.relativize(file).toString(), Digests.md5(Files.readAllBytes(file)));
            }
        }
        return files;
    }

    @Test
    void aFolderComesOutAsItWentInAndWhatIsSkippedIsListed() throws IOException {
        Samples.write(project.resolve("guide/daily.md"), "# A twin\n");
        Map<String, String> before = digests(project);
        Samples.write(project.resolve("build.py"), "print()\n");
        Samples.write(project.resolve("img/unused.png"), Samples.png(30));
        Samples.write(project.resolve(".git/HEAD"), "");
        assertThat(run("import", project.toString(), "--into", "book/").err().lines())
                .containsExactly(
                        "pecia: Skipped build.py (not Markdown).",
                        "pecia: Skipped img/unused.png (no document shows it).",
                        "pecia: Skipped .git (hidden).");
        database.document("bookish", "# Not in it\n");
        database.document("book/../out", "# Nor this\n");
        assertThat(run(
                                "export",
                                "--folder",
                                "book",
                                "-o",
                                scratch.resolve("out").toString())
                        .err())
                .hasLineCount(1)
                .contains("book/../out.md was not written");
        assertThat(digests(scratch.resolve("out"))).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"typer", "foam"})
    void aRealProjectDoesToo(String name) throws IOException {
        Path source = Corpus.file("projects/" + name);
        Run imported = run("import", source.toString(), "--into", name);
        run("export", "--folder", name, "-o", scratch.resolve("out").toString()).out();
        Map<String, String> expected = digests(source);
        expected.keySet().removeIf(file -> imported.err().contains("Skipped " + file + " (no document shows it)"));
        assertThat(digests(scratch.resolve("out"))).isEqualTo(expected);
    }

    @Test
    void linksAreCheckedAcrossTheFolderAndItIsPublishedInItsOrder() throws IOException {
        database.document("README", "# Another project's\n");
        run("import", project.toString(), "--into", "book").out();
        assertThat(run("links", "--folder", "book").out().lines())
                .containsExactly("book/guide/setup: Tools: No document missing.md");
        assertThat(run("links", "--folder", "book", "--json")
                        .json()
                        .getAsJsonArray()
                        .get(0)
                        .getAsJsonObject()
                        .keySet())
                .containsExactly("document", "section", "title", "problem", "snippet");
        Path pdf = scratch.resolve("book.pdf");
        assertThat(run("export", "--folder", "book", "-o", pdf.toString(), "--json")
                        .out())
                .containsSubsequence(
                        "book/README",
                        "book/guide/README",
                        "book/guide/setup",
                        "book/guide/daily",
                        "book/appendix",
                        "book/SUMMARY");
        assertThat(Samples.pdfText(Files.readAllBytes(pdf)))
                .containsSubsequence("Handbook", "Setting up", "Daily work", "Appendix");
        run(
                        "export",
                        "--folder",
                        "book",
                        "--format",
                        "html",
                        "-o",
                        scratch.resolve("site").toString())
                .out();
        assertThat(scratch.resolve("site/guide/setup.html")).content().contains("../appendix.html#parts");
        run("export", "book/README", "-o", scratch.resolve("one.docx").toString())
                .out();
        assertThat(Samples.unzip(Files.readAllBytes(scratch.resolve("one.docx"))))
                .containsKey("word/document.xml");
        run("export", "--folder", "book").failed(2, "-o");
        run("links", "--folder", "boo").failed(2, "no document in a folder");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "book/"})
    void aRenameRewritesTheLinksToAndFromTheDocumentAndNoOtherText(String in) throws IOException {
        run("import", project.toString(), "--into", in).out();
        run("rename", in + "guide/setup", in + "first steps").out();
        assertThat(run("export", in + "first steps").out())
                .isEqualTo(SETUP.replace("../img", "img")
                        .replace("./daily", "./guide/daily")
                        .replace("(.)", "(guide)")
                        .replace("(missing", "(guide/missing"));
        assertThat(run("export", in + "README").out())
                .isEqualTo(
                        "# Handbook\r\n\r\n[Tools](first%20steps.md#tools), [the guide](guide/), `[code](guide/setup.md)`, [[first steps]].\r\n");
        assertThat(run("export", in + "appendix").out())
                .contains("href=\"/first%20steps\"", "[setup]: first%20steps.md\n");
        assertThat(run("history", in + "SUMMARY").out()).contains("Links follow");

        run("rename", "--folder", in + "guide", in + "part/one").out();
        run("rename", "--folder", in + "part", "elsewhere").out();
        assertThat(run("links", "--folder", ".").out().lines())
                .singleElement()
                .asString()
                .contains("elsewhere/one/missing.md");
    }

    @Test
    void aHeldSectionStopsARenameOrADeletionBeforeAnythingChanges() throws IOException {
        run("import", project.toString()).out();
        TestDocument appendix = new TestDocument(
                database,
                Library.find(database.as("writer").store().documents(), "appendix")
                        .id());
        try (LeaseSession unused = appendix.hold("reviewer", "Parts")) {
            run("rename", "guide/setup", "setup").failed(3, "appendix", "reviewer");
            run("delete", "appendix").failed(3, "reviewer");
        }
        run("rename", "guide/setup", "appendix").failed(2, "already exists");
        assertThat(database.as("writer").store().documents()).hasSize(6).allMatch(document -> document.revision() == 1);
        run("delete", "--folder", "guide").out();
        assertThat(run("list").out().lines()).containsExactly("appendix", "README", "SUMMARY");
    }

    @Test
    void anImageOfARestrictedDocumentIsAsSecretAsItIs() {
        run("import", project.toString(), "--into", "book").out();
        database.as("chief")
                .accounts()
                .restrict(
                        Library.find(database.as("chief").store().documents(), "book/guide/setup")
                                .id(),
                        List.of("writer"));
        assertThat(database.as("reviewer").folders().files("")).containsOnlyKeys("book/static/img/saw.png");
        assertThat(database.as("reviewer").folders().read("book/img/bench.png")).isEmpty();
        assertThatThrownBy(() -> database.as("reviewer").folders().put("book/img/bench.png", Samples.png(5), null))
                .hasMessageContaining("is taken");
    }

    @Test
    void aStaleFileIsMergedAndDeletesNobodysWork() throws IOException {
        String text = "# Plan\n\nFirst words.\n\n## Steps\n\nOne step.\n";
        Path file = Samples.write(scratch.resolve("plan.md"), text.replace("First", "Early"));
        TestDocument plan = database.document("plan", text);
        plan.save("reviewer", "Steps", "## Steps\n\nTwo steps.\n\n## Risks\n\nRain.\n");
        Run shown = run("import", file.toString(), "--update");
        assertThat(shown.out()).contains("+Early words.").doesNotContain("Risks", "-Two");
        assertThat(shown.err()).contains("--base 1");
        run("import", file.toString(), "--update", "--base", "1").out();
        String merged = "# Plan\n\nEarly words.\n\n## Steps\n\nTwo steps.\n\n## Risks\n\nRain.\n";
        assertThat(plan.text()).isEqualTo(merged);

        Samples.write(file, text.replace("One", "Six").replace("words", "lines"));
        run("import", file.toString(), "--update", "--base", "1").failed(1, "Nothing was written");
        assertThat(plan.text()).isEqualTo(merged);
    }

    @Test
    void aWordFileComesInWithItsImages() throws IOException {
        run("import", project.toString()).out();
        Path word = scratch.resolve("Setting up.docx");
        run("export", "guide/setup", "--no-toc", "-o", word.toString()).out();
        run("import", word.toString(), "--into", "from Word").out();
        assertThat(run("outline", "from Word/Setting up").out()).contains("Setting up", "Tools");
        assertThat(run("export", "from Word/Setting up", "--format", "html").out())
                .contains(Picture.of(Samples.png(10), "").dataUri());
    }
}

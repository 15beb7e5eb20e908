package org.pecia.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.editing.image.Picture;
import org.pecia.editing.store.LeaseSession;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;
import org.pecia.persistence.TestServer;

@ExtendWith(TestServer.class)
class InAndOutTest {
    private static final String BOOK = """
            # Book

            Привет, 你好, 안녕 and a note.[^n]

            ## Plan

            ![Chart](img/a%20b.png) See [the end](#end) and [the site][site].

            1. one
               - two

            | a | b |
            | - | - |
            | 1 | <b>&\u0001</b> |

            ## End

            [site]: https://example.org
            [^n]: The note.
            """;

    private TestDatabase database;
    private Path folder;
    private Path book;

    @BeforeEach
    void importBook(TestDatabase fresh, @TempDir Path temporary) throws IOException {
        database = fresh;
        folder = temporary;
        book = Samples.write(folder.resolve("in/book.md"), BOOK);
        Samples.write(folder.resolve("in/img/a b.png"), Samples.png(30));
        assertThat(run("import", book.toString()).err()).isEmpty();
    }

    private Run run(String... arguments) {
        return Run.of(database, "writer", "", arguments);
    }

    @Test
    void markdownComesOutAsItWentInWithItsImagesBesideIt() throws IOException {
        Path out = Files.createDirectory(folder.resolve("out"));
        run("export", "book", "-o", out.resolve("book.md").toString()).out();
        assertThat(out.resolve("book.md")).hasContent(BOOK);
        assertThat(out.resolve("img/a b.png")).hasBinaryContent(Samples.png(30));
        Samples.write(out.resolve("img/a b.png"), "somebody's file");
        assertThat(run("export", "book", "-o", out.resolve("book.md").toString())
                        .err())
                .contains("another file of that name");
        assertThat(out.resolve("img/a b.png")).hasContent("somebody's file");
        assertThat(run("export", "book", "--toc").out()).contains("- [Plan](#plan)\n- [End](#end)\n\n## Plan");
        assertThat(run("export", "book", "--section", "Plan").out())
                .startsWith("## Plan")
                .endsWith("[site]: https://example.org\n")
                .doesNotContain("## End");
    }

    @Test
    void htmlStandsAlone() {
        org.jsoup.nodes.Document page =
                Jsoup.parse(run("export", "book", "--format", "html").out());
        assertThat(page.select("nav a").eachAttr("href")).containsExactly("#plan", "#end");
        assertThat(page.select("img").attr("src"))
                .isEqualTo(Picture.of(Samples.png(30), "").dataUri());
        assertThat(page.select(".note").text()).isEqualTo("1. The note.");
        assertThat(Jsoup.parse(run("export", "book", "--format", "html", "--section", "Plan")
                                .out())
                        .select("a[href]")
                        .eachText())
                .containsExactly("the site");
    }

    @Test
    void docxIsWellFormedWithContentsImageFootnoteAndTable() throws Exception {
        Map<String, String> files =
                Samples.unzip(run("export", "book", "--format", "docx").bytes());
        for (Map.Entry<String, String> file : files.entrySet()) {
            if (!file.getKey().endsWith(".png")) {
                javax.xml.parsers.DocumentBuilderFactory.newDefaultNSInstance()
                        .newDocumentBuilder()
                        .parse(new ByteArrayInputStream(file.getValue().getBytes(UTF_8)));
            }
        }
        assertThat(files).containsKey("word/" + Picture.of(Samples.png(30), "").ownPath());
        assertThat(files.get("word/document.xml"))
                .contains(
                        "Привет, 你好, 안녕",
                        "TOC \\o",
                        "Heading2",
                        "<w:tbl>",
                        "w:footnoteReference",
                        "w:numId",
                        "descr=\"Chart\"");
        assertThat(files.get("word/footnotes.xml")).contains("The note.");
    }

    @Test
    void pdfHasItsContentsAndEveryScriptAsText() throws IOException {
        Run export = run("export", "book", "--format", "pdf");
        assertThat(export.err()).isEmpty();
        assertThat(Samples.pdfText(export.bytes()))
                .contains("Привет", "你好", "안녕", "The note.")
                .containsPattern("Plan[ .]+1");
        assertThat(new String(export.bytes(), StandardCharsets.ISO_8859_1)).contains("/Image");
        run("export", "book", "--format", "pdf", "--json").failed(2, "-o");
    }

    @Test
    void aFileHoldsWhatItsExtensionPromisesOrTheWriterIsTold() throws IOException {
        Path pdf = folder.resolve("x.PDF");
        assertThat(run("export", "book", "-o", pdf.toString()).err()).isEmpty();
        assertThat(Samples.pdfText(Files.readAllBytes(pdf))).contains("The note.");
        Path other = folder.resolve("x.odt");
        run("export", "book", "-o", other.toString()).failed(2, "x.odt", "--format");
        assertThat(other).doesNotExist();
        for (Path file : List.of(pdf, other)) {
            assertThat(run("export", "book", "--format", "html", "-o", file.toString())
                            .err())
                    .contains("holds HTML", ".html");
            assertThat(file).content(UTF_8).contains("<html");
        }
        database.document("shelf/one", "# One\n");
        assertThat(run("export", "--folder", "shelf", "--format", "docx", "-o", pdf.toString())
                        .err())
                .contains("holds DOCX");
    }

    @Test
    void importTakesNoFileFromOutsideTheFolder() throws IOException {
        Path secret = Samples.write(folder.resolve("secret.png"), Samples.png(40));
        Files.createSymbolicLink(folder.resolve("in/link.png"), secret);
        Samples.write(folder.resolve("in/fake.png"), "no image");
        Run imported = run(
                "import",
                Samples.write(
                                folder.resolve("in/sly.md"),
                                "![](../secret.png) ![](link.png) ![](fake.png) ![](" + secret + ")")
                        .toString());
        assertThat(imported.err()).hasLineCount(4).contains("leads out", "is not a PNG");
        assertThat(run("export", "sly", "--format", "html").out()).doesNotContain("data:image");
        assertThat(run("links", "sly", "--json").json().getAsJsonArray()).hasSize(4);
    }

    @Test
    void aFolderBecomesDocumentsNamedByTheirPathsThatLinkToEachOther() throws IOException {
        Samples.write(
                folder.resolve("all/one.MD"),
                "# One\n\n[ok](sub/two.md#two) [bad](sub/two.md#three) [gone](x.md) [u][v] [^w]\n");
        Samples.write(folder.resolve("all/sub/two.markdown"), "# Two\n");
        Samples.write(folder.resolve("all/.git/three.md"), "# Three\n");
        run("import", folder.resolve("all").toString()).out();
        assertThat(run("list").out().lines()).containsExactly("book", "one", "sub/two");
        assertThat(run("links", "one").out().lines())
                .containsExactly(
                        "One: No heading sub/two.md#three",
                        "One: No document x.md",
                        "One: No definition of [v]",
                        "One: No footnote [^w]");
    }

    @Test
    void aChangedFileIsShownFirstAndThenSavedUnderTheSameIds() throws IOException {
        TestDocument stored = new TestDocument(
                database, database.as("writer").store().documents().get(0).id());
        List<UUID> ids = stored.outline().ids();
        Samples.write(book, BOOK.replace("## Plan", "## Schedule"));
        Samples.write(folder.resolve("in/img/a b.png"), Samples.png(50));
        assertThat(run("import", book.toString(), "--update").out())
                .contains("-## Plan", "+## Schedule", "img/a b.png");
        assertThat(stored.text()).isEqualTo(BOOK);
        try (LeaseSession unused = stored.hold("reviewer", "Plan")) {
            run("import", book.toString(), "--update", "--base", "1").failed(3, "reviewer");
        }
        run("import", book.toString(), "--update", "--base", "7").failed(1, "revision 1");
        stored.hold("reviewer", "End");
        run("import", book.toString(), "--update", "--base", "1").out();
        assertThat(stored.outline().ids()).isEqualTo(ids);
        assertThat(stored.titles()).containsExactly("Book", "Schedule", "End");
        assertThat(run("export", "book", "--format", "html").out())
                .contains(Picture.of(Samples.png(50), "").dataUri());
        assertThat(run("export", "book", "--format", "html", "--at", "1").out())
                .contains(Picture.of(Samples.png(30), "").dataUri());
    }

    @Test
    void searchNamesDocumentSectionTitleAndSnippet() {
        JsonObject hit = run("search", "ПРИВЕТ", "你好", "--json")
                .json()
                .getAsJsonArray()
                .get(0)
                .getAsJsonObject();
        assertThat(hit.keySet()).containsExactly("document", "section", "title", "snippet");
        assertThat(run(
                                "show",
                                hit.get("document").getAsString(),
                                hit.get("section").getAsString())
                        .out())
                .contains(hit.get("snippet").getAsString());
        assertThat(run("search", "absent", "--json").out()).isEqualTo("[]\n");
    }
}

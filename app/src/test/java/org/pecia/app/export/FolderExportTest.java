package org.pecia.app.export;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pecia.app.export.Exported.pages;
import static org.pecia.app.export.Exported.part;
import static org.pecia.app.export.Exported.words;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.interactive.action.PDActionGoTo;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationLink;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDPageDestination;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineItem;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineNode;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.app.Samples;
import org.pecia.editing.Progress;
import org.pecia.editing.export.Export;
import org.pecia.editing.export.FolderExporter;
import org.pecia.editing.folder.Folder;
import org.pecia.editing.folder.Order;
import org.pecia.editing.library.Folders;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestServer;

@ExtendWith(TestServer.class)
class FolderExportTest {
    private final List<String> warnings = new ArrayList<>();
    private TestDatabase database;
    private Path temporary;

    @BeforeEach
    void connect(TestDatabase fresh, @TempDir Path directory) {
        database = fresh;
        temporary = directory;
        database.as("writer").folders().addTree("manual");
    }

    private void file(String path, String text) {
        database.document("manual/" + path.replace(".md", ""), text);
    }

    private void image(String path) {
        database.as("writer").folders().put("manual/" + path, Samples.png(30), null);
    }

    private Folder folder() {
        return new Folders(database.as("writer")).find("manual");
    }

    private Folder handbook() {
        file(
                "SUMMARY.md",
                "- [Handbook](README.md)\n- [Guide](guide/README.md)\n  - [Setting up](<guide/set up.md>)\n- [Appendix](appendix.md)\n");
        file(
                "README.md",
                "# Handbook\n\nSee [tools](guide/set%20up.md#tools) and [the guide](guide/).[^1]\n\n## Tools\n\n[^1]: Of the handbook.\n");
        file(
                "guide/README.md",
                "---\ntitle: Guide <b>\n---\n\nBack to [the start](/README.md), [lost](missing.md). ![gone](gone.png)\n");
        file(
                "guide/set up.md",
                "# Setting up\n\n![Saw](../img/saw.png)\n\n## Tools\n\nSee [[appendix#Parts list]].[^1]\n\n[^1]: Of the setup.\n");
        file(
                "appendix.md",
                "# Appendix\n\n## Parts list\n\n![[saw.png]] [Larger](img/saw.png) [old](README.md#gone)\n");
        image("img/saw.png");
        return folder();
    }

    private FolderExporter exporter(Progress progress) {
        return new FolderExporter(database.as("writer"), new MarkdownParser(), progress, warnings::add);
    }

    private Path site(Folder folder) {
        Path site = temporary.resolve("site");
        exporter(Progress.NONE).site(folder, site);
        return site;
    }

    private byte[] book(Folder folder, Export.Format format) throws IOException {
        Path file = temporary.resolve("book." + format.extension());
        exporter(Progress.NONE).book(folder, format, file);
        return Files.readAllBytes(file);
    }

    private static org.jsoup.nodes.Document page(Path file) throws IOException {
        return Jsoup.parse(file);
    }

    private static void assertEveryAddressWorks(Path site) throws IOException {
        try (Stream<Path> files = Files.walk(site)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".html")).toList()) {
                org.jsoup.nodes.Document page = page(file);
                assertThat(page.select("script")).isEmpty();
                assertThat(page.select("[id]").eachAttr("id")).doesNotHaveDuplicates();
                for (Element link : page.select("[href], [src]")) {
                    URI address = URI.create(link.attr("href") + link.attr("src"));
                    Path target = address.getPath().isEmpty() ? file : file.resolveSibling(address.getPath());
                    assertThat(target).isRegularFile();
                    if (address.getFragment() != null) {
                        assertThat(page(target).getElementById(address.getFragment()))
                                .as("%s", address)
                                .isNotNull();
                    }
                }
            }
        }
    }

    @Test
    void aSiteWorksFromDiskInTheFoldersOrder() throws IOException {
        Path site = site(handbook());
        assertEveryAddressWorks(site);
        Element setup = page(site.resolve("guide/set up.html"));
        assertThat(setup.select(".documents li a").eachText())
                .containsExactly("Handbook", "Guide", "Setting up", "Appendix", "SUMMARY");
        assertThat(setup.select("[aria-current=page]").text()).isEqualTo("Setting up");
        assertThat(setup.select(".pager a").eachAttr("href")).containsExactly("README.html", "../appendix.html");
        assertThat(setup.select("article a").attr("href")).isEqualTo("../appendix.html#parts-list");
        assertThat(setup.select("img")).hasSize(1);
        assertThat(page(site.resolve("appendix.html")).select("article img, article a"))
                .hasSize(3);
        assertThat(page(site.resolve("guide/README.html")).select("h1").text()).isEqualTo("Guide <b>");
        assertThat(page(site.resolve("index.html")).select("h1").text()).isEqualTo("Handbook");
        assertThat(warnings)
                .satisfiesExactly(
                        link -> assertThat(link)
                                .startsWith("manual/guide/README: ")
                                .contains("missing.md"),
                        image -> assertThat(image).contains("gone.png"),
                        anchor -> assertThat(anchor).contains("README.md#gone"));
    }

    @Test
    void aLargeSiteListsOnlyTheNeighboursOnEachPage() throws IOException {
        for (int i = 1; i <= 160; i++) {
            database.document("manual/" + (i <= 150 ? "notes/" : "other/") + i, "# Note " + i + "\n");
        }
        Path site = site(folder());
        assertThat(page(site.resolve("index.html")).select("main a")).hasSize(160);
        Element middle = page(site.resolve("notes/75.html"));
        assertThat(middle.select(".documents a").eachText())
                .hasSizeLessThan(50)
                .containsSubsequence("54 more…", "Note 74", "Note 75", "Note 76", "55 more…", "Other");
        assertThat(middle.select("a.more").attr("href")).isEqualTo("../index.html");
    }

    @Test
    void anEmbeddedDocumentIsShownInPlaceUnlessThatWouldNeverEnd() throws IOException {
        file("a.md", "# A\n\nOwn.[^1] Before ![[sub/b]] after.\n\n![[c#Wanted]]\n\n![[nowhere]]\n\n[^1]: Of A.\n");
        file("sub/b.md", "# B\n\nBorrowed.[^1] ![Saw](saw.png)\n\n![[a]]\n\n[^1]: Of B.\n");
        file("c.md", "# C\n\n## Wanted\n\nThis.\n\n## Other\n\nNot this.\n");
        image("sub/saw.png");
        Path site = site(folder());
        assertEveryAddressWorks(site);
        Element article = page(site.resolve("a.html")).expectFirst("article");
        assertThat(article.text())
                .isEqualTo("A Own.1 Before B Borrowed.2 a after. Wanted This. nowhere 1. Of A. 2. Of B.");
        assertThat(article.select(".embedded a.embed").attr("href")).isEqualTo("a.html");
        assertThat(article.select("img")).hasSize(1);
    }

    @Test
    void embedsThatDoubleAtEachStepAreBounded() throws IOException {
        for (int i = 0; i < 3; i++) {
            database.document("manual/d" + i, ("![[d" + (i + 1) + "]]\n\n").repeat(i == 2 ? 0 : 30) + "End.\n");
        }
        Element page = page(site(folder()).resolve("d0.html"));
        assertThat(page.select(".embedded")).hasSize(200);
        assertThat(page.select("a.embed[href]")).isNotEmpty();
    }

    @Test
    void aPdfBookHasContentsBookmarksAndLinksToTheRightPages() throws IOException {
        byte[] file = book(handbook(), Export.Format.PDF);
        List<String> pages = pages(file);
        assertThat(pages).hasSize(6);
        assertThat(pages.get(0))
                .contains("Manual")
                .containsPattern("Setting up[ .]+4")
                .containsPattern("Parts list[ .]+5");
        assertThat(pages.get(1)).contains("Of the handbook.").doesNotContain("Of the setup.");
        assertThat(pages.get(3).lines()).contains("4", "Setting up");
        try (PDDocument pdf = Loader.loadPDF(file)) {
            assertThat(bookmarks(pdf, pdf.getDocumentCatalog().getDocumentOutline()))
                    .isEqualTo(
                            "Handbook 2 (Tools 2 ()) Guide 3 (Setting up 4 (Tools 4 ())) Appendix 5 (Parts list 5 ()) SUMMARY 6 ()");
            List<Integer> targets = new ArrayList<>();
            for (PDAnnotation link : pdf.getPage(1).getAnnotations()) {
                PDActionGoTo jump = (PDActionGoTo) ((PDAnnotationLink) link).getAction();
                targets.add(((PDPageDestination) jump.getDestination()).retrievePageNumber() + 1);
            }
            assertThat(targets).containsOnly(4, 3, 2);
        }
    }

    private static String bookmarks(PDDocument pdf, PDOutlineNode parent) throws IOException {
        List<String> found = new ArrayList<>();
        for (PDOutlineItem item : parent.children()) {
            int page = pdf.getPages().indexOf(item.findDestinationPage(pdf)) + 1;
            found.add(item.getTitle() + " " + page + " (" + bookmarks(pdf, item) + ")");
        }
        return String.join(" ", found);
    }

    @Test
    void aWordBookHasPageFieldsAndLinksToTheRightHeadings() throws Exception {
        byte[] file = book(handbook(), Export.Format.DOCX);
        Element text = part(file, "document");
        List<String> bookmarks = text.select("w|bookmarkStart").eachAttr("w:name");
        assertThat(bookmarks)
                .doesNotHaveDuplicates()
                .containsAll(text.select("w|hyperlink").eachAttr("w:anchor"));
        assertThat(text.select("w|pageBreakBefore")).hasSize(5);
        assertThat(text.select("w|instrText").eachText()).hasSize(8).allMatch(field -> field.startsWith("PAGEREF"));
        String tools = text.expectFirst("w|hyperlink:matchesWholeText(^tools$)").attr("w:anchor");
        Element heading = requireNonNull(
                text.expectFirst("w|bookmarkStart[w:name=" + tools + "]").parent());
        assertThat(words(requireNonNull(heading.nextElementSibling()))).startsWith("See appendix");
        assertThat(words(part(file, "footnotes"))).isEqualTo(" Of the handbook. Of the setup.");
        assertThat(part(file, "settings").select("w|updateFields")).hasSize(1);
    }

    @Test
    void aCancelledBookLeavesTheOldFile() throws IOException {
        Folder folder = handbook();
        Path file = Samples.write(temporary.resolve("out/book"), "the old book");
        for (Export.Format format : List.of(Export.Format.PDF, Export.Format.DOCX)) {
            List<Double> reports = new ArrayList<>();
            Progress cancelling = fraction -> {
                reports.add(fraction);
                if (fraction == 1) {
                    throw new CancellationException();
                }
            };
            assertThatThrownBy(() -> exporter(cancelling).book(folder, format, file))
                    .isInstanceOf(CancellationException.class);
            assertThat(reports).hasSizeGreaterThan(10).isSortedAccordingTo((a, b) -> a - b > 1e-9 ? 1 : 0);
            assertThat(temporary.resolve("out").toFile().list()).containsExactly("book");
            assertThat(file).hasContent("the old book");
        }
    }

    @Test
    void aNameThatWouldLeaveTheDirectoryIsLeftOutAndAnEmptyFolderIsRefused() {
        assertThatThrownBy(() -> site(Folder.of("manual", List.of(), Order.NONE)))
                .hasMessageContaining("no document");
        database.document("manual/../out", "Out\n");
        database.document("manual/in", "In\n");
        assertThat(site(folder()).resolve("in.html")).exists();
        assertThat(temporary.resolve("out.html")).doesNotExist();
        assertThat(warnings).singleElement().asString().contains("left out");
    }
}

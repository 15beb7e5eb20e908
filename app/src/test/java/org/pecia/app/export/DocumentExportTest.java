package org.pecia.app.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pecia.app.export.Exported.pages;
import static org.pecia.app.export.Exported.part;
import static org.pecia.app.export.Exported.words;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.app.Samples;
import org.pecia.editing.Progress;
import org.pecia.editing.export.Export;
import org.pecia.editing.export.Exporter;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.store.Workspace;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestServer;

@ExtendWith(TestServer.class)
class DocumentExportTest {
    private final List<String> warnings = new ArrayList<>();
    private TestDatabase database;
    private int documents;

    @BeforeEach
    void connect(TestDatabase fresh) {
        database = fresh;
    }

    private byte[] export(String text, Export.Format format) {
        return export(text, format, Progress.NONE);
    }

    private byte[] export(String text, Export.Format format, Progress progress) {
        String name = "text-" + ++documents;
        database.document(name, text);
        Workspace workspace = database.as("writer");
        return new Exporter(workspace, new MarkdownParser(), progress, warnings::add)
                .bytes(new Export(
                        workspace.store().documents().stream()
                                .filter(document -> document.name().equals(name))
                                .findAny()
                                .orElseThrow(),
                        null,
                        null,
                        format,
                        false));
    }

    private String pdf(String text) throws IOException {
        return Samples.pdfText(export(text, Export.Format.PDF));
    }

    private Element docx(String text) throws Exception {
        return part(export(text, Export.Format.DOCX), "document");
    }

    private org.jsoup.nodes.Document html(String text) {
        return Jsoup.parse(new String(export(text, Export.Format.HTML), UTF_8));
    }

    private static String row(int columns, String before) {
        return IntStream.rangeClosed(1, columns)
                .mapToObj(column -> before + (10 + column))
                .collect(Collectors.joining(" | ", " | ", " |\n"));
    }

    @Test
    void aMalformedAddressIsPlainTextInWordAndTheOthersStayLinks() throws Exception {
        List<String> bad = List.of(
                "http://$HOST/a",
                "http://localhost:port/",
                "http://a.example:99999",
                "https://{domain}/x",
                "http://a,b.example",
                "http://a..example",
                "http://.../x",
                "http://a@b@c.example",
                "mailto:writer",
                "mailto:writer@",
                "mailto:writer@a%20.example");
        Map<String, String> good = Map.of(
                "https://a.example:8443/b%20c?d=e&f#g", "https://a.example:8443/b%20c?d=e&f#g",
                "http://my_host./{x}", "http://my_host./%7Bx%7D",
                "http://[::1]:80/", "http://[::1]:80/",
                "https://bücher.example/ä", "https://xn--bcher-kva.example/%C3%A4",
                "mailto:writer@a.example;reviewer@a.example?subject=Hi",
                        "mailto:writer@a.example,reviewer@a.example?subject=Hi",
                "mailto:?subject=Hi", "mailto:?subject=Hi");
        String links = Stream.concat(bad.stream(), good.keySet().stream())
                .map(address -> "[word](" + address + ")")
                .collect(Collectors.joining(" "));
        byte[] file = export(links + "[^n]\n\n[^n]: " + links + "\n\n![far](http://$HOST/a.png)\n", Export.Format.DOCX);
        for (String name : List.of("document", "footnotes")) {
            assertThat(Jsoup.parse(Samples.unzip(file).get("word/_rels/" + name + ".xml.rels"))
                            .select("[TargetMode=External]")
                            .eachAttr("Target"))
                    .containsExactlyInAnyOrderElementsOf(good.values());
            assertThat(words(part(file, name)))
                    .contains("word ".repeat(bad.size() + good.size()).strip());
        }
        assertThat(warnings)
                .doesNotHaveDuplicates()
                .anyMatch(warning -> warning.contains("https://{domain}/x is not valid"));
    }

    @Test
    void aPdfReportsEachPageThatItDrawsSoThatItCanBeStoppedThere() throws IOException {
        List<Double> reported = new ArrayList<>();
        byte[] file = export("A line.\n\n".repeat(150), Export.Format.PDF, reported::add);
        assertThat(reported).isSorted();
        assertThat(reported.stream().filter(fraction -> fraction > 0.7))
                .hasSizeGreaterThanOrEqualTo(pages(file).size() - 1)
                .isNotEmpty();
    }

    @Test
    void shortColumnsKeepTheirWordsWholeBesideALongOne() throws IOException {
        String table = "| Option | Type | Default | Text |\n|-|-|-|-|\n| `connection_timeout` | **integer** | 3000 | "
                + "It waits for a reply. ".repeat(40) + "|\n";
        assertThat(pdf(table + "\n> - " + table.replace("\n", "\n>   ")).split("\\s+", -1))
                .filteredOn(word -> word.matches("Option|Type|Default|connection_timeout|integer|3000"))
                .hasSize(12);
    }

    @Test
    void aWideTableContinuesBelowWithItsFirstColumn() throws Exception {
        String table = "| Region" + row(30, "Quarter") + "|-".repeat(31) + "|\n| Northern" + row(30, "12345");
        assertThat(pdf(table).split("\\s+", -1))
                .containsOnlyOnce(row(30, "12345").substring(3).split("[ |\n]+", 0));
        assertThat(docx(table).select("w|tbl")).hasSizeGreaterThan(2).allSatisfy(band -> {
            assertThat(words(band)).startsWith("Region").contains("Northern");
            assertThat(band.select("w|gridCol").stream()
                            .mapToInt(column -> Integer.parseInt(column.attr("w:w")))
                            .sum())
                    .isLessThanOrEqualTo(9300);
        });
    }

    @Test
    void aVeryLongWordBreaksRatherThanTheTable() throws Exception {
        String table = "| Name | Hash |\n|-|-|\n| release | " + "0123456789".repeat(30) + " |\n";
        assertThat(docx(table).select("w|tbl")).hasSize(1);
        assertThat(pdf(table)).containsOnlyOnce("release");
    }

    @Test
    void mergedCellsKeepTheOthersInTheirColumns() throws Exception {
        Element table = docx("""
                <table><tr><td rowspan="2">A</td><td>B</td><td rowspan="9">C</td></tr>
                <tr><td>D</td></tr><tr><td colspan="2" rowspan="2">E</td></tr><tr></tr></table>""");
        assertThat(table.select("w|tr").stream()
                        .map(row -> row.select("w|tc").stream()
                                .map(cell -> words(cell)
                                        + cell.select("w|gridSpan").attr("w:val")
                                        + (cell.select("w|vMerge").attr("w:val").equals("continue") ? "^" : ""))
                                .collect(Collectors.joining(" "))))
                .containsExactly("A B C", "^ D ^", "E2 ^", "2^ ^");
    }

    @Test
    void aNoteCitedTwiceIsOneFootnoteAndACrossReference() throws Exception {
        byte[] file =
                export("First.[^a] Once.[^n] Again.[^n]\n\n[^a]: Another.\n[^n]: The only note.\n", Export.Format.DOCX);
        assertThat(words(part(file, "footnotes"))).containsOnlyOnce("The only note.");
        Element text = part(file, "document");
        assertThat(text.select("w|footnoteReference")).hasSize(2);
        assertThat(words(text)).endsWith("Again.2");
        assertThat(text.select("w|instrText").text())
                .contains("NOTEREF " + text.select("w|bookmarkStart").get(1).attr("w:name"));
    }

    @Test
    void aNoteInANoteIsKept() throws Exception {
        String text = "Said.[^outer]\n\n[^outer]: With a note.[^inner]\n\n[^inner]: The remark.[^outer]\n";
        Element notes = part(export(text, Export.Format.DOCX), "footnotes");
        assertThat(words(notes)).isEqualTo(" With a note.aa The remark.1");
        assertThat(notes.select("w|footnoteReference")).isEmpty();
        assertThat(pdf(text)).contains("The remark.").doesNotContain("[^");
    }

    @Test
    void marksSideBySideAreToldApart() throws Exception {
        String text = "Both.[^a][^b] Again.[^a][^b]\n\n[^a]: One.\n[^b]: Two.\n";
        assertThat(pdf(text)).doesNotContain("12").containsPattern("1\\s*,\\s*2");
        assertThat(words(docx(text))).containsPattern("Again.1,\\s?2");
    }

    @Test
    void aPageBreakStartsAPageAndLeavesNoneEmpty() throws Exception {
        String pageBreak = "\n\n<div style=\"page-break-after: always;\"></div>\n\n";
        String text = "First" + pageBreak + "Second" + pageBreak;
        assertThat(pages(export(text, Export.Format.PDF)).stream().map(page -> page.replaceAll("[\\s\\d]", "")))
                .containsExactly("First", "Second");
        assertThat(docx(text).select("w|br").eachAttr("w:type")).containsExactly("page");
    }

    @Test
    void anImageHasTheWidthThatTheTextAsksForAndFitsItsPlace() throws Exception {
        String image =
                "<img src=\"data:image/png;base64," + Base64.getEncoder().encodeToString(Samples.png(2000)) + "\"";
        List<Long> widths =
                docx(image + " width=\"25%\">\n\n" + image + ">\n\n- " + image + ">\n").select("wp|extent").stream()
                        .map(size -> Long.parseLong(size.attr("cx")) / 9525)
                        .toList();
        assertThat(widths).containsExactly(155L, 620L, 588L);
    }

    @Test
    void theFrontMatterGivesTheTitle() throws Exception {
        String text = "---\ntitle: Packing list\ndraft: false\n---\n\nBring a coat.\n";
        assertThat(html(text).title()).isEqualTo("Packing list");
        assertThat(html(text).body().text()).isEqualTo("Packing list Bring a coat.");
        assertThat(pdf(text)).containsOnlyOnce("Packing list").doesNotContain("draft");
        assertThat(words(docx(text))).isEqualTo("Packing listBring a coat.");
        assertThat(html(text.replace("Bring", "# Packing list\nBring")).body().text())
                .containsOnlyOnce("Packing list");
    }

    @Test
    void aFormulaIsAPictureOnTheBaselineThatItsTexDescribes() throws Exception {
        String text = "Take $y_1$ here.\n\n$$\n\\frac{a}{b}\n$$\n";
        assertThat(html(text).select("img").eachAttr("alt")).containsExactly("y_1", "\\frac{a}{b}");
        assertThat(html(text).select("img").attr("style")).contains("vertical-align: -0.");
        Element word = docx(text);
        assertThat(word.select("wp|docPr").eachAttr("descr")).containsExactly("y_1", "\\frac{a}{b}");
        assertThat(word.select("w|position").attr("w:val")).startsWith("-");
        assertThat(pdf(text)).doesNotContain("frac");
        assertThat(warnings).isEmpty();
        assertThat(pdf("Take $\\nosuch{x}$ here.")).contains("\\nosuch{x}");
        assertThat(warnings).singleElement().asString().contains("\\nosuch{x}");
    }

    @Test
    void callOutsTermsAndPlaceholdersHaveStylesOfTheirOwn() throws Exception {
        Element word =
                docx("> [!WARNING]\n> Unplug it.\n>\n> - first\n\nFuse\n: A wire.\n\nSee {{< ref \"x\" >}} here.\n");
        assertThat(word.select("w|tblStyle, w|pStyle, w|rStyle").eachAttr("w:val"))
                .containsSubsequence("Callout-warning", "CalloutTitle", "Term", "InlinePlaceholder");
        assertThat(words(word)).isEqualTo("WarningUnplug it.firstFuseA wire.See {{< ref \"x\" >}} here.");
    }

    @Test
    void aWikiLinkWorksInsideItsDocumentAndAnEmbedIsShown() {
        database.document("other", "# Other\n\nEmbedded words.\n");
        org.jsoup.nodes.Document page =
                html("# One\n\n[[#Parts list]] and [[other|that]]\n\n## Parts list\n\n![[other]]\n");
        assertThat(page.select("a[href]").eachAttr("href")).containsExactly("#parts-list");
        assertThat(page.body().text()).contains("and that", "Embedded words.");
    }

    @Test
    void aLongTextKeepsItsLinesAndItsWords() throws IOException {
        List<String> lines =
                IntStream.range(0, 400).mapToObj(line -> "line number " + line).toList();
        String text = String.join("\n", lines);
        assertThat(pdf("```\n" + text + "\n```\n").lines().filter(line -> !line.matches("\\d+")))
                .isEqualTo(lines);
        assertThat(pdf(text).split("\\s+", -1))
                .filteredOn(word -> word.matches("line|number"))
                .hasSize(800);
    }

    @Test
    void deepNestingLosesNoWord() throws Exception {
        String text = "<b><i>".repeat(150) + "stressed" + "</i></b>".repeat(150) + "\n\n"
                + "<blockquote><ul><li>".repeat(50) + "quoted" + "</li></ul></blockquote>".repeat(50) + "\n\n"
                + "<table><tr><td>".repeat(30) + "boxed" + "</td></tr></table>".repeat(30) + "\n";
        assertThat(pdf(text)).contains("stressed", "quoted", "boxed");
        assertThat(words(docx(text))).isEqualTo("stressedquotedboxed");
    }
}

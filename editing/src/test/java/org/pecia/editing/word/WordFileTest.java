package org.pecia.editing.word;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pecia.editing.word.Docx.field;
import static org.pecia.editing.word.Docx.paragraph;
import static org.pecia.editing.word.Docx.run;
import static org.pecia.editing.word.Docx.styled;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.pecia.editing.formula.Formula;
import org.pecia.editing.image.Picture;
import org.pecia.editing.image.Raster;

class WordFileTest {
    private static final String NUMBERING = """
            <abstractNum abstractNumId='0'>
              <lvl ilvl='0'><start val='1'/><numFmt val='decimal'/><lvlText val='%1.'/></lvl>
              <lvl ilvl='1'><start val='1'/><numFmt val='lowerLetter'/><lvlText val='%2)'/><pStyle val='Substep'/></lvl>
            </abstractNum>
            <abstractNum abstractNumId='1'><lvl ilvl='0'><numFmt val='bullet'/><pPr><ind left='360'/></pPr></lvl></abstractNum>
            <abstractNum abstractNumId='2'><lvl ilvl='0'><numFmt val='bullet'/><pPr><ind left='720'/></pPr></lvl></abstractNum>
            <abstractNum abstractNumId='3'><numStyleLink val='Step'/></abstractNum>
            <num numId='1'><abstractNumId val='0'/></num>
            <num numId='2'><abstractNumId val='0'/><lvlOverride ilvl='0'><startOverride val='1'/></lvlOverride></num>
            <num numId='3'><abstractNumId val='1'/></num>
            <num numId='4'><abstractNumId val='2'/></num>
            <num numId='5'><abstractNumId val='3'/></num>""";
    private static final String STYLES = """
            <style styleId='1'><name val='heading 1'/></style>
            <style styleId='a'><name val='Überschrift 2'/></style>
            <style styleId='Own'><name val='Own'/><basedOn val='a'/></style>
            <style styleId='Outlined'><pPr><outlineLvl val='2'/></pPr></style>
            <style styleId='Unlisted'><basedOn val='1'/><pPr><outlineLvl val='9'/></pPr></style>
            <style styleId='Circle'><basedOn val='Circle'/></style>
            <style styleId='Title'/><style styleId='Subtitle'><basedOn val='Title'/></style>
            <style styleId='Step'><pPr><numPr><numId val='1'/></numPr></pPr></style>
            <style styleId='Substep'><basedOn val='Step'/></style>
            <style styleId='ListBullet'><pPr><numPr><numId val='3'/></numPr></pPr></style>
            <style styleId='ListBullet2'><pPr><numPr><numId val='4'/></numPr></pPr></style>
            <style styleId='Strong'><rPr><b/></rPr></style>
            <style styleId='Quote'><rPr><i/></rPr></style>
            <style styleId='Shell'><rPr><rFonts ascii='Consolas'/></rPr></style>""";

    private final Docx docx = new Docx().part("styles", STYLES).part("numbering", NUMBERING);

    private static String item(int list, int level, String text) {
        return paragraph(text, "<numPr><ilvl val='" + level + "'/><numId val='" + list + "'/></numPr>");
    }

    private static String cell(String properties, String content) {
        return "<tc><tcPr>" + properties + "</tcPr>" + content + "</tc>";
    }

    private static String row(String... texts) {
        return Stream.of(texts).map(text -> cell("", paragraph(text))).collect(Collectors.joining("", "<tr>", "</tr>"));
    }

    private static String drawing(String description, int width, String content) {
        return "<r><drawing><inline><extent cx='" + width * 9525 + "'/><docPr descr='" + description + "'/>" + content
                + "</inline></drawing></r>";
    }

    @Test
    void headingsComeFromStylesInAnyLanguageAndFromOutlineLevels() {
        assertThat(docx.markdown(
                        styled("Title", "A \"plan\""),
                        styled("Subtitle", "Draft"),
                        "<p><pPr><pStyle val='1'/><numPr><numId val='1'/></numPr></pPr>" + run("Issue #", "<b/>")
                                + "</p>",
                        styled("a", "Two"),
                        styled("Own", "Based"),
                        styled("Outlined", "Three"),
                        paragraph("Four", "<outlineLvl val='3'/>"),
                        styled("Heading9", "Nine"),
                        styled("1", " "),
                        styled("Unlisted", "Body"),
                        styled("Circle", "Body")))
                .isEqualTo("""
                        ---
                        title: "A \\"plan\\""
                        ---

                        Draft

                        # Issue \\#

                        ## Two

                        ## Based

                        ### Three

                        #### Four

                        ###### Nine

                        Body

                        Body
                        """);
        assertThat(docx.warnings).hasSize(2).first().asString().contains("numbers of headings");
    }

    @Test
    void listsNestGoOnAndRestart() {
        assertThat(docx.markdown(
                        styled("Step", "one"),
                        styled("Substep", "inner"),
                        item(1, 1, "inner two"),
                        paragraph("more of one", "<ind left='720'/>"),
                        paragraph("Between."),
                        item(5, 0, "two"),
                        item(1, 1, "inner anew"),
                        item(2, 0, "again"),
                        item(2, 0, "and on"),
                        paragraph("None.", "<pStyle val='Step'/><numPr><numId val='0'/></numPr>"),
                        styled("ListBullet", "dot"),
                        styled("ListBullet2", "deeper"),
                        styled("ListBullet", "☒ done")))
                .isEqualTo("""
                        1. one
                           1. inner
                           2. inner two

                           more of one

                        Between.

                        2. two
                           1. inner anew

                        1) again
                        2) and on

                        None.

                        - dot
                          - deeper
                        - [x] done
                        """);
        assertThat(docx.warnings).singleElement().asString().contains("letters", "(3)");
    }

    @Test
    void aSimpleTableHasBars() {
        assertThat(docx.markdown(
                        "<tbl><tr>" + cell("", "<p>" + run("Day", "<b/>") + "</p>") + cell("", paragraph("Cost"))
                                + "</tr><tr>",
                        cell("", paragraph("a|b") + styled("1", "c")) + cell("", paragraph("5", "<jc val='right'/>")),
                        "</tr>" + row("short") + "</tbl>"))
                .isEqualTo("| Day | Cost |\n| --- | --: |\n| a\\|b<br>**c** | 5 |\n| short |  |\n");
    }

    @Test
    void mergedCellsStayMerged() {
        String markdown = docx.markdown(
                "<tbl><tr>" + cell("", paragraph("Day")) + cell("<gridSpan val='2'/>", paragraph("Shift"))
                        + "</tr><tr>",
                cell("<vMerge val='restart'/>", paragraph("Monday"))
                        + cell("", item(3, 0, "Early"))
                        + cell("", paragraph("*")),
                "</tr><tr>" + cell("<vMerge/>", "<p/>") + cell("<hMerge val='restart'/>", paragraph("Late")),
                cell("<hMerge/>", "<tbl>" + row("x", "y") + "</tbl>") + "</tr></tbl>");
        Element table = WordTextTest.render(markdown).child(0);
        assertThat(table.select("> tbody > tr > *"))
                .extracting(cell -> cell.text() + " " + cell.attr("rowspan") + "/" + cell.attr("colspan"))
                .containsExactly("Day /", "Shift /2", "Monday 2/", "Early /", "* /", "Late x y /2");
        assertThat(table.select("td li, td th").eachText()).containsExactly("Early", "x", "y");
    }

    @Test
    void imagesKeepTheirDescriptionsAndWhatIsLeftOutIsNamed() {
        Picture png = Raster.png(100, 10, new int[1000]);
        WordFile file = docx.file("png", "image", "a.bin", png.bytes())
                .file("emf", "image", "metafile.bin", new byte[] {1, 0, 0, 0})
                .link("far", "file:///C:/scan.png")
                .read("<p>" + drawing("A [saw]", 100, "<blip r:embed='png'/>")
                        + drawing("Icon", 16, "<blip r:embed='png'/>")
                        + "</p><p><r><pict><shape alt='Old'><imagedata r:id='png'/></shape></pict></r></p><p>"
                        + drawing("Plan. ", 9, "<blip r:embed='emf'/>") + drawing("", 9, "<blip r:link='far'/>")
                        + drawing("", 9, "<chart/>") + drawing("", 9, "<wsp/>") + "</p>");
        assertThat(file.markdown().replace(png.ownPath(), "PATH"))
                .isEqualTo(
                        "![A \\[saw\\]](PATH)<img src=\"PATH\" alt=\"Icon\" width=\"16\">\n\n![Old](PATH)\n\nPlan.\n");
        assertThat(file.images()).containsOnlyKeys(png.ownPath());
        assertThat(file.images().get(png.ownPath()).bytes()).isEqualTo(png.bytes());
        assertThat(String.join("\n", docx.warnings))
                .contains("Charts", "shapes", "metafile.bin is not a PNG", "scan.png");
    }

    @Test
    void linksComeFromRelationshipsFieldsAndBookmarks() {
        assertThat(docx.link("web", "https://example.org/a b(c)")
                        .link("script", "javascript:alert(1)")
                        .link("odd", "http://[odd")
                        .markdown(
                                "<p>" + run("Look!") + "<hyperlink r:id='web' anchor='x'>"
                                        + run("we", "<u val='single'/>") + run("b") + "</hyperlink></p>",
                                "<p>" + field(" HYPERLINK \\o \"Tip\" \"mailto:a@example.org\" ", run("mail")) + "</p>",
                                "<p><fldSimple instr='REF _Ref1 \\h'>" + run("second") + "</fldSimple></p>",
                                "<p>" + field("HYPERLINK \\l \"spot\"", run("spot")) + "</p>",
                                "<p><hyperlink r:id='script'>" + run("a") + "</hyperlink><hyperlink anchor='gone'>"
                                        + run("b"),
                                "</hyperlink><hyperlink r:id='odd'>" + run("c") + "</hyperlink></p>",
                                styled("1", "Parts list"),
                                "<bookmarkStart id='1' name='_Ref1'/>" + styled("1", "Parts list"),
                                "<p><bookmarkStart id='2' name='spot'/><bookmarkStart id='3' name='_GoBack'/>"
                                        + run("Here.") + "</p>"))
                .isEqualTo("""
                        Look\\![web](https://example.org/a%20b\\(c\\)#x)

                        [mail](mailto:a@example.org)

                        [second](#parts-list-1)

                        [spot](#spot)

                        abc

                        # Parts list

                        # Parts list

                        <a id="spot"></a>Here.
                        """);
        assertThat(docx.warnings).singleElement().asString().contains("plain text (3)");
    }

    @Test
    void aNoteStandsInTheSectionThatFirstCitesIt() {
        assertThat(docx.part(
                                "footnotes",
                                "<footnote id='2'>" + paragraph(" Foot.") + paragraph("More.") + "</footnote>")
                        .part(
                                "endnotes",
                                "<endnote id='2'><p>" + run("End.") + "<r><endnoteReference id='2'/></r></p></endnote>")
                        .markdown(
                                "<p>" + run("A") + "<bookmarkStart id='1' name='n'/><r><footnoteReference id='2'/></r>",
                                "<bookmarkEnd id='1'/>" + run("(b)") + "</p>" + styled("1", "Next"),
                                "<p>" + field("NOTEREF n \\h", run("1")) + run(",", "<vertAlign val='superscript'/>")
                                        + "<r><endnoteReference id='2'/></r>",
                                "<r><footnoteReference id='7'/></r></p>"))
                .isEqualTo("A[^1]\\(b)\n\n[^1]: Foot.\n\n    More.\n\n# Next\n\n[^1][^2]\n\n[^2]: End.[^2]\n");
        assertThat(docx.warnings).singleElement().asString().contains("without a note");
    }

    @Test
    void emphasisCodeAndQuotesComeFromStylesAndFromFormatting() {
        assertThat(docx.markdown(
                        "<p>" + run("bo", "<b/>") + run("ld ", "<rStyle val='Strong'/>")
                                + run("not ", "<rStyle val='Strong'/><b val='0'/>"),
                        run("it ", "<i/>")
                                + run("old", "<strike/>")
                                + run(" ")
                                + run("a`b", "<rFonts ascii='Courier New'/>"),
                        "<r><sym font='Symbol' char='F061'/><sym font='Symbol' char='F0B3'/></r></p>",
                        styled("Quote", "Said.") + styled("Quote", "Twice."),
                        styled("Shell", "```") + styled("Shell", "") + styled("Shell", "  # *x*"),
                        "<p>" + run("One") + "<r><br type='page'/></r>" + run("Two") + "</p>"))
                .isEqualTo("""
                        **bold** not *it* ~~old~~ ``a`b``α≥

                        > Said.
                        >
                        > Twice.

                        ````
                        ```

                          # *x*
                        ````

                        One

                        <div style="page-break-after: always;"></div>

                        Two
                        """);
        assertThat(docx.warnings).isEmpty();
    }

    @Test
    void trackedChangesAreAcceptedAndControlsAndBoxesGiveTheirText() {
        String box = "<txbxContent>" + paragraph("Boxed.") + "</txbxContent>";
        assertThat(docx.part("header", paragraph("Draft"))
                        .markdown(
                                "<p><pPr><rPr><del/></rPr></pPr>" + run("On ")
                                        + "<del><r><delText>Monday</delText></r></del></p>",
                                "<p><ins>" + run("Friday") + "</ins><moveFrom>" + run("gone") + "</moveFrom>",
                                "<moveTo>" + run(".") + "</moveTo>" + run("secret", "<vanish/>")
                                        + "<r><commentReference id='1'/></r></p>",
                                "<sdt><sdtContent><p><sdt><sdtContent>" + run("Filled.") + "</sdtContent></sdt>",
                                "<sdt><sdtPr><showingPlcHdr/></sdtPr><sdtContent>" + run("Click here")
                                        + "</sdtContent></sdt>",
                                "<r><AlternateContent><Choice><drawing>" + box + "</drawing></Choice><Fallback><pict>"
                                        + box,
                                "</pict></Fallback></AlternateContent></r></p></sdtContent></sdt>",
                                "<tbl>" + row("a", "b") + row("c", "d").replace("<tr>", "<tr><trPr><del/></trPr>")
                                        + "</tbl>"))
                .isEqualTo("On Friday.\n\nFilled.\n\nBoxed.\n\n| a | b |\n| --- | --- |\n");
        assertThat(String.join("\n", docx.warnings))
                .contains("Tracked", "Comments", "headers", "Hidden", "prompts", "Text boxes");
    }

    @Test
    void aTableOfContentsIsLeftOutAndAFieldThatNeverEndsHidesNothing() {
        String begin = "<r><fldChar fldCharType='begin'/><instrText>TOC \\o</instrText></r>";
        assertThat(docx.markdown(
                        "<p>" + begin + "<r><fldChar fldCharType='separate'/></r>" + run("Entry") + "</p>",
                        paragraph("Entry") + styled("1", "First") + "<p>" + begin + "</p>" + paragraph("Text.")))
                .isEqualTo("# First\n\nText.\n");
        assertThat(docx.warnings).singleElement().asString().contains("table of contents");
    }

    @Test
    void equationsBecomeTexThatCanBeDrawn() {
        String tex = "\\sum_{i}^{n}{\\frac{\\sqrt{α}}{\\left[x^{2}\\right)}}≤\\sin y\\%";
        assertThat(docx.markdown(
                        "<p><oMathPara><oMath><nary><naryPr><chr val='∑'/></naryPr><sub>" + run("i") + "</sub><sup>"
                                + run("n"),
                        "</sup><e><f><num><rad><deg/><e>" + run("α")
                                + "</e></rad></num><den><d><dPr><begChr val='['/></dPr><e>",
                        "<sSup><e>" + run("x") + "</e><sup>" + run("2") + "</sup></sSup></e></d></den></f></e></nary>",
                        run("≤") + run("sin") + run("y%") + "</oMath></oMathPara></p>",
                        "<p>" + run("Let ") + "<oMath>" + run("a−b") + "</oMath>" + run(" cost $5.") + "</p>"))
                .isEqualTo("$$\n" + tex + "\n$$\n\nLet $a-b$ cost \\$5.\n");
        assertThat(Formula.draw(tex, true, 16, 0, 1)).isInstanceOf(Formula.Drawn.class);
    }
}

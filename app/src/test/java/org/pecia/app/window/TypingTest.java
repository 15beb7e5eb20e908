package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;
import org.pecia.editing.Corpus;
import org.pecia.editing.library.SampleGuide;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.text.TextFile;
import org.pecia.persistence.TestDocument;
import org.pecia.ui.text.MarkdownArea;

class TypingTest extends WindowFixture {
    @Test
    void anEmptyWorkspaceOffersNewImportAndTheGuide() throws SQLException {
        database.query("owner", "TRUNCATE pecia.document CASCADE");
        TestWindow writer =
                open(database.as("writer"), null).awaitWords("#welcome", "New document", "Import", "sample guide");

        writer.click("#welcome-sample").awaitGone("#welcome").awaitWords(".section-title", SampleGuide.NAME);

        assertThat(TestWindow.fx(writer.stage()::getTitle)).contains("Pecia", SampleGuide.NAME);
        await().until(() -> writer.has("#editor .heading-1") && writer.has("#editor .md-strong"));
        writer.type("Hi").awaitWords("#lease", "You hold");
    }

    @Test
    void typingInTheOutlineGoesIntoTheTextBelowTheHeading() {
        open("writer").type("So: ").awaitText(PLAN.replace("We", "So: We"));

        awaitHolder("Plan", "writer");
    }

    @Test
    void aTypedHeadingBecomesASectionWhileTypingGoesOn() {
        TestWindow writer =
                open("writer").change("Nothing", "## Risks\nNothing").save();
        writer.row("Risks");

        writer.change("else", "much").done();

        writer.awaitWords("#lease", "Viewing")
                .awaitWords(".section-title", "Risks")
                .select("Plan")
                .awaitText(PLAN.substring(0, PLAN.indexOf("Nothing")));
        assertThat(guide.text("Risks")).isEqualTo("## Risks\n\nNothing much changes.\n\n");
        awaitHolder("Risks", "");
    }

    @Test
    void deletingTheHeadingJoinsTheSectionBefore() {
        TestWindow writer =
                open("writer").selectWords("## Plan\n\n").press(KeyCode.DELETE).save();
        String joined = "# Guide\n\nIntro.\n\n" + PLAN.replace("## Plan\n\n", "");

        writer.awaitText(joined)
                .awaitWords(".section-title", "Guide")
                .change("Intro", "Start")
                .save();

        awaitStored("Guide", joined.replace("Intro", "Start"));
    }

    @Test
    void anOpenFenceIsClosedOnRequest() {
        open("writer")
                .selectWords("Nothing")
                .paste("```\nNothing")
                .save()
                .awaitWords(".sheet", "still open", "```")
                .click("#unclosed-yes");

        awaitStored("Plan", PLAN.replace("Nothing else changes.\n", "```\nNothing else changes.\n```\n"));
    }

    @Test
    void undoSurvivesASaveAndNeverReachesLoadedText() {
        TestWindow writer =
                open("writer").selectWords("Monday").paste("May").save().awaitWords("#saving", "revision 2");

        writer.press(KeyCode.SHORTCUT, KeyCode.Z)
                .press(KeyCode.SHORTCUT, KeyCode.Z)
                .awaitText(PLAN)
                .awaitWords("#saving", "Not saved");
    }

    @Test
    void composedTextEntersOnceAndOnlyWhenCommitted() {
        TestWindow writer =
                open("writer").selectWords("Monday").compose("ni", "").compose("nihao", "");
        assertThat(writer.text()).isEqualTo(PLAN);

        writer.compose("´", "你好").compose("", "é").save();

        awaitStored("Plan", PLAN.replace("Monday", "你好é"));
    }

    @Test
    void rightToLeftTextWrapsOnlyBetweenNodes() {
        TestWindow writer = open("writer").selectWords("Monday").paste("كلمة أخرى ".repeat(30));
        MarkdownArea area = writer.editor();

        await().untilAsserted(() -> assertThat(TestWindow.fx(() -> area.lookupAll(".text").stream()
                        .map(node -> ((Text) node).getText())
                        .filter(text -> text.contains("كلمة"))
                        .toList()))
                .hasSize(30)
                .containsOnly("كلمة"));
    }

    @Test
    void aPastedDataUriIsNotLaidOutButIsCopiedAndSavedWhole() {
        String image = "![x](data:image/png;base64," + "iVBORw0K+/".repeat(50_000) + ")";
        TestWindow writer = open("writer")
                .selectWords("Monday")
                .paste(image)
                .change("short", "long")
                .save();
        String expected = PLAN.replace("Monday", image).replace("short", "long");

        awaitStored("Plan", expected);
        assertThat(TestWindow.fx(writer.editor()::getLength)).isLessThan(GUIDE.length() + 100);
        writer.select("Budget")
                .select("Plan")
                .selectWords("We")
                .press(KeyCode.SHORTCUT, KeyCode.A)
                .press(KeyCode.SHORTCUT, KeyCode.C);
        assertThat(TestWindow.fx(() -> Clipboard.getSystemClipboard().getString()))
                .isEqualTo(GUIDE.replace(PLAN, expected));
    }

    @Test
    void typingAmongTwoHundredCodeBlocksRestylesOnlyItsOwnLine() {
        guide.save("reviewer", "Plan", PLAN + "```java\nint x;\n```\n\n".repeat(200));
        TestWindow writer = open("writer");
        MarkdownArea area = writer.editor();
        writer.settled().find("#editor .code-block");
        List<Integer> touched = new CopyOnWriteArrayList<>();
        TestWindow.onFx(() -> area.richChanges().subscribe(change -> touched.add(change.getInsertionEnd())));

        writer.change("Monday", "**May**").find("#editor .md-strong");

        assertThat(touched).isNotEmpty().allMatch(end -> end < GUIDE.indexOf("Nothing"));
    }

    @Test
    void theLargestCorpusDocumentIsShownWholeAndStyledOnlyNearTheView() {
        TestDocument large = database.document(
                "Changelog",
                TextFile.read(Corpus.file("docs/angularjs-changelog.md"), null).text());
        String section = large.text("1");
        TestWindow writer =
                open(database.as("writer"), large.id()).awaitText(section).awaitWholeText(large.text());

        writer.type("Hello ").save().awaitWords("#saving", "revision 2");

        assertThat(large.text("1")).contains("Hello ").hasSize(section.length() + 6);
        assertThat(TestWindow.fx(() -> writer.stage()
                        .getScene()
                        .getRoot()
                        .lookupAll(".outline-row")
                        .size()))
                .isLessThan(60);
        MarkdownArea area = writer.editor();
        await().until(() -> writer.has("#editor .heading-1"));
        assertThat(TestWindow.fx(() -> area.shapeAt(area.getLength() / 2).type()))
                .isEqualTo(Shape.Type.UNPARSED);
    }
}

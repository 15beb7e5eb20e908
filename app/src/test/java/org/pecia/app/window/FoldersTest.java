package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.scene.control.Labeled;
import javafx.scene.control.TreeView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pecia.app.Samples;
import org.pecia.persistence.TestDocument;

class FoldersTest extends WindowFixture {
    private static final String SETUP = "# Setup\n\nTake a saw.\n\n## Later\n\nRest.\n";

    private TestDocument start;
    private TestDocument setup;

    @BeforeEach
    void makeFolder() {
        start = database.document("book/start", "# Start\n\nSee [the set-up](part/setup.md#later).\n");
        setup = database.document("book/part/setup", SETUP);
        database.document("book/SUMMARY", "- [Start](start.md)\n- [Setup](part/setup.md)\n");
    }

    private static Point2D row(TestWindow window, String name) {
        return await().until(
                        () -> TestWindow.fx(() ->
                                window.stage().getScene().getRoot().lookupAll("#documents .tree-cell").stream()
                                        .filter(cell -> cell.isVisible() && name.equals(((Labeled) cell).getText()))
                                        .findAny()
                                        .map(cell -> cell.localToScreen(100, 14))),
                        Optional::isPresent)
                .orElseThrow();
    }

    private static List<String> rows(TestWindow window) {
        TreeView<?> tree = (TreeView<?>) window.find("#documents");
        return TestWindow.fx(() -> IntStream.range(0, tree.getExpandedItemCount())
                .mapToObj(i -> tree.getTreeItem(i).getValue().toString())
                .toList());
    }

    @Test
    void theTreeHasTheProjectsOrderAndLinksFollowWhatIsDoneInIt() {
        TestWindow writer = open(database.as("writer"), setup.id());
        await().untilAsserted(() ->
                assertThat(rows(writer)).containsExactly("book", "start", "part", "setup", "SUMMARY", "Guide"));
        writer.click("#header-links").awaitWords("#links-here", "book/start", "book/SUMMARY");

        writer.clickAt(row(writer, "setup"))
                .press(KeyCode.F2)
                .fill("#name", "tools")
                .click("#rename-yes")
                .awaitWords("#header", "book/part/", "tools");
        await().untilAsserted(() -> assertThat(start.text()).contains("(part/tools.md#later)"));

        writer.holdDown(row(writer, "start"))
                .dragTo(row(writer, "start").add(10, 8))
                .dragTo(row(writer, "part"))
                .letGo();
        await().untilAsserted(() -> assertThat(start.text()).contains("(tools.md#later)"));

        writer.awaitWords(".toast", "Links rewritten").awaitWords("#links-here", "book/part/start");
        writer.run("New folder")
                .fill("#name", "more")
                .click("#create_folder-yes")
                .awaitWholeText("# more\n\n");
        writer.clickAt(row(writer, "part"))
                .press(KeyCode.DELETE)
                .awaitWords(".sheet", "3 documents")
                .click("#delete_folder-yes");
        await().untilAsserted(() -> assertThat(rows(writer)).containsExactly("book", "SUMMARY", "Guide"));
    }

    @Test
    void aLinkIsCompletedAsItIsTyped() {
        TestWindow writer = open(database.as("writer"), setup.id());
        writer.awaitWholeText(SETUP)
                .caretAfter("a saw.")
                .type(" [[sta")
                .awaitWords("#link-choices", "book/start")
                .press(KeyCode.ENTER);
        writer.type(" or [this](gui")
                .awaitWords("#link-choices", "Guide")
                .press(KeyCode.TAB)
                .type(" too");
        writer.awaitWholeText(SETUP.replace("a saw.", "a saw. [[start]] or [this](../../Guide.md) too"));
    }

    @Test
    void aSyncsConflictIsDecidedInTheDialogOfAnyWindow() throws IOException {
        Path files = home.resolve("files");
        Path file = files.resolve("part/setup.md");
        TestWindow writer = open(database.as("writer"), setup.id());
        writer.menu("menu-file", "folder-sync")
                .fill("#sync-directory", files.toString())
                .click("#sync-watch")
                .click("#sync-add-yes")
                .awaitWords("#sync", "In step");
        Files.writeString(file, SETUP.replace("saw", "hammer").replace("Rest", "Sleep"));
        setup.save("reviewer", "Setup", "# Setup\n\nTake a chisel.\n\n");
        writer.click("#sync-now")
                .awaitWords("#sync-status", "1 sync conflict")
                .awaitWords("#toasts", "Not everything is in step");
        await().untilAsserted(() -> assertThat(setup.text()).contains("chisel", "Sleep"));

        TestWindow reviewer = open(database.as("reviewer"), setup.id());
        reviewer.awaitWords("#sync-conflict", "part/setup.md")
                .click("#sync-conflict #sync-resolve")
                .awaitWords("#conflict", "hammer", "chisel");
        reviewer.click("#choice-both-0").click("#conflict-file-save").awaitGone("#conflict");
        writer.click("#sync-watched");
        await().untilAsserted(() ->
                assertThat(file).hasContent(setup.text()).content().contains("Take a chisel.\nTake a hammer.\n"));
        writer.awaitWords("#sync-status", "Sync is on");
    }

    @Test
    void anUpdateThatConflictsOpensTheDialog() throws IOException {
        setup.save("reviewer", "Setup", "# Setup\n\nTake a chisel.\n\n");
        host.choice = List.of(Samples.write(home.resolve("setup.md"), SETUP.replace("saw", "hammer")));
        TestWindow writer = open(database.as("writer"), setup.id()).awaitWholeText(SETUP.replace("saw", "chisel"));
        writer.menu("menu-file", "file-update").click("#choice-mine-0").click("#conflict-file-save");
        writer.awaitWholeText(SETUP.replace("saw", "hammer"));
    }
}

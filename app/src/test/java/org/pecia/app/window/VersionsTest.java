package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class VersionsTest extends WindowFixture {
    @Test
    void aVersionIsNamedComparedAndExportedAndWhatOthersChangedIsShownOnce() {
        TestWindow writer = open("writer").change("short", "brief");
        writer.menu("menu-document", "version-name_current")
                .fill("#name", "Sent to legal")
                .press(KeyCode.ENTER)
                .awaitWords("#toasts", "Revision 2");
        String sent = guide.text();
        assertThat(sent).contains("brief");
        guide.save("chief", "Guide", "# Guide\n\nPreface.\n\n");
        guide.save("chief", "Budget", "## Budget\n\nSome.\n");
        writer.find("#outline .mark-unread");

        writer.menu("menu-document", "history-unseen")
                .awaitWords("#change-position", "1 of 2")
                .awaitWords("#changes .md-inserted", "Preface", "Some")
                .awaitWords("#changes .md-deleted", "Intro", "None")
                .press(KeyCode.F7)
                .awaitWords("#change-position", "2 of 2");
        assertThat(writer.textOf("#changes")).doesNotContain("short");
        assertThat(writer.press(KeyCode.TAB).focused().getId()).isEqualTo("history-close");
        writer.press(KeyCode.ESCAPE).awaitGone(".mark-unread");
        writer.menu("menu-document", "history-unseen").awaitWords("#toasts", "Nobody else");

        Path file = home.resolve("Guide.md");
        host.choice = List.of(home);
        writer.menu("menu-document", "document-history")
                .awaitWords("#revisions", "Sent to legal")
                .click("#version-only")
                .awaitWords("#changes .md-inserted", "brief")
                .click("#version-export")
                .click("#version-export-yes");
        await().untilAsserted(() -> assertThat(file).hasContent(sent));
        writer.click("#version-remove").click("#version-unname-yes").awaitGone(".version-name");
        assertThat(writer.words("#toasts")).doesNotContain("no revision");
        assertThat(database.as("chief").history().named(guide.id())).isEmpty();
    }
}

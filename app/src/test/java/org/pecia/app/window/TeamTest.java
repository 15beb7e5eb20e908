package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.pecia.app.Home;
import org.pecia.app.Lifetime;
import org.pecia.app.SavedWorkspaces;
import org.pecia.app.Settings;
import org.pecia.editing.store.Connector;
import org.pecia.editing.store.Workspace;
import org.pecia.persistence.TestDatabase;
import org.pecia.ui.connect.ConnectWindow;

/** Connecting, and managing people, in the window. */
class TeamTest extends WindowFixture {
    @Test
    void aWorkspaceIsTestedOpenedAndSavedWithoutItsPassword() throws IOException {
        Path file = home.resolve("other.properties");
        Lifetime lifetime = new Lifetime();
        database.closeLater(lifetime::closeAll);
        Settings settings = new Settings(file);
        SavedWorkspaces saved = new SavedWorkspaces(new Home(home), settings, lifetime);
        CompletableFuture<Workspace> opened = new CompletableFuture<>();
        TestWindow chooser = database.closeLater(new TestWindow(TestWindow.fx(() -> {
            ConnectWindow window =
                    new ConnectWindow(saved, appearance, (workspace, warnings) -> opened.complete(workspace));
            window.show(null, null);
            return window.stage();
        })));
        chooser.click("#connect-address")
                .paste("ready " + database.url().replace("//", "//writer:wrong@"))
                .click("#connect-test")
                .awaitWords("#connect", "the password is wrong");
        chooser.click("#connect-password")
                .paste(TestDatabase.PASSWORD)
                .click("#connect-test")
                .awaitWords("#connect", "The role is editor.")
                .click("#connect-open");
        await().until(opened::isDone);
        assertThat(opened.join().store().documents()).hasSize(1);
        settings.close();
        assertThat(Files.readString(file)).contains("writer").doesNotContain("wrong", TestDatabase.PASSWORD);
        assertThat(new SavedWorkspaces(new Home(home), new Settings(file), lifetime)
                        .last()
                        .address())
                .isEqualTo(database.url().replace("//", "//writer@"));
    }

    @Test
    void aSavedWorkspaceIsMarkedInTheListAndAsksOnlyForItsPassword() {
        Lifetime lifetime = new Lifetime();
        database.closeLater(lifetime::closeAll);
        Settings settings = database.closeLater(new Settings(home.resolve("other.properties")));
        SavedWorkspaces saved = new SavedWorkspaces(new Home(home), settings, lifetime);
        saved.open(new Connector.Target("Team", database.url(), "writer"), TestDatabase.PASSWORD, false, warning -> {});
        CompletableFuture<Workspace> opened = new CompletableFuture<>();

        TestWindow chooser = database.closeLater(new TestWindow(TestWindow.fx(() -> {
            ConnectWindow window =
                    new ConnectWindow(saved, appearance, (workspace, warnings) -> opened.complete(workspace));
            window.show(saved.last(), null);
            return window.stage();
        })));

        chooser.awaitWords("#connect", "Type your password").awaitWords("#workspaces .list-cell:selected", "Team");
        chooser.paste(TestDatabase.PASSWORD).press(KeyCode.ENTER);
        await().until(opened::isDone);
        assertThat(opened.join().login()).isEqualTo("writer");
    }

    @Test
    void aWindowThatTheDesktopShrinksAsItOpensGetsItsSizeBack() {
        Settings settings = database.closeLater(new Settings(home.resolve("other.properties")));
        SavedWorkspaces saved = new SavedWorkspaces(new Home(home), settings, new Lifetime());

        TestWindow chooser = database.closeLater(new TestWindow(TestWindow.fx(() -> {
            ConnectWindow window = new ConnectWindow(saved, appearance, (workspace, warnings) -> {});
            window.show(null, null);
            window.stage().setWidth(200);
            return window.stage();
        })));

        await().until(() -> TestWindow.fx(chooser.stage()::getWidth) == 800);
    }

    @Test
    void anAdminAddsNamesRestrictsAndRemovesAndTheOthersSeeIt() {
        TestWindow chief = open("chief");
        TestWindow writer = open("writer").change("Monday", "X");
        awaitHolder("Plan", "writer");
        chief.menu("menu-workspace", "workspace-people")
                .click("#people-add")
                .click("#member-login")
                .paste("new" + database.name())
                .click("#member-password")
                .paste("short");
        chief.click("#member-yes")
                .awaitWords(".problem", "8 characters")
                .click("#member-password")
                .paste(" no more")
                .click("#role-reader")
                .click("#member-yes");
        chief.awaitWords("#people", "new" + database.name() + " · Reader")
                .click("#member-writer #people-change")
                .click("#member-name")
                .paste("Ghost Writer")
                .press(KeyCode.ENTER)
                .awaitGone("#member-name");
        chief.awaitWords("#member-writer", "GW").press(KeyCode.ESCAPE).awaitWords("#banner", "Ghost Writer is editing");

        chief.menu("menu-document", "document-access")
                .click("#access-limited")
                .click("#admit-reviewer")
                .click("#access-yes")
                .awaitWords("#header", "Restricted");
        writer.awaitWords("#banner", "no longer have access");
        awaitDraft("on X with");
        chief.run("People")
                .click("#member-writer #people-remove")
                .click("#remove-yes")
                .awaitGone("#member-writer");
        writer.awaitWords("#connection", "Refused");
    }

    @Test
    void aReaderCannotTypeButCanSuggest() {
        TestWindow guest = open("guest")
                .awaitWords("#banner", "You are a reader")
                .change("Monday", "X")
                .awaitText(PLAN);
        guest.click("#banner-start_suggesting").change("Monday", "Y");
        open("writer").awaitWords("#margin", "guest", "Replace “Monday” with “Y”");
        assertThat(guide.text("Plan")).isEqualTo(PLAN);
    }

    @Test
    void aWindowThatIsTooOldForTheSchemaSaysSoAndKeepsItsDraft() throws SQLException {
        TestWindow writer = open("writer").change("Monday", "X");
        database.query("owner", "UPDATE pecia.migration SET version = '999' WHERE version = '1'");
        database.disconnect("writer");
        writer.awaitWords("#banner", "A newer Pecia").askToClose().awaitClosed();
        awaitDraft("on X with");
    }
}

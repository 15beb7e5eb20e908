package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import javafx.geometry.Rectangle2D;
import org.assertj.core.util.Throwables;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.app.Home;
import org.pecia.app.Settings;
import org.pecia.editing.open.Place;
import org.pecia.editing.store.Workspace;
import org.pecia.persistence.PostgresWorkspace;
import org.pecia.persistence.Relay;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;
import org.pecia.persistence.TestServer;
import org.pecia.ui.Appearance;
import org.pecia.ui.Preferences;
import org.testfx.api.FxToolkit;

/** A document in a real database, and up to three windows on it. An uncaught error in a window fails the test. */
@ExtendWith(TestServer.class)
abstract class WindowFixture {
    static final String PLAN = "## Plan\n\nWe launch on Monday with a short note.\n\nNothing else changes.\n\n";
    static final String GUIDE = "# Guide\n\nIntro.\n\n" + PLAN + "### Detail\n\nSmall print.\n\n## Budget\n\nNone.\n";

    final TestHost host = new TestHost();
    Appearance appearance;

    TestDatabase database;
    TestDocument guide;
    Path home;
    private int windows;

    @BeforeAll
    static void startToolkit() throws TimeoutException {
        Awaitility.setDefaultTimeout(Duration.ofSeconds(Long.getLong("pecia.patience", 30)));
        Awaitility.setDefaultPollInterval(Duration.ofMillis(20));
        FxToolkit.registerPrimaryStage();
    }

    @BeforeEach
    void importGuide(TestDatabase fresh, @TempDir Path folder) {
        database = fresh;
        home = folder;
        guide = database.document("Guide", GUIDE);
        Settings settings = database.closeLater(new Settings(new Home(home).settings()));
        settings.put("spelling", "off");
        // A test that looks at unsaved text must not race with a save.
        settings.put("saving", "on-leaving");
        appearance = TestWindow.fx(() -> new Appearance(new Preferences(settings)));
        List<String> uncaught = new CopyOnWriteArrayList<>();
        TestWindow.onFx(() -> Thread.currentThread()
                .setUncaughtExceptionHandler((thread, e) -> uncaught.add(Throwables.getStackTrace(e))));
        database.closeLater(() -> assertThat(uncaught).isEmpty());
    }

    @AfterEach
    void closeWindows() {
        database.close();
    }

    /** Opens a window on the section Plan. */
    TestWindow open(String login) {
        return open(database.as(login), guide.id()).select("Plan");
    }

    TestWindow open(String login, Relay relay) {
        return open(database.closeLater(new PostgresWorkspace(database.endpoint(login, relay))), guide.id())
                .select("Plan");
    }

    TestWindow open(Workspace workspace, UUID document) {
        return show(workspace, document).awaitWords("#connection", "Connected");
    }

    TestWindow show(Workspace workspace, UUID document) {
        return show(workspace, document, Place.START);
    }

    TestWindow show(Workspace workspace, UUID document, Place place) {
        return database.closeLater(new TestWindow(
                workspace,
                new Home(home),
                document,
                place,
                new Rectangle2D(960 * (windows++ % 3), 0, 950, 900),
                appearance,
                host));
    }

    Path drafts() {
        return home.resolve("drafts");
    }

    /** The files of the drafts, whoever is typing into them. */
    List<String> draftFiles() throws IOException {
        List<String> contents = new ArrayList<>();
        if (Files.isDirectory(drafts())) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(drafts(), "*.json")) {
                for (Path file : files) {
                    contents.add(Files.readString(file));
                }
            }
        }
        return contents;
    }

    void awaitDraft(String words) {
        await().ignoreException(NoSuchFileException.class)
                .untilAsserted(() -> assertThat(draftFiles()).anyMatch(draft -> draft.contains(words)));
    }

    void awaitNoDraft() {
        await().ignoreException(NoSuchFileException.class)
                .untilAsserted(() -> assertThat(draftFiles()).isEmpty());
    }

    void awaitStored(String section, String text) {
        await().untilAsserted(() -> assertThat(guide.text(section)).isEqualTo(text));
    }

    void awaitHolder(String section, String login) {
        await().untilAsserted(() -> assertThat(guide.holder(section)).isEqualTo(login));
    }
}

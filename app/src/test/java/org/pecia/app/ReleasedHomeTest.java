package org.pecia.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.pecia.persistence.LastRelease.HANDBOOK;
import static org.pecia.persistence.LastRelease.WELCOME;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.editing.store.Connector;
import org.pecia.persistence.DatabaseUrl;
import org.pecia.persistence.LastRelease;
import org.pecia.persistence.PostgresWorkspace;
import org.pecia.ui.Preferences;

/** What the last release's window left in a home opens whole. */
class ReleasedHomeTest {
    private static final SectionText SAVED =
            new SectionText(WELCOME, 2, 1, "Welcome", "# Welcome\n\nWe meet on Tuesday.\n\n", "reviewer");

    private final Home home;

    ReleasedHomeTest(@TempDir Path folder) throws IOException {
        LastRelease.copyHome(folder);
        home = new Home(folder);
    }

    @Test
    void theDraftOfAKilledWindowIsOfferedWithItsBase() throws IOException {
        try (DraftFolder drafts = new DraftFolder(home.drafts())) {
            DraftFolder.Contents found = drafts.read();

            assertThat(found.unreadable()).isEmpty();
            assertThat(found.abandoned())
                    .extracting(Draft::login, Draft::document, Draft::base, Draft::origin, Draft::text)
                    .containsExactly(tuple(
                            "writer",
                            HANDBOOK,
                            Passage.of(SAVED),
                            new Draft.Origin(5, "1"),
                            "# Welcome\n\nWe meet on Tuesday at nine.\n\n"));
        }
    }

    @Test
    void theOfflineCopyIsFoundByItsWorkspacesAddress() {
        try (PostgresWorkspace unconnected =
                new PostgresWorkspace(DatabaseUrl.parse(LastRelease.URL, "writer", null))) {
            OfflineCopies copies = home.copies(unconnected);
            DocumentText text = copies.read(HANDBOOK).orElseThrow();

            assertThat(copies.documents()).extracting(DocumentInfo::name).containsExactly("Handbook");
            assertThat(text.outline().entries())
                    .extracting(Outline.Entry::title)
                    .containsExactly("Welcome", "Travel", "Rooms");
            assertThat(text.sections())
                    .startsWith(SAVED)
                    .extracting(SectionText::text)
                    .endsWith(
                            "# Travel\n\nTake the night train to Zürich. 東京 😀\n\n",
                            "# Rooms\n\n![Plan](images/plan.png)\n\n");
        }
    }

    @Test
    void thePreferencesAndTheSavedWorkspaceAreKept() {
        try (Settings settings = new Settings(home.settings())) {
            Preferences preferences = new Preferences(settings);

            assertThat(preferences.dark.get()).isTrue();
            assertThat(List.of(preferences.toolbar.get(), preferences.spelling.get(), preferences.shareTyping.get()))
                    .containsOnly(false);
            assertThat(preferences.zoom.get()).isEqualTo(120);
            assertThat(preferences.number("window.width")).hasValue(950);
            assertThat(new SavedWorkspaces(home, settings, new Lifetime()).last())
                    .isEqualTo(new Connector.Target("Team", LastRelease.URL, "writer"));
        }
    }
}

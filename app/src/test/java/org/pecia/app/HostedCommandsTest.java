package org.pecia.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.document.Outline;
import org.pecia.editing.store.Workspace;
import org.pecia.locking.testing.PgBouncer;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;
import org.pecia.persistence.TestServer;

/** Logins as people and poolers write them. */
@ExtendWith(TestServer.class)
class HostedCommandsTest {
    @Test
    void behindAPoolerAWriterIsWhoTheDatabaseSays(TestDatabase database, @TempDir Path folder) throws IOException {
        TestDocument guide = database.document("Guide", "# Plan\n");
        PgBouncer pooler = PgBouncer.renaming(database);
        Map<String, String> pooled = new HashMap<>(Run.environment(database, "writer.project"));
        pooled.put("PECIA_DB", pooler.url());

        assertThat(Run.of(pooled, "", "doctor").out()).contains("\"writer\" is logged in", "takes \"writer.project\"");
        Run.of(pooled, "# Plan\n\nPooled.\n", "save", "Guide", "Plan", "-", "--base", "1")
                .out();
        assertThat(guide.read("Plan").first().author()).isEqualTo("writer");
        assertThat(Run.of(pooled, TestDatabase.PASSWORD, "user", "passwd", "--password-stdin")
                        .out())
                .contains("\"writer\"");

        Home home = new Home(folder);
        Access access = new Access(home, pooler.url(), "writer.project", TestDatabase.PASSWORD, Optional::empty);
        Lifetime lifetime = new Lifetime();
        database.<AutoCloseable>closeLater(lifetime::closeAll);
        Workspace online = access.openOrWorkOffline(lifetime).workspace();
        home.copies(online).write(online.store().documents().get(0), new DocumentText(Outline.EMPTY, List.of()));
        pooler.stop();
        Workspace offline = access.openOrWorkOffline(lifetime).workspace();

        assertThat(List.of(online.login(), offline.login())).containsOnly("writer");
        assertThat(offline.database()).isEqualTo(online.database()).endsWith(".project");
    }

    @Test
    void aLoginThatLooksLikeAColleaguesIsRefused(TestDatabase database) {
        database.as("chief").accounts().setName("guest", "The Guest");

        for (String login : List.of("Writer", "writer ", "ｗriter", "wri\u200Bter")) {
            Run.of(database, "chief", TestDatabase.PASSWORD, "user", "add", login, "--password-stdin")
                    .failed(2, "could not tell", "write \"writer\"");
        }
        Run.of(database, "chief", TestDatabase.PASSWORD, "user", "add", "the guest", "--password-stdin")
                .failed(2, "\"guest\", who is shown as \"The Guest\"");
        assertThat(Run.of(database, "chief", "", "user", "list").out()).hasLineCount(4);
    }

    @Test
    void anImportLeavesNothingForTheFirstSearchToIndex(TestDatabase database) throws SQLException {
        Run.of(database, "writer", "# Plan\n\nMonday.\n", "import", "-", "--name", "Plan")
                .out();

        assertThat(database.query("owner", "SELECT body FROM pecia.search_text"))
                .contains("# plan\n\nmonday.\n");
    }
}

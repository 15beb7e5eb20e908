package org.pecia.persistence.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.editing.account.Member;
import org.pecia.persistence.BackupFile;
import org.pecia.persistence.PostgresWorkspace;
import org.pecia.persistence.Sql;
import org.pecia.persistence.TestDatabase;

class UpgradeTest {
    @Test
    void aHomeOfTheFirstReleaseIsBackedUpAndThenUpgradedWithItsLogins(@TempDir Path folder) throws Exception {
        Cluster cluster = new Cluster(folder, Path.of(System.getProperty("pecia.binaries")));
        AtomicInteger port = new AtomicInteger();
        Logins logins = new Logins(folder, port::get);
        cluster.create(logins.newSuperuserPassword());
        port.set(cluster.start());
        logins.makeOwner();
        TestDatabase.install(logins.of(Logins.OWNER, Logins.DATABASE), 10);
        new Passwords(folder.resolve("passwords")).put("writer", "as it was");
        try (Connection connection =
                logins.of(Cluster.SUPERUSER, Logins.DATABASE).connect()) {
            Sql.of("""
                    CREATE ROLE writer LOGIN PASSWORD 'as it was'; SELECT pecia.set_role('writer', 'editor');
                    SELECT pecia.create_document('Old', '[{"level": 0, "title": "", "text": "kept"}]')""").run().on(connection);
        }
        cluster.stop();

        try (EmbeddedServer server = EmbeddedServer.join(folder);
                PostgresWorkspace writer = new PostgresWorkspace(server.login("writer", false));
                PostgresWorkspace chief = new PostgresWorkspace(server.login("chief", true))) {
            assertThat(writer.check().search().hits("kept", 1)).hasSize(1);
            chief.accounts().setPassword("writer", "chosen by an admin");
            assertThat(writer.check().accounts().members())
                    .extracting(Member::login)
                    .containsExactly("chief", "writer");
        }
        List<String> tables = new ArrayList<>();
        BackupFile.read(folder.resolve("backups/before-upgrade-from-10.pecia"), 10, (table, json) -> tables.add(table));
        assertThat(tables).contains("document", "section_text", "member");
        assertThat(folder.resolve("backups")).isDirectoryContaining("glob:**daily-*.pecia");
    }
}

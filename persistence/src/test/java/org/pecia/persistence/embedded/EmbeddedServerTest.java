package org.pecia.persistence.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.persistence.Endpoint;
import org.pecia.persistence.Sql;

class EmbeddedServerTest {
    @TempDir
    Path temporary;

    @Test
    void isDurablePrivateAndOutlivesItsOwnDeath() throws Exception {
        Path folder = temporary.resolve("my höme");
        Path pidFile = folder.resolve("data/postmaster.pid");
        // What an interrupted first start leaves behind.
        Files.createDirectories(folder.resolve("data.new/base"));
        String login = "O'Brien \"x\"; --";
        try (EmbeddedServer server = EmbeddedServer.join(folder)) {
            Endpoint endpoint = server.login(login, false);
            assertThat(ask(endpoint, "SELECT login || ' ' || role FROM pecia.whoami()"))
                    .isEqualTo(login + " editor");
            assertThat(
                            ask(
                                    endpoint,
                                    "SELECT concat_ws(' ', current_setting('fsync'), current_setting('listen_addresses'), lower('ÄÖ'))"))
                    .isEqualTo("on 127.0.0.1 äö");
            assertThat(ask(
                            server.superuser("postgres"),
                            "SELECT string_agg(DISTINCT auth_method, ' ') FROM pg_hba_file_rules"))
                    .isEqualTo("scram-sha-256");
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("passwords"))))
                    .isEqualTo("rw-------");
            assertThatThrownBy(() -> server.login("pecia_owner", false)).hasMessageContaining("cannot be a login");
            ask(endpoint, "SELECT pecia.create_document('kept', '[{\"level\": 0, \"title\": \"\", \"text\": \"\"}]')");

            ProcessHandle.of(Long.parseLong(Files.readAllLines(pidFile).get(0)))
                    .orElseThrow()
                    .destroyForcibly();

            await().atMost(Duration.ofSeconds(60))
                    .ignoreExceptions()
                    .until(() ->
                            ask(endpoint, "SELECT name FROM pecia.documents()").equals("kept"));
        }
        assertThat(pidFile).doesNotExist();

        // A pid file from before a reboot, whose pid is now another program's.
        Files.writeString(pidFile, ProcessHandle.current().pid() + "\n/x\n0\n5432\n");
        try (EmbeddedServer server = EmbeddedServer.join(folder)) {
            assertThat(ask(server.login(login, false), "SELECT name FROM pecia.documents()"))
                    .isEqualTo("kept");
        }
    }

    @Test
    void anExistingHomeGetsTheSystemsWayToFlushAndKeepsItsVersionWhenServed() throws Exception {
        EmbeddedServer.join(temporary).close();
        new Cluster(temporary, Path.of(System.getProperty("pecia.binaries")), OperatingSystem.WINDOWS).start();

        try (EmbeddedServer server = EmbeddedServer.joinToShare(temporary, null, Map.of())) {
            Endpoint superuser = server.superuser("postgres");
            assertThat(ask(
                            superuser,
                            "SELECT setting || ' from the ' || source FROM pg_settings WHERE name = 'wal_sync_method'"))
                    .isIn("fsync from the command line", "fdatasync from the command line");

            ServerPrograms serving = server.share(InetAddress.getLoopbackAddress(), 0, null, Map.of())
                    .programs();
            assertThat(serving.major()).isEqualTo(Binaries.MAJOR);
            assertThat(EmbeddedServer.programs(temporary, Map.of()).describe()).isEqualTo(serving.describe());
            assertThat(ask(
                            server.superuser("postgres"),
                            "SELECT count(*) FROM pg_hba_file_rules WHERE type = 'hostssl'"))
                    .isEqualTo("1");
        }
    }

    private static String ask(Endpoint endpoint, String sql) throws SQLException {
        try (Connection connection = endpoint.connect()) {
            return Sql.of(sql).one(row -> row.getString(1)).on(connection);
        }
    }
}

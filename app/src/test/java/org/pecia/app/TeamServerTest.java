package org.pecia.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.app.cli.Main;

/** An admin shares their workspace, and a colleague on another home connects. */
class TeamServerTest {
    private static final String PASSWORD = "not in any file";

    @Test
    void theReadyAddressIsAllThatAColleagueNeedsBesidesTheirLogin(@TempDir Path home, @TempDir Path elsewhere)
            throws Exception {
        Map<String, String> admin = Map.of("PECIA_HOME", home.toString());
        String url;
        try (Child serve = new Child(Main.class, home, Map.of(), "serve", "--port", "0")) {
            await().atMost(Child.PATIENCE)
                    .failFast(() -> assertThat(serve.isAlive()).as(serve.err()).isTrue())
                    .until(() -> serve.out().endsWith("\n"));
            assertThat(serve.out()).matches("ready postgresql://127.0.0.1:\\d+/pecia\\?fingerprint=\\p{XDigit}{64}\n");
            url = serve.out().strip().substring("ready ".length());
            // The system may have a PostgreSQL with a better OpenSSL than the bundled one's.
            String finding = Run.of(admin, "", "doctor")
                    .out()
                    .lines()
                    .filter(line -> line.contains(" openssl "))
                    .findAny()
                    .orElseThrow();
            assertThat(finding).containsPattern("TLS comes from OpenSSL \\d");
            assertThat(List.of(finding.startsWith("warning"), serve.err().contains("Warning: TLS comes from")))
                    .containsOnly(finding.contains("out of support"));
            Run.of(admin, "", "serve", "--port", "0").failed(2, "served already");
            Run.of(
                            admin,
                            PASSWORD + "\n",
                            "user",
                            "add",
                            "writer",
                            "--role",
                            "editor",
                            "--password-stdin",
                            "--display-name",
                            "The Writer")
                    .out();
            Run.of(admin, "# Plan\n", "--db", url, "import", "-", "--name", "Plan")
                    .out();

            Map<String, String> colleague = Map.of(
                    "PECIA_HOME",
                    elsewhere.toString(),
                    "PECIA_DB",
                    url,
                    "PECIA_USER",
                    "writer",
                    "PECIA_PASSWORD",
                    PASSWORD);
            Run.of(colleague, "# Plan\n\nBy TLS.\n", "save", "Plan", "Plan", "-", "--base", "1")
                    .out();
            assertThat(Run.of(colleague, "", "doctor").out())
                    .contains("the certificate that the address names")
                    .containsPattern("room for 10\\d\\d more")
                    .doesNotContain("warning");
            Run.of(colleague, "", "list", "--db", url.replaceFirst("=.{4}", "=0000"))
                    .failed(5, "is not the one that the address names");
            Run.of(
                            colleague,
                            "",
                            "list",
                            "--db",
                            url.replace("127.0.0.1", "2130706433").replaceFirst("\\?.*", ""))
                    .failed(5, "cannot be verified");
            Run.of(colleague, "", "list", "--user", "nobody").failed(6, "password is wrong");
            Run.of(colleague, "", "backup", elsewhere.resolve("all").toString()).failed(6, "role admin");

            Run.of(admin, "", "access", "Plan", "--only").out();
            assertThat(Run.of(colleague, "", "list").out()).isEmpty();
            assertThat(Run.of(admin, "", "list", "--user", "writer").out())
                    .as("the home's owner, as the colleague")
                    .isEmpty();
            Run.of(admin, "", "backup", home.resolve("all").toString()).out();
            assertThat(Run.of(admin, "", "user", "list").out()).contains("writer  editor  The Writer");
            Run.of(admin, "", "user", "remove", "writer").out();
            Run.of(colleague, "", "list").failed(6, "refused");
            serve.signal("TERM");
            assertThat(serve.exit()).isZero();
        }
        assertThat(home.resolve("server/data/postmaster.pid")).doesNotExist();
        assertThat(Files.readString(home.resolve("server/server.log"))
                        + Files.readString(home.resolve("server/passwords")))
                .doesNotContain(PASSWORD);

        Map<String, String> moved = Map.of("PECIA_HOME", elsewhere.toString());
        assertThat(Run.of(moved, "", "restore", home.resolve("all").toString()).err())
                .contains("pecia user passwd", "writer");
        assertThat(Run.of(moved, "", "history", "Plan").out()).contains("writer");
    }
}

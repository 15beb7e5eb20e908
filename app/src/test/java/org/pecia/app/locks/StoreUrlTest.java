package org.pecia.app.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pecia.app.Run;

/** Nothing here connects. */
class StoreUrlTest {
    @ParameterizedTest
    @CsvSource({
        "redis://,                                           ,       ,      localhost,  6379, ''",
        "REDIS://:a%2Fb+c@[::1]:7000/2,                      ,       a/b+c, [::1],      7000, 2",
        "mysql://writer:a@b:c@db.example/my%20jobs,          writer, a@b:c, db.example, 3306, my jobs",
        "jdbc:mariadb://db/jobs?user=writer&password=x%26y,  writer, x&y,   db,         3306, jobs"
    })
    void aUrlIsReadAsItsServersToolsReadIt(
            String text, String login, String password, String host, int port, String database) {
        StoreUrl url = parse(text);
        assertThat(url).isEqualTo(new StoreUrl(url.kind(), login, password, host, port, database, Map.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "redis://:secret/word@host, not valid",
        "redis://writer:123/secret@host, not valid",
        "mysql://writer:123?secret@host, not valid",
        "mysql://writer:secret%@host, not valid",
        "mysql://writer:secret@host:99999, not valid",
        "mysql://writer:secret, not valid",
        "'mariadb://writer:secret@a,b/jobs', one host",
        "mysql://host?password=a&secret, what follows its password",
        "mysql://writer:secret@host?allowLocalInfile=true, the option allowLocalInfile",
        "redis://:secret@host?sslmode=require, rediss://"
    })
    void aBadUrlIsRefusedWithoutItsPassword(String text, String words) {
        assertThatThrownBy(() -> parse(text)).hasMessageContaining(words).hasMessageNotContaining("secret");
    }

    @ParameterizedTest
    @CsvSource({
        "mysql://db.example/jobs, verify-full, false",
        "mysql://127.0.0.1.example/jobs, verify-full, false",
        "mysql://db.example/jobs?ssl-mode=REQUIRED, trust, false",
        "mariadb://db.example/jobs?sslMode=verify_ca, verify-ca, false",
        "mysql://db.example/jobs?sslmode=disable, disable, false",
        "mysql://db.example/jobs?sslmode=disable&allowPublicKeyRetrieval=true, disable, true",
        "mysql://localhost/jobs, disable, true"
    })
    void anotherComputersCertificateIsCheckedUnlessTheUrlSaysNotTo(String text, String mode, String fetchesKey) {
        assertThat(MySqlLockStore.settings(parse(text)))
                .containsEntry("sslMode", mode)
                .containsEntry("allowPublicKeyRetrieval", fetchesKey)
                .containsEntry("allowLocalInfile", "false");
    }

    @Test
    void otherCommandsSayWhyTheyCannotUseIt(@TempDir Path home) throws IOException {
        Map<String, String> reasons = Map.of(
                "list",
                "needs PostgreSQL",
                "init",
                "needs PostgreSQL",
                "lock list",
                "PostgreSQL's locks",
                "lock kill 7",
                "Stop the holder");
        try (Socket closed = LockRunContract.closedPort()) {
            for (StoreKind kind : StoreKind.values()) {
                String url = kind.scheme() + "://writer:secret@127.0.0.1:" + closed.getLocalPort() + "/1";
                reasons.forEach((command, why) -> {
                    Run run =
                            Run.of(Map.of("PECIA_HOME", home.toString(), "PECIA_DB", url), "", command.split(" ", -1));
                    run.failed(2, kind.scheme() + "://", "only for `pecia lock run`", why);
                    assertThat(run.err()).doesNotContain("secret");
                });
            }
        }
    }

    private static StoreUrl parse(String url) {
        return StoreUrl.parse(StoreKind.of(url).orElseThrow(), url);
    }
}

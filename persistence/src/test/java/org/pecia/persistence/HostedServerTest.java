package org.pecia.persistence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.account.AccountStore;
import org.pecia.editing.account.Member;
import org.pecia.editing.account.Verdict;

/** What hosted services impose: verified TLS, their own ways to log in, and passwords that are changed only as plain text. */
@ExtendWith(TestServer.class)
class HostedServerTest {
    private static final String NEW_PASSWORD = "it's a \\ {new} one?";

    private static List<String> complaints(String url, String login, String password) {
        return HealthCheck.of(DatabaseUrl.parse(url, login, password)).stream()
                .filter(verdict -> verdict.status() != Verdict.Status.OK
                        && !verdict.check().equals("durability"))
                .map(Verdict::detail)
                .toList();
    }

    private static String complaint(String url, String login) {
        return String.join(" ", complaints(url, login, TestDatabase.PASSWORD));
    }

    /** An ErrorResponse with the code XX000, and then a ReadyForQuery. */
    private static Optional<byte[]> refusal(String severity, String message) {
        byte[] fields = ("S" + severity + "\0CXX000\0M" + message + "\0\0").getBytes(UTF_8);
        return Optional.of(ByteBuffer.allocate(fields.length + 11)
                .put((byte) 'E')
                .putInt(fields.length + 4)
                .put(fields)
                .put((byte) 'Z')
                .putInt(5)
                .put((byte) 'I')
                .array());
    }

    private static Relay asNeon(TestDatabase database) throws IOException {
        Relay relay = database.relay();
        relay.answerItself(request -> request.contains("SCRAM-SHA-256$")
                ? refusal(
                        "ERROR",
                        "Received HTTP code 400 from control plane: Neon only supports being given plaintext passwords")
                : request.contains("too-weak")
                        ? refusal("ERROR", "insecure password too-weak, try a longer one")
                        : Optional.empty());
        return relay;
    }

    private static AccountStore accounts(TestDatabase database, String url, String login, String password) {
        return database.closeLater(new PostgresWorkspace(DatabaseUrl.parse(url, login, password)))
                .accounts();
    }

    @Test
    void aServerThatRefusesVerifiersIsGivenThePassword(TestDatabase database) throws IOException {
        String url = database.url(asNeon(database));
        String login = "new " + database.name();
        AccountStore chief = accounts(database, url, "chief", TestDatabase.PASSWORD);

        chief.add(login, Member.Role.EDITOR, "the first one", null);
        assertThat(complaints(url, login, "the first one")).isEmpty();
        chief.setPassword(login, "the second one");
        accounts(database, url, login, "the second one").setPassword(login, NEW_PASSWORD);

        assertThat(complaints(url, login, NEW_PASSWORD)).isEmpty();
        assertThatThrownBy(() -> chief.setPassword(login, "too-weak"))
                .hasMessageContaining("try a longer one")
                .hasMessageNotContaining("too-weak")
                .hasNoCause();
    }

    @Test
    void aNewPasswordGoesToNoOtherServerAndOverNoOpenLine(TestDatabase database) throws IOException {
        List<String> sent = new CopyOnWriteArrayList<>();
        Relay ordinary = database.relay();
        ordinary.answerItself(request -> {
            sent.add(request);
            return Optional.empty();
        });
        AccountStore chief = accounts(database, database.url(ordinary), "chief", TestDatabase.PASSWORD);
        // Loopback, spelt so that Pecia cannot tell.
        String open = database.url(asNeon(database)).replace("127.0.0.1", "2130706433");

        chief.add("new " + database.name(), Member.Role.EDITOR, "stays at home", null);
        assertThatThrownBy(() -> chief.setPassword("plain text", "stays at home"))
                .hasMessageContaining("not a member");

        assertThat(String.join("", sent)).contains("SCRAM-SHA-256$").doesNotContain("stays at home");
        assertThatThrownBy(() ->
                        accounts(database, open, "chief", TestDatabase.PASSWORD).setPassword("chief", NEW_PASSWORD))
                .hasMessageContainingAll("only as plain text", "Take sslmode out");
    }

    @Test
    void aPoolersOwnRefusalIsPassedOnWithAHint(TestDatabase database) throws IOException {
        Relay pooler = database.relay();
        pooler.answerItself(request -> refusal("FATAL", "Tenant or user not found"));

        assertThat(complaint(database.url(pooler), "writer")).contains("Tenant or user not found", "LOGIN.PROJECT");
    }

    @Test
    void onlyAVerifiedServerIsToldThePassword(@TempDir Path folder) throws Exception {
        Path certificate = TestCertificate.write(folder, "localhost");
        Path rules = Files.writeString(
                folder.resolve("hba"), "host all reviewer all password\nhost all all all scram-sha-256\n");
        try (TestCluster cluster = new TestCluster(
                        "fsync = off",
                        "ssl = on",
                        "ssl_cert_file = '" + certificate + "'",
                        "ssl_key_file = '" + folder.resolve("key.pem") + "'",
                        "hba_file = '" + rules + "'");
                TestDatabase database = cluster.newDatabase()) {
            String byName = database.url().replace("127.0.0.1", "localhost");
            String verified = "?sslmode=verify-full&sslrootcert=" + URLEncoder.encode(certificate.toString(), UTF_8);

            assertThat(complaint(byName + verified + "&channel_binding=require", "writer"))
                    .isEmpty();
            assertThat(complaint(byName + verified, "reviewer")).isEmpty();
            assertThat(complaint(byName + "?requireAuth=password", "reviewer")).isEmpty();
            for (String unverified : List.of(
                    "",
                    "?sslmode=require",
                    "?sslmode=disable",
                    "?ssl=false",
                    verified + "&require_auth=scram-sha-256")) {
                assertThat(complaint(byName + unverified, "reviewer"))
                        .as(unverified)
                        .contains("No password was sent", "scram-sha-256");
            }
            assertThat(complaint(database.url() + verified, "writer"))
                    .as("another name")
                    .contains("cannot be verified");
            assertThat(complaint(byName + "?sslrootcert=system", "writer"))
                    .contains("cannot be verified", "sslrootcert=FILE");
            assertThat(complaint(byName + "?sslmode=disable&channel_binding=require", "writer"))
                    .containsIgnoringCase("channel binding");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ready @", " ready\t@\n", "psql '@'", "DATABASE_URL=\"@\"", "DATABASE_URL=@", "'@'"})
    void anAddressMayBePastedWithWhatWasPrintedAroundIt(String line) {
        String pasted = line.replace("@", "postgresql://writer:secret@db.example/team?sslmode=require");

        assertThat(DatabaseUrl.parse(pasted, null, null).describe()).isEqualTo("the database at db.example/team");
        assertThat(DatabaseUrl.withoutPassword(pasted))
                .isEqualTo("postgresql://writer@db.example/team?sslmode=require");
    }
}

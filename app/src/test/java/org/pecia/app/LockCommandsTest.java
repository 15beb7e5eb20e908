package org.pecia.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.sql.Connection;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.app.cli.Main;
import org.pecia.editing.account.Member;
import org.pecia.locking.PostgresLocks;
import org.pecia.persistence.Schema;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestServer;

@ExtendWith(TestServer.class)
class LockCommandsTest {
    @TempDir
    Path home;

    @Test
    void aCommandRunsWithItsArgumentsAndItsExitCodeComesBack(TestDatabase database) throws Exception {
        try (Child run = new Child(
                Main.class,
                home,
                Run.environment(database, "writer"),
                "lock",
                "run",
                "job",
                "--",
                "sh",
                "-c",
                "echo \"$0 $1\"; exit 9",
                "$HOME; *",
                "--json")) {
            assertThat(run.exit()).isEqualTo(9);
            assertThat(run.out()).isEqualTo("$HOME; * --json\n");
        }
        Run.of(database, "writer", "", "lock", "run", "job", "--", "no-such-program")
                .failed(2, "no-such-program");
        Run.of(database, "writer", "", "lock", "run", "job", "--permits", "0", "--", "true")
                .failed(2, "permits");
        assertThat(Run.of(database, "writer", "", "lock", "run", "job", "--shared", "--", "true")
                        .exit())
                .isZero();
    }

    @Test
    void aWaiterGetsInOnlyAfterTheHolderIsKilled(TestDatabase database) throws Exception {
        Map<String, String> environment = Run.environment(database, "writer");
        try (Child holder = new Child(
                Main.class,
                home,
                environment,
                "lock",
                "run",
                "job",
                "--",
                "sh",
                "-c",
                "echo $$; echo started; exec sleep 600")) {
            ProcessHandle command = ProcessHandle.of(Long.parseLong(holder.awaitLine("started")
                            .out()
                            .lines()
                            .findFirst()
                            .orElseThrow()))
                    .orElseThrow();
            try (Child waiter = new Child(
                    Main.class, home, environment, "lock", "run", "job", "--wait", "80", "--", "echo", "in")) {
                await().atMost(Child.PATIENCE)
                        .until(() -> !Run.of(database, "guest", "", "lock", "list", "--blocked")
                                .out()
                                .isEmpty());
                assertThat(waiter.out()).isEmpty();
                holder.signal("KILL");
                assertThat(waiter.exit()).as(waiter.err()).isZero();
                assertThat(waiter.out()).isEqualTo("in\n");
            } finally {
                command.destroyForcibly();
            }
        }
    }

    @Test
    void anAdminEndsAHolderWhoseWholeCommandIsThenStopped(TestDatabase database) throws Exception {
        database.as("chief").accounts().add("job" + database.name(), Member.Role.EDITOR, TestDatabase.PASSWORD, null);
        try (Child run = new Child(
                Main.class,
                home,
                Run.environment(database, "job" + database.name()),
                "lock",
                "run",
                "nightly",
                "--",
                "sh",
                "-c",
                "trap '' TERM; sleep 600 & echo $!; echo started; wait")) {
            ProcessHandle grandchild = ProcessHandle.of(Long.parseLong(
                            run.awaitLine("started").out().lines().findFirst().orElseThrow()))
                    .orElseThrow();
            Run.of(database, "writer", "", "lock", "run", "nightly", "--wait", "0.1", "--", "true")
                    .failed(3, "nightly", "job" + database.name());
            assertThat(Run.of(database, "writer", "", "lock", "list", "--name", "other")
                            .out())
                    .isEmpty();
            CompletableFuture<Run> waiting = CompletableFuture.supplyAsync(
                    () -> Run.of(database, "writer", "", "lock", "run", "nightly", "--wait", "60", "--", "true"));
            await().until(() -> Run.of(database, "guest", "", "lock", "list", "--blocked", "--json")
                            .json()
                            .getAsJsonArray()
                            .size()
                    == 2);
            String pid = Run.of(
                            database, "guest", "", "lock", "list", "--name", "nightly", "--login", "writer", "--json")
                    .json()
                    .getAsJsonArray()
                    .get(0)
                    .getAsJsonObject()
                    .get("blockedBy")
                    .getAsString();

            Run.of(database, "writer", "y\n", "lock", "kill", pid).failed(6, "admin");
            assertThatThrownBy(() -> database.query("writer", "SELECT pecia.end_connection(?::int)", pid))
                    .hasMessageContaining("admin");
            assertThat(Run.of(database, "chief", "", "lock", "kill", pid).err())
                    .contains("holds \"nightly\"", "[y/N]", "Nothing was ended");
            assertThat(run.isAlive()).isTrue();
            assertThat(Run.of(database, "chief", "y\n", "lock", "kill", pid).out())
                    .contains("Ended");

            assertThat(run.exit()).isEqualTo(4);
            assertThat(run.err()).contains("was lost");
            await().until(() -> grandchild.info().command().isEmpty());
            assertThat(waiting.get().exit()).isZero();
        }
    }

    @Test
    void aStuckClientCannotStallAnUpgrade(TestDatabase database) throws Exception {
        TestDatabase old = database.asReleased(10);
        Connection stuck = old.connect("owner");
        stuck.setAutoCommit(false);
        PostgresLocks.lockTables(
                stuck, PostgresLocks.TableMode.SHARE, "pecia.section", "pecia.document", "pecia.member");
        Run.of(old, "owner", "", "init").failed(5, "init --force");
        assertThat(Schema.version(old.endpoint("owner"))).isEqualTo(10);
        assertThat(Run.of(old, "owner", "", "lock", "list", "--table", "section")
                        .out())
                .contains("owner  holds relation pecia.section  ShareLock");
        assertThat(Run.of(old, "owner", "", "init", "--force").out()).contains("Installed");
        assertThat(stuck.isValid(5)).isFalse();
    }
}

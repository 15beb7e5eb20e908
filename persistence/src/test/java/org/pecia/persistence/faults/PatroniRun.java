package org.pecia.persistence.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.locking.testing.PostgresServer;
import org.pecia.persistence.DatabaseUrl;
import org.pecia.persistence.Endpoint;
import org.pecia.persistence.PostgresWorkspace;
import org.pecia.persistence.Schema;
import org.pecia.persistence.Sql;
import org.postgresql.util.PSQLException;

/** Ten editors type on a cluster of three while its primary is killed and switched. The profile {@code cluster} runs it. */
@Timeout(900)
class PatroniRun {
    private static final int SAVES_BETWEEN = 400;

    private final List<PatroniNode> nodes = new ArrayList<>();
    private Team team;

    @Test
    void noAcknowledgedSaveIsLostAndTheEditorsCarryOn(@TempDir Path servers, @TempDir Path clients) throws Exception {
        startCluster(servers);
        try (Team editors = new Team(install(), Collections.nCopies(2, url("team")), clients)) {
            team = editors;
            team.start(new Random(Long.getLong("pecia.seed", 1)));
            everybodySaves();
            for (int round = 0; round < 2; round++) {
                PatroniNode killed = primary();
                killed.kill();
                report("kill", killed);
                killed.start();
                awaitHealth();

                PatroniNode leaving = primary();
                assertThat(leaving.control("switchover", "--force", "--leader", leaving.name, "--candidate", standby()))
                        .contains("Successfully switched over");
                report("switchover", leaving);
                awaitHealth();
            }
            team.settle();

            assertThat(team.checker.violations()).isEmpty();
            System.out.printf(
                    "Patroni: all %d acknowledged saves are there%n",
                    team.checker.journals().get("ack").size());
        } catch (Exception | AssertionError e) {
            for (PatroniNode node : nodes) {
                System.out.println(node.log());
            }
            throw e;
        }
    }

    @AfterEach
    void stop() throws IOException {
        for (PatroniNode node : nodes) {
            node.kill();
        }
    }

    private void startCluster(Path folder) throws Exception {
        for (String name : List.of("db1", "db2", "db3")) {
            nodes.add(new PatroniNode(name, folder));
        }
        for (PatroniNode node : nodes) {
            node.join(nodes);
            node.start();
        }
    }

    private Endpoint install() throws SQLException {
        awaitHealth();
        try (Connection connection = superuser().connect();
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE ROLE owner LOGIN CREATEROLE PASSWORD '" + PostgresServer.PASSWORD + "'");
            statement.execute("CREATE DATABASE team OWNER owner");
        }
        Endpoint owner = DatabaseUrl.parse(url("team"), "owner", PostgresServer.PASSWORD);
        Schema.install(owner);
        try (PostgresWorkspace workspace = new PostgresWorkspace(owner)) {
            workspace.leases().configure(Map.of("take-over", "anyone", "hand-over", "1s"));
        }
        return owner;
    }

    /** The pause is the longest time between two saves, by the server's clock. */
    private void report(String event, PatroniNode former) throws Exception {
        eventually(() -> !primary().equals(former));
        everybodySaves();
        System.out.printf(
                "Patroni: after a %s of %s, %s took over, and nobody could save for %s s%n",
                event, former.name, primary().name, team.checker.query("""
                        SELECT round(extract(epoch FROM pause), 1) FROM (
                            SELECT saved_at, saved_at - lag(saved_at) OVER (ORDER BY saved_at) AS pause FROM pecia.revision) saves
                        WHERE pause > '1 s' ORDER BY saved_at DESC LIMIT 1""").get(0));
    }

    /** Nobody tells them to. */
    private void everybodySaves() throws SQLException {
        String since = team.checker.query("SELECT now()").get(0);
        eventually(() -> team.checker
                .query(
                        "SELECT count(DISTINCT author) = ? AND count(*) > ? FROM pecia.revision WHERE saved_at > ?::timestamptz",
                        team.clients.size() * Team.ROBOTS_PER_PROCESS,
                        SAVES_BETWEEN,
                        since)
                .equals(List.of("t")));
    }

    private void awaitHealth() {
        eventually(() -> replicas("true").size() == 2
                && replicas("sync_state = 'sync'").size() == 1
                && primary().control("list").contains("Sync Standby"));
    }

    private String standby() throws SQLException {
        return replicas("sync_state = 'sync'").get(0);
    }

    private List<String> replicas(String condition) throws SQLException {
        return asSuperuser(
                "SELECT application_name FROM pg_stat_replication WHERE state = 'streaming' AND " + condition);
    }

    private PatroniNode primary() throws SQLException {
        String port = asSuperuser("SHOW port").get(0);
        return nodes.stream()
                .filter(node -> node.address.endsWith(":" + port))
                .findAny()
                .orElseThrow();
    }

    private List<String> asSuperuser(String query) throws SQLException {
        try (Connection connection = superuser().connect()) {
            return Sql.of(query).list(row -> row.getString(1)).on(connection);
        }
    }

    private Endpoint superuser() {
        return DatabaseUrl.parse(url("postgres"), PostgresServer.SUPERUSER, PostgresServer.PASSWORD);
    }

    private String url(String database) {
        return nodes.stream()
                .map(node -> node.address)
                .collect(Collectors.joining(",", "postgresql://", "/" + database + "?sslmode=require"));
    }

    private static void eventually(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(500))
                .ignoreException(PSQLException.class)
                .until(condition);
    }
}

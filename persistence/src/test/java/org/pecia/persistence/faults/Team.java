package org.pecia.persistence.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pecia.editing.PeciaException;
import org.pecia.editing.account.Member;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.library.Library;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.text.TextFile;
import org.pecia.persistence.Endpoint;
import org.pecia.persistence.PostgresWorkspace;
import org.pecia.persistence.TestDatabase;

/** Robots in several processes, the documents that they share, and the checker that watches them. */
final class Team implements AutoCloseable {
    static final int ROBOTS_PER_PROCESS = Integer.getInteger("pecia.editors", 20) / 4;

    final Checker checker;
    final List<Client> clients = new ArrayList<>();
    private final List<UUID> documents = new ArrayList<>();
    private final PostgresWorkspace admin;

    /** Each process connects to a URL of its own. */
    Team(Endpoint owner, List<String> urls, Path folder) throws IOException, SQLException {
        admin = new PostgresWorkspace(owner);
        checker = new Checker(owner, folder);
        checker.query(Checker.AUDIT);
        String text = IntStream.range(0, 9)
                .mapToObj(i -> (i % 3 == 0 ? "# " : "## ") + "Part " + i + "\n\n")
                .collect(Collectors.joining());
        for (int process = 0; process < urls.size(); process++) {
            documents.add(new Library(admin.store(), new MarkdownParser()).add("Shared " + process, TextFile.of(text)));
        }
        for (int process = 0; process < urls.size(); process++) {
            List<String> seats = new ArrayList<>();
            for (int robot = 0; robot < ROBOTS_PER_PROCESS; robot++) {
                String login = "editor" + (process * ROBOTS_PER_PROCESS + robot);
                admin.accounts().add(login, Member.Role.EDITOR, TestDatabase.PASSWORD, null);
                seats.add(login + ":" + documents.get((process + robot) % urls.size()));
            }
            clients.add(new Client(urls.get(process), folder, process, seats));
        }
    }

    void start(Random seeds) throws IOException {
        for (Client client : clients) {
            client.start(seeds.nextLong());
        }
    }

    long saves() throws SQLException {
        return Long.parseLong(
                checker.query("SELECT sum(revision) FROM pecia.document").get(0));
    }

    /** All come to one section and ask for it. They must end with the database's outline and badges, and leave nothing behind. */
    void settle() throws Exception {
        UUID meeting = documents.get(0);
        DocumentStore store = admin.store();
        for (Client client : clients) {
            client.order(
                    "gather " + meeting + " " + store.outline(meeting).ids().get(0));
        }
        await().atMost(Duration.ofSeconds(90))
                .ignoreException(PeciaException.class)
                .untilAsserted(() -> {
                    Presence presence = store.presence(meeting);
                    assertThat(presence.holds()).isNotEmpty();
                    for (Client client : clients) {
                        assertThat(client.ask("view")).isEqualTo(Checker.view(store.outline(meeting), presence));
                    }
                });
        for (Client client : clients) {
            assertThat(client.ask("close")).as("leaked threads").isEqualTo("closed []");
        }
        // The processes are still running, so what is gone has been closed.
        await().untilAsserted(() -> assertThat(
                        checker.query(
                                "SELECT 'connection of ' || usename FROM pg_stat_activity WHERE usename LIKE 'editor%' UNION ALL SELECT 'lock' FROM pg_locks WHERE locktype = 'advisory'"))
                .isEmpty());
        assertThat(documents)
                .allSatisfy(
                        document -> assertThat(store.presence(document).holds()).isEmpty());
        stop();
    }

    void stop() {
        clients.forEach(Client::close);
    }

    @Override
    public void close() {
        stop();
        admin.close();
    }
}

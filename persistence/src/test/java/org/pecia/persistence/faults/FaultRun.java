package org.pecia.persistence.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pecia.editing.PeciaException;
import org.pecia.editing.account.Member;
import org.pecia.editing.lease.Presence;
import org.pecia.persistence.TestCluster;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;

/** Lets robots edit while their processes, their networks and the server fail, until enough has happened or the time is up. */
final class FaultRun implements AutoCloseable {
    private static final int ROBOTS_PER_PROCESS = 5;
    private static final List<String> KINDS = List.of(
            "lost reply", "delay", "end backends", "clock skew", "cut", "black hole", "freeze", "kill", "server crash");
    /** Each kind's index, as often as it comes in a hundred faults. */
    private static final int[] WEIGHTED = IntStream.range(0, KINDS.size())
            .flatMap(kind -> IntStream.generate(() -> kind).limit(new int[] {28, 14, 28, 10, 7, 5, 5, 2, 1}[kind]))
            .toArray();

    private final TestCluster cluster = new TestCluster("max_connections = 150");
    final TestDatabase database = cluster.newDatabase();
    final Checker checker;
    final Map<String, Integer> faults = new TreeMap<>();
    private final List<Client> clients = new ArrayList<>();
    private final List<TestDocument> documents = new ArrayList<>();
    private final Queue<Map.Entry<Long, Callable<?>>> repairs = new PriorityQueue<>(Map.Entry.comparingByKey());
    private final Random random;

    FaultRun(long seed, int processes, Path folder) throws IOException, SQLException {
        random = new Random(seed);
        checker = new Checker(database, folder);
        database.as("chief")
                .leases()
                .configure(Map.of("heartbeat", "500ms", "timeout", "2s", "take-over", "anyone", "hand-over", "1s"));
        database.query("superuser", Checker.AUDIT);
        for (int process = 0; process < processes; process++) {
            documents.add(database.document(
                    "Shared " + process,
                    IntStream.range(0, 9)
                            .mapToObj(i -> (i % 3 == 0 ? "# " : "## ") + "Part " + i + "\n\n")
                            .collect(Collectors.joining())));
        }
        for (int process = 0; process < processes; process++) {
            List<String> seats = new ArrayList<>();
            for (int robot = 0; robot < ROBOTS_PER_PROCESS; robot++) {
                String login = "editor" + (process * ROBOTS_PER_PROCESS + robot);
                database.as("chief").accounts().add(login, Member.Role.EDITOR, TestDatabase.PASSWORD, null);
                seats.add(login + ":"
                        + documents.get((process + robot) % processes).id());
            }
            clients.add(new Client(database, folder, process, seats));
        }
    }

    long saves() throws SQLException {
        return Long.parseLong(database.query("owner", "SELECT sum(revision) FROM pecia.document")
                .get(0));
    }

    /** Faults are spread over the saves. The first are one of each kind. */
    void run(long saves, int wantedFaults, Duration most) throws Exception {
        for (Client client : clients) {
            client.start(random.nextLong());
        }
        long deadline = System.nanoTime() + most.toNanos();
        int made = 0;
        for (long done = 0;
                (done < saves * 1.02 || made < wantedFaults) && System.nanoTime() < deadline;
                done = saves()) {
            repair(System.nanoTime());
            if (made < wantedFaults && done > 30 + saves * made / wantedFaults) {
                faults.merge(
                        fault(
                                made < KINDS.size()
                                        ? KINDS.get(made)
                                        : KINDS.get(WEIGHTED[random.nextInt(WEIGHTED.length)])),
                        1,
                        Integer::sum);
                made++;
            }
            Thread.sleep(200);
        }
        repair(Long.MAX_VALUE);
    }

    private String fault(String kind) throws Exception {
        int index = random.nextInt(clients.size());
        Client client = clients.get(kind.equals("lost reply") ? index & ~1 : index);
        switch (kind) {
            case "lost reply" -> client.network.loseReplyTo("pecia.save");
            case "delay" -> client.network.delay(10 + random.nextInt(150));
            case "cut" -> client.network.cut();
            case "black hole" -> client.network.freeze();
            case "end backends" -> database.disconnect("editor" + random.nextInt(clients.size() * ROBOTS_PER_PROCESS));
            case "clock skew" -> client.skew(random.nextInt(2 * 86_400) - 86_400);
            case "freeze" -> client.signal("STOP");
            case "kill" -> {
                client.close();
                client.start(random.nextLong());
            }
            default -> {
                cluster.server().stop("immediate");
                cluster.server().start();
            }
        }
        // Some are over before the timeout, and some after.
        if (kind.matches("delay|cut|black hole|freeze")) {
            repairs.add(Map.entry(
                    System.nanoTime()
                            + TimeUnit.MILLISECONDS.toNanos(
                                    200 + random.nextInt(kind.matches("delay|cut") ? 800 : 3000)),
                    () -> {
                        if (kind.equals("freeze")) {
                            client.signal("CONT");
                        } else {
                            client.network.mend();
                        }
                        return true;
                    }));
        }
        return kind.equals("clock skew") && Client.FAKETIME.isEmpty()
                ? "clock skew (none: libfaketime is not installed)"
                : kind;
    }

    private void repair(long until) throws Exception {
        while (!repairs.isEmpty() && repairs.peek().getKey() <= until) {
            repairs.remove().getValue().call();
        }
    }

    /** All come to one section and ask for it. They must end with the database's outline and badges, and leave nothing behind. */
    void settle() throws Exception {
        TestDocument meeting = documents.get(0);
        for (Client client : clients) {
            client.order(
                    "gather " + meeting.id() + " " + meeting.outline().ids().get(0));
        }
        await().atMost(Duration.ofSeconds(90))
                .ignoreException(PeciaException.class)
                .untilAsserted(() -> {
                    Presence presence = database.as("chief").store().presence(meeting.id());
                    assertThat(presence.holds()).isNotEmpty();
                    for (Client client : clients) {
                        assertThat(client.ask("view")).isEqualTo(Checker.view(meeting.outline(), presence));
                    }
                });
        for (Client client : clients) {
            assertThat(client.ask("close")).as("leaked threads").isEqualTo("closed []");
        }
        // The processes are still running, so what is gone has been closed.
        await().untilAsserted(() -> assertThat(
                        database.query(
                                "superuser",
                                "SELECT 'connection of ' || usename FROM pg_stat_activity WHERE usename LIKE 'editor%' UNION ALL SELECT 'lock' FROM pg_locks WHERE locktype = 'advisory'"))
                .isEmpty());
        assertThat(documents)
                .allSatisfy(document -> assertThat(database.as("chief")
                                .store()
                                .presence(document.id())
                                .holds())
                        .isEmpty());
        stop();
    }

    void stop() {
        clients.forEach(Client::close);
    }

    @Override
    public void close() throws IOException {
        try (cluster;
                database) {
            stop();
        }
    }
}

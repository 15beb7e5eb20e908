package org.pecia.persistence.faults;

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
import java.util.stream.IntStream;
import org.pecia.persistence.Relay;
import org.pecia.persistence.TestCluster;
import org.pecia.persistence.TestDatabase;

/** Lets robots edit while their processes, their networks and the server fail, until enough has happened or the time is up. */
final class FaultRun implements AutoCloseable {
    private static final List<String> KINDS = List.of(
            "lost reply", "delay", "end backends", "clock skew", "cut", "black hole", "freeze", "kill", "server crash");
    /** Each kind's index, as often as it comes in a hundred faults. */
    private static final int[] WEIGHTED = IntStream.range(0, KINDS.size())
            .flatMap(kind -> IntStream.generate(() -> kind).limit(new int[] {28, 14, 28, 10, 7, 5, 5, 2, 1}[kind]))
            .toArray();

    private final TestCluster cluster = new TestCluster("max_connections = 150");
    final TestDatabase database = cluster.newDatabase();
    final Team team;
    final Map<String, Integer> faults = new TreeMap<>();
    private final List<Relay> networks = new ArrayList<>();
    private final Queue<Map.Entry<Long, Callable<?>>> repairs = new PriorityQueue<>(Map.Entry.comparingByKey());
    private final Random random;

    FaultRun(long seed, int processes, Path folder) throws IOException, SQLException {
        random = new Random(seed);
        database.as("chief")
                .leases()
                .configure(Map.of("heartbeat", "500ms", "timeout", "2s", "take-over", "anyone", "hand-over", "1s"));
        List<String> urls = new ArrayList<>();
        for (int process = 0; process < processes; process++) {
            networks.add(database.relay());
            // A statement that is never prepared by name always shows its text, by which the relay knows a save.
            urls.add(database.url(networks.get(process)) + "&socketTimeout=4&connectTimeout=2"
                    + (process % 2 == 0 ? "&prepareThreshold=0" : ""));
        }
        team = new Team(database.endpoint("owner"), urls, folder);
    }

    /** Takes the draft write away: the robots believe in their drafts, but none is where it would be looked for. */
    void sendDraftsTo(Path nowhere) {
        team.clients.forEach(client -> client.drafts = nowhere);
    }

    void cutNetworks() {
        networks.forEach(Relay::cut);
    }

    /** Faults are spread over the saves. The first are one of each kind. */
    void run(long saves, int wantedFaults, Duration most) throws Exception {
        team.start(random);
        long deadline = System.nanoTime() + most.toNanos();
        int made = 0;
        for (long done = 0;
                (done < saves * 1.02 || made < wantedFaults) && System.nanoTime() < deadline;
                done = team.saves()) {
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
        int index = random.nextInt(networks.size()) & (kind.equals("lost reply") ? ~1 : ~0);
        Client client = team.clients.get(index);
        Relay network = networks.get(index);
        switch (kind) {
            case "lost reply" -> network.loseReplyTo("pecia.save");
            case "delay" -> network.delay(10 + random.nextInt(150));
            case "cut" -> network.cut();
            case "black hole" -> network.freeze();
            case "end backends" ->
                database.disconnect("editor" + random.nextInt(networks.size() * Team.ROBOTS_PER_PROCESS));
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
                            network.mend();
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

    @Override
    public void close() throws IOException {
        try (cluster;
                database) {
            team.close();
        }
    }
}

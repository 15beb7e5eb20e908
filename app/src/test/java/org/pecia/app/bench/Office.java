package org.pecia.app.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.pecia.editing.event.Event;
import org.pecia.editing.event.Notice;
import org.pecia.editing.files.Digests;
import org.pecia.persistence.Endpoint;
import org.pecia.persistence.PostgresWorkspace;

/** Teams of windows in this JVM. Each team has a typist, and readers at random places in the typist's sections. */
final class Office {
    static final int TEAM = 5;
    static final int JOINING_SECONDS = 30;

    /** @param texts for each document, the digests of what its windows show */
    record Report(List<UUID> sessions, List<String> notices, int keys, Map<UUID, Set<String>> texts) {}

    private final Endpoint endpoint;
    private final Path home;
    private final BiConsumer<Seat, Event> events;
    private final List<PostgresWorkspace> workspaces = new ArrayList<>();
    private final Map<Seat, UUID> seats = new LinkedHashMap<>();
    private final Map<Seat, List<UUID>> typists = new LinkedHashMap<>();
    private final List<String> notices = new CopyOnWriteArrayList<>();
    private final Random random = new Random(1);

    Office(Endpoint endpoint, Path home, BiConsumer<Seat, Event> events) {
        this.endpoint = endpoint;
        this.home = home;
        this.events = events;
    }

    static String digest(String text) {
        return Digests.md5(text.getBytes(UTF_8));
    }

    void seatTeam(UUID document, List<UUID> sections) {
        List<Seat> team = new ArrayList<>();
        for (int i = 0; i < TEAM; i++) {
            PostgresWorkspace workspace = new PostgresWorkspace(endpoint);
            workspaces.add(workspace);
            Seat seat = new Seat(workspace, home.resolve("window" + seats.size()), this::heard);
            seat.open(document, sections.get(random.nextInt(sections.size())));
            seats.put(seat, document);
            team.add(seat);
        }
        typists.put(team.get(0), sections);
        await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(20))
                .until(() -> team.stream().allMatch(Seat::isReady));
    }

    /** They join in over a while, in which Java compiles their code and the server plans their statements. */
    void startTyping() {
        typists.forEach((seat, sections) ->
                seat.startTyping(sections, random.nextInt(1000), random.nextInt(JOINING_SECONDS * 1000)));
    }

    void stopTyping() {
        typists.keySet().forEach(Seat::stopTyping);
    }

    Report report() {
        return new Report(
                seats.keySet().stream()
                        .map(seat -> seat.workspace.connection().sessionId())
                        .toList(),
                List.copyOf(notices),
                typists.keySet().stream().mapToInt(Seat::keys).sum(),
                seats.keySet().stream()
                        .collect(Collectors.groupingBy(
                                seats::get, Collectors.mapping(seat -> digest(seat.text()), Collectors.toSet()))));
    }

    void close() {
        seats.keySet().stream().map(Seat::close).toList().forEach(CompletableFuture::join);
        workspaces.forEach(PostgresWorkspace::close);
    }

    private void heard(Seat seat, Event event) {
        if (event instanceof Notice notice) {
            notices.add(notice.toString());
        }
        events.accept(seat, event);
    }
}

package org.pecia.persistence.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.pecia.editing.Threads;
import org.pecia.editing.open.Place;
import org.pecia.persistence.DatabaseUrl;
import org.pecia.persistence.PostgresWorkspace;
import org.pecia.persistence.TestDatabase;

/** A process of several robots. It takes orders on its standard input, and ends when that does. */
public final class Editors {
    private static final long PAUSE_MILLIS = 12;

    private Editors() {}

    /** Takes the URL, its folder, a name, a seed, and for each robot "login:document". */
    public static void main(String[] arguments) throws Exception {
        Path home = Path.of(arguments[1]);
        Journal journal = new Journal(home.resolve(arguments[2] + ".journal"));
        Thread.setDefaultUncaughtExceptionHandler(
                (thread, e) -> journal.note("fault", thread.getName(), e, Arrays.toString(e.getStackTrace())));
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        ExecutorService owner = Executors.newSingleThreadExecutor(Threads.named("owner"));
        Map<Robot, UUID> robots = new LinkedHashMap<>();
        List<PostgresWorkspace> workspaces = new ArrayList<>();
        for (int i = 4; i < arguments.length; i++) {
            String[] seat = arguments[i].split(":", -1);
            workspaces.add(new PostgresWorkspace(DatabaseUrl.parse(arguments[0], seat[0], TestDatabase.PASSWORD)));
            Robot robot = new Robot(
                    "e" + arguments[2] + "r" + i,
                    Long.parseLong(arguments[3]) + i,
                    journal.recording(workspaces.get(i - 4)),
                    home,
                    journal,
                    owner);
            robots.put(robot, UUID.fromString(seat[1]));
            owner.execute(() -> robot.core.start(UUID.fromString(seat[1]), Place.START));
        }
        ScheduledExecutorService clock = Threads.serial("clock");
        ScheduledExecutorService late = Threads.serial("late");
        var unused = clock.scheduleWithFixedDelay(
                () -> CompletableFuture.runAsync(() -> robots.keySet().forEach(Robot::act), owner)
                        .exceptionally(e -> {
                            journal.note(
                                    "fault", e, Arrays.toString(e.getCause().getStackTrace()));
                            return null;
                        })
                        .join(),
                0,
                PAUSE_MILLIS,
                TimeUnit.MILLISECONDS);
        robots.entrySet().stream().findFirst().ifPresent(first -> {
            var unusedToo = late.scheduleWithFixedDelay(
                    () -> first.getKey().saveLate(first.getValue()), 1, 3, TimeUnit.SECONDS);
        });
        BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String order = orders.readLine(); order != null; order = orders.readLine()) {
            List.of(clock, late).forEach(ExecutorService::shutdown);
            late.awaitTermination(1, TimeUnit.MINUTES);
            String[] words = order.split(" ", -1);
            switch (words[0]) {
                case "gather" ->
                    owner.execute(() -> robots.keySet()
                            .forEach(robot -> robot.core.open(
                                    UUID.fromString(words[1]),
                                    Place.body(UUID.fromString(words[2])),
                                    () -> robot.core
                                            .document()
                                            .orElseThrow()
                                            .edits()
                                            .hold(List.of(UUID.fromString(words[2]))))));
                case "view" ->
                    System.out.println(CompletableFuture.supplyAsync(
                                    () -> robots.keySet().stream()
                                            .map(Robot::view)
                                            .distinct()
                                            .collect(Collectors.joining(" ")),
                                    owner)
                            .join());
                default -> {
                    CountDownLatch closed = new CountDownLatch(robots.size());
                    owner.execute(() -> robots.keySet().forEach(robot -> robot.core.close(closed::countDown)));
                    closed.await();
                    workspaces.forEach(PostgresWorkspace::close);
                    System.out.println("closed " + leakedThreads(before));
                }
            }
        }
    }

    /** The JDK and the driver keep threads of their own for a while, and an idle parser's end after a minute. */
    private static List<String> leakedThreads(Set<Thread> before) throws InterruptedException {
        List<String> leaked = List.of();
        for (int tries = 0; tries < 200; tries++) {
            leaked = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> !before.contains(thread))
                    .map(Thread::getName)
                    .filter(name -> !name.matches(
                            "owner|markdown|Cleaner.*|CompletableFuture.*|ForkJoinPool.*|PostgreSQL-JDBC.*"))
                    .toList();
            if (leaked.isEmpty()) {
                break;
            }
            Thread.sleep(100);
        }
        return leaked;
    }
}

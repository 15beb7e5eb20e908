package org.pecia.persistence.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** docs/reliability.md describes the run, and has the command for its long form. The seed fixes what is tried, though not the timing. */
class FaultRunTest {
    private static final long SEED = Long.getLong("pecia.seed", 6);
    private static final long SAVES = Long.getLong("pecia.saves", 600);
    private static final int FAULTS = Integer.getInteger("pecia.faults", 12);

    @Test
    @Timeout(value = 2, unit = TimeUnit.HOURS)
    void editorsLoseNothingWhileEverythingFails(@TempDir Path folder) throws Exception {
        try (FaultRun run = new FaultRun(SEED, 4, folder)) {
            long began = System.nanoTime();
            run.run(SAVES, FAULTS, Duration.ofSeconds(120 + SAVES / 20));
            run.team.settle();
            Map<String, List<String[]>> journals = run.team.checker.journals();
            System.out.printf(
                    "Fault run, seed %d, %d s: %d acknowledged saves, %d more found after a lost reply, %d words in drafts, %s, faults %s%n",
                    SEED,
                    TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - began),
                    journals.get("ack").size(),
                    journals.getOrDefault("found", List.of()).stream()
                            .map(line -> line[1])
                            .filter(Predicate.not(journals.get("ack").stream()
                                    .map(line -> line[1])
                                    .collect(Collectors.toSet())::contains))
                            .distinct()
                            .count(),
                    journals.get("kept").stream()
                            .mapToInt(line -> line.length - 1)
                            .sum(),
                    journals.get("did").stream()
                            .collect(Collectors.groupingBy(line -> line[1], TreeMap::new, Collectors.counting())),
                    run.faults);
            assertThat(run.team.checker.violations()).isEmpty();
            assertThat(run.team.saves()).isGreaterThan(SAVES);
            assertThat(run.faults.values().stream().mapToInt(count -> count).sum())
                    .isEqualTo(FAULTS);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "stale token; token = p_token(?=[)]| AND); token > 0; l.token = p_token; true",
                "stale base; IF p_base IS DISTINCT; IF false AND p_base IS DISTINCT; s.revision = p_base AND md5.old.body. = p_base_md5; true"
            })
    void theCheckerFailsWhenTheDatabaseLacksACheck(
            String violation,
            String check,
            String without,
            String quickCheck,
            String quickWithout,
            @TempDir Path folder)
            throws Exception {
        try (FaultRun run = new FaultRun(SEED, 1, folder)) {
            remove(run, "pecia.save", check, without);
            remove(run, "pecia.save_words", quickCheck, quickWithout);
            run.run(0, 0, Duration.ZERO);
            await().atMost(Duration.ofSeconds(90))
                    .until(() -> !run.database
                                    .query(
                                            "owner",
                                            "SELECT 1 FROM pecia.section_text WHERE body LIKE ?",
                                            "%e" + violation.replace(" ", "") + "%")
                                    .isEmpty()
                            && run.team.checker.journals().containsKey("kept"));
            run.team.stop();
            assertThat(run.team.checker.violations()).anyMatch(found -> found.startsWith(violation));
        }
    }

    @Test
    void theCheckerFailsWhenDraftsAreNotKept(@TempDir Path folder, @TempDir Path nowhere) throws Exception {
        try (FaultRun run = new FaultRun(SEED, 1, folder)) {
            run.sendDraftsTo(nowhere);
            run.run(50, 0, Duration.ofSeconds(90));
            run.cutNetworks();
            int kept = run.team.checker.journals().get("kept").size();
            await().atMost(Duration.ofSeconds(90))
                    .until(() -> run.team.checker.journals().get("kept").size() > kept + 10);
            run.team.stop();
            assertThat(run.team.checker.violations()).anyMatch(found -> found.startsWith("lost word"));
        }
    }

    private static void remove(FaultRun run, String function, String check, String without) throws SQLException {
        String source = run.database
                .query("owner", "SELECT pg_get_functiondef(?::regproc)", function)
                .get(0);
        assertThat(source).containsPattern(check);
        try (Statement statement = run.database.connect("owner").createStatement()) {
            statement.execute(source.replaceAll(check, without));
        }
    }
}

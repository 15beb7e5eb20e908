package org.pecia.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.app.cli.Main;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestServer;
import org.pecia.ui.Preferences;

/** Real processes on a computer that fails them. */
class LocalFaultsTest {
    @TempDir
    Path folder;

    private Child pecia(Path home, String... arguments) throws IOException {
        return new Child(Main.class, Files.createDirectories(home), Map.of(), arguments);
    }

    /** Kills the command as soon as the server shows that it is in the middle of something. */
    private void killDuring(Path home, String sign, String... arguments) throws IOException {
        try (Child doomed = pecia(home, arguments)) {
            await().atMost(Child.PATIENCE)
                    .pollInterval(Duration.ofMillis(5))
                    .ignoreExceptions()
                    .until(() -> !doomed.isAlive()
                            || (sign.startsWith("base/")
                                    ? Arrays.stream(home.resolve("server")
                                                    .toFile()
                                                    .listFiles())
                                            .anyMatch(data -> new File(data, sign).exists())
                                    : ProcessHandle.of(Long.parseLong(
                                                    Files.readAllLines(home.resolve("server/data/postmaster.pid"))
                                                            .get(0)))
                                            .orElseThrow()
                                            .children()
                                            .anyMatch(
                                                    backend -> titleOf(backend).matches(sign))));
            assertThat(doomed.isAlive())
                    .as("killed during %s: %s", sign, doomed.err())
                    .isTrue();
        }
    }

    private static String titleOf(ProcessHandle process) {
        try {
            return Files.readString(Path.of("/proc/" + process.pid() + "/cmdline"))
                    .replace('\0', ' ')
                    .strip();
        } catch (IOException e) {
            return "";
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aKillDuringTheFirstStartAMigrationOrAnImportLeavesAHomeThatWorks() throws Exception {
        Path home = folder.resolve("my home");
        String file = Samples.write(
                        folder.resolve("long.md"),
                        IntStream.range(0, 8000)
                                .mapToObj(i -> "# Part " + i + "\n")
                                .collect(Collectors.joining()))
                .toString();
        killDuring(home, "base/1", "list");
        killDuring(home, ".* pecia_owner pecia .*(idle in transaction|CREATE FUNCTION)", "list");
        Map<String, String> same = Map.of("PECIA_HOME", home.toString());
        killDuring(home, ".* " + System.getProperty("user.name") + " pecia .*SELECT", "import", file);
        assertThat(Run.of(same, "", "list").out()).isEmpty();
        assertThat(Run.of(same, "", "import", file).out()).contains("8000 sections");

        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Run.of(same, "", "serve", "--port", String.valueOf(taken.getLocalPort()))
                    .failed(2, "Cannot listen", "--port");
        }
        assertThat(home.resolve("server/data/postmaster.pid")).doesNotExist();
    }

    @Test
    void aHomeThatCannotBeWrittenIsNamed() throws IOException {
        Map<String, String> blocked = Map.of(
                "PECIA_HOME",
                Samples.write(folder.resolve("file"), "").resolve("home").toString());
        Run.of(blocked, "", "list").failed(5, "Cannot run the embedded database in " + folder);
        Run.of(blocked, "", "doctor").failed(2, "Cannot keep drafts");
    }

    @ParameterizedTest
    @ValueSource(strings = {"theme=da", "\0\0\0\0", "zoom=\\u12", "zoom=-5\nwindow.x=1e9\ntheme"})
    void tornSettingsGiveTheDefaultsAndAreWrittenAgain(String torn) throws IOException {
        Path file = Samples.write(folder.resolve("settings.properties"), torn);
        try (Settings settings = new Settings(file)) {
            Preferences preferences = new Preferences(settings);
            assertThat(preferences.dark.get()).isFalse();
            assertThat(preferences.zoom.get()).isBetween(60, 100);
            preferences.dark.set(true);
        }
        assertThat(new Settings(file).get("theme")).contains("dark");
    }

    @Test
    @ExtendWith(TestServer.class)
    void pastALimitTheRefusalIsClearWithASmallHeap(TestDatabase database) throws Exception {
        Map<String, String> small = new HashMap<>(Run.environment(database, "writer"));
        small.put("JDK_JAVA_OPTIONS", "-Xmx512m");
        Map<String, String> texts = Map.of(
                "larger than 50 MB",
                "x".repeat((50 << 20) + 1),
                "larger than 5 MB",
                "# A\n" + "some words\n\n".repeat(3_000_000),
                "50,000 sections",
                "# A\n".repeat(2_000_000),
                "more than 200",
                "> ".repeat(100_000));
        for (Map.Entry<String, String> text : texts.entrySet()) {
            try (Child refused = new Child(
                    Main.class,
                    folder,
                    small,
                    "import",
                    Samples.write(folder.resolve("big.md"), text.getValue()).toString())) {
                assertThat(refused.exit()).isEqualTo(2);
                assertThat(refused.err()).contains(text.getKey());
            }
        }
    }
}

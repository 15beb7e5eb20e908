package org.pecia.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.app.cli.Main;
import org.pecia.locking.testing.JavaCommand;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestServer;

/** A real process on a real terminal, which util-linux's {@code script} provides and records. */
@EnabledOnOs(OS.LINUX)
@ExtendWith(TestServer.class)
class PasswordPromptTest {
    private static final Path SCRIPT = Path.of("/usr/bin/script");
    private static final String TYPED = "nobody sees these words";

    @Test
    void aPasswordThatIsTypedDoesNotShow(TestDatabase database, @TempDir Path home) throws Exception {
        assumeTrue(Files.isExecutable(SCRIPT));
        Path screen = home.resolve("screen");
        String login = "typist";
        ProcessBuilder builder = onATerminal("user", "add", login, "--password-stdin")
                .redirectErrorStream(true)
                .redirectOutput(screen.toFile());
        builder.environment().putAll(Run.environment(database, "chief"));
        builder.environment().put("PECIA_HOME", home.toString());
        Process process = builder.start();
        try (Writer keys = process.outputWriter(UTF_8)) {
            answer("New password: ", screen, keys);
            answer("The same again: ", screen, keys);
            assertThat(process.waitFor()).as(Files.readString(screen)).isZero();
        } finally {
            process.destroyForcibly();
        }

        assertThat(Files.readString(screen)).doesNotContain(TYPED);
        Map<String, String> newcomer = new HashMap<>(Run.environment(database, login));
        newcomer.put("PECIA_PASSWORD", TYPED);
        assertThat(Run.of(newcomer, "", "user", "list").out()).contains(login);
    }

    private static ProcessBuilder onATerminal(String... arguments) {
        String command = JavaCommand.of(Main.class, List.of(), List.of(arguments)).command().stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
        return new ProcessBuilder(SCRIPT.toString(), "-qec", command, "/dev/null");
    }

    private static void answer(String question, Path screen, Writer keys) throws IOException {
        await().atMost(Child.PATIENCE).until(() -> Files.readString(screen).contains(question));
        keys.write(TYPED + "\n");
        keys.flush();
    }
}

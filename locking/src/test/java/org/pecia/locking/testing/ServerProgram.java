package org.pecia.locking.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** A server that the machine may lack. */
record ServerProgram(Path path) {
    /**
     * Looks where the property says, else on the PATH and in /usr/sbin. Without the program the test is skipped, unless the
     * property is set, to a path or to {@code required}.
     */
    static ServerProgram find(String name, String property, Predicate<Path> fits) {
        String given = System.getProperty(property);
        Stream<Path> places = given != null && !given.equals("required")
                ? Stream.of(Path.of(given).resolve(name), Path.of(given))
                : Stream.of((System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name));
        return places.filter(path -> Files.isRegularFile(path) && Files.isExecutable(path) && fits.test(path))
                .findFirst()
                .map(ServerProgram::new)
                .orElseGet(() -> {
                    assertThat(given)
                            .as("%s was not found, though %s is set", name, property)
                            .isNull();
                    System.out.println(name + " is not installed, so its locks are not tested.");
                    return Assumptions.abort(name + " is not installed");
                });
    }

    /** Runs it to its end, and returns what it printed. */
    String run(List<String> arguments, String input) {
        try {
            Process process = builder(arguments).start();
            try (Writer writer = process.outputWriter(UTF_8)) {
                writer.write(input);
            }
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.onExit().join().exitValue()).as(output).isZero();
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns once its log holds {@code ready}. */
    Process start(List<String> arguments, Path log, String ready) throws IOException {
        Process process = builder(arguments).redirectOutput(log.toFile()).start();
        try {
            await().pollInterval(Duration.ofMillis(20))
                    .atMost(Duration.ofSeconds(90))
                    .failFast(() -> assertThat(process.isAlive())
                            .as(Files.readString(log))
                            .isTrue())
                    .until(() -> Files.readString(log).contains(ready));
            return process;
        } catch (RuntimeException | AssertionError e) {
            process.destroyForcibly();
            throw e;
        }
    }

    private ProcessBuilder builder(List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(path.toString()));
        command.addAll(arguments);
        return new ProcessBuilder(command).redirectErrorStream(true);
    }
}

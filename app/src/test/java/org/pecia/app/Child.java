package org.pecia.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.pecia.app.cli.Main;
import org.pecia.locking.testing.JavaCommand;

/** A real process of Pecia, in an ASCII locale and without a display. */
public final class Child implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofSeconds(90);

    private final Process process;
    private final Path out;
    private final Path err;

    public Child(Class<?> main, Path home, Map<String, String> environment, String... arguments) throws IOException {
        List<String> options = new ArrayList<>(
                List.of("-Dpecia.binaries=" + System.getProperty("pecia.binaries"), "-Djava.io.tmpdir=" + home));
        if (!main.equals(Main.class)) {
            options.addAll(List.of("-Dglass.platform=Monocle", "-Dmonocle.platform=Headless", "-Dprism.order=sw"));
        }
        out = Files.createTempFile(home, "child", ".out");
        err = Files.createTempFile(home, "child", ".err");
        ProcessBuilder builder = JavaCommand.of(main, options, List.of(arguments))
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("PECIA_.*|DISPLAY|.*JAVA.*_OPTIONS"));
        builder.environment().put("LC_ALL", "C");
        builder.environment().putAll(environment);
        builder.environment().put("PECIA_HOME", home.toString());
        process = builder.start();
    }

    public String out() throws IOException {
        return Files.readString(out);
    }

    public String err() throws IOException {
        return Files.readString(err);
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    public Child awaitLine(String line) {
        await().atMost(PATIENCE)
                .failFast(() ->
                        assertThat(isAlive() || out().contains(line)).as(err()).isTrue())
                .until(() -> out().lines().anyMatch(line::equals));
        return this;
    }

    public void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    public int exit() throws InterruptedException {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as("the process ends")
                .isTrue();
        return process.exitValue();
    }

    /** Kills it, as a crash would. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}

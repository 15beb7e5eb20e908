package org.pecia.persistence.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pecia.editing.files.PrivateFiles;
import org.pecia.locking.testing.JavaCommand;

/** One process of editors as the run sees it: its clock and its life. */
final class Client implements AutoCloseable {
    /** With it, a process reads its clock's offset from a file. */
    static final Optional<Path> FAKETIME = Stream.of("x86_64", "aarch64")
            .map(machine -> Path.of("/usr/lib/" + machine + "-linux-gnu/faketime/libfaketimeMT.so.1"))
            .filter(Files::exists)
            .findAny();

    Path drafts;
    private final String url;
    private final Path home;
    private final int number;
    private final List<String> seats;
    private int lives;
    private Process process;
    private BufferedReader answers;

    Client(String url, Path folder, int number, List<String> seats) throws IOException {
        this.url = url;
        this.home = Files.createDirectories(folder.resolve("client" + number));
        this.drafts = home.resolve("drafts");
        this.number = number;
        this.seats = seats;
        skew(0);
    }

    void start(long seed) throws IOException {
        List<String> arguments =
                new ArrayList<>(List.of(url, home.toString(), number + "l" + lives++, String.valueOf(seed)));
        arguments.addAll(seats);
        ProcessBuilder builder = JavaCommand.of(
                        Editors.class, List.of("-Xmx256m", "-Dpecia.drafts=" + drafts), arguments)
                .redirectError(
                        ProcessBuilder.Redirect.appendTo(home.resolve("errors").toFile()));
        FAKETIME.ifPresent(library -> builder.environment()
                .putAll(Map.of(
                        "LD_PRELOAD",
                        library.toString(),
                        "FAKETIME_TIMESTAMP_FILE",
                        home.resolve("clock").toString(),
                        "FAKETIME_CACHE_DURATION",
                        "1",
                        "FAKETIME_DONT_FAKE_MONOTONIC",
                        "1",
                        "FAKETIME_FORCE_MONOTONIC_FIX",
                        "0",
                        "FAKETIME_DISABLE_SHM",
                        "1",
                        "NO_FAKE_STAT",
                        "1")));
        process = builder.start();
        answers = process.inputReader(UTF_8);
    }

    void skew(long seconds) throws IOException {
        PrivateFiles.write(home.resolve("clock"), (seconds < 0 ? "" : "+") + seconds + "\n");
    }

    void signal(String name) throws IOException {
        new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                .start()
                .onExit()
                .join();
    }

    void order(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
    }

    String ask(String line) throws IOException {
        order(line);
        return answers.readLine();
    }

    /** Kills it. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}

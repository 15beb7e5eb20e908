package org.pecia.app.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.pecia.locking.testing.JavaCommand;
import org.pecia.persistence.DatabaseUrl;
import org.pecia.persistence.TestDatabase;

/**
 * An {@link Office} in a process of its own. A JVM with thousands of threads on a busy machine stands still for seconds when it
 * collects its garbage, which no desktop does, so the windows that are timed must not be in it.
 */
final class OtherOffice implements AutoCloseable {
    private static final List<String> OPTIONS = List.of(
            "-Xms3g",
            "-Xmn2g",
            "-XX:MaxTenuringThreshold=1",
            "-XX:+UseTransparentHugePages",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:GuaranteedSafepointInterval=0");

    private final Process process;
    private final Writer orders;
    private final BufferedReader answers;

    OtherOffice(String url, Path home) throws IOException {
        ProcessBuilder builder = JavaCommand.of(OtherOffice.class, OPTIONS, List.of(url, home.toString()));
        builder.command().addAll(0, Shares.LARGE);
        process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        orders = process.outputWriter(UTF_8);
        answers = process.inputReader(UTF_8);
    }

    /** Takes the URL and a folder. It answers each line of its standard input with one line, and ends when that input does. */
    public static void main(String[] arguments) throws IOException {
        Office office = new Office(
                DatabaseUrl.parse(arguments[0], "writer", TestDatabase.PASSWORD),
                Path.of(arguments[1]),
                (seat, event) -> {});
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            String[] words = line.split(" ", -1);
            List<UUID> ids = Arrays.stream(words).skip(1).map(UUID::fromString).toList();
            switch (words[0]) {
                case "seat" -> office.seatTeam(ids.get(0), ids.subList(1, ids.size()));
                case "start" -> office.startTyping();
                case "stop" -> office.stopTyping();
                default -> System.out.print(new Gson().toJson(office.report()));
            }
            System.out.println();
        }
        System.exit(0);
    }

    void seatTeam(UUID document, List<UUID> sections) throws IOException {
        ask(sections.stream().map(UUID::toString).collect(Collectors.joining(" ", "seat " + document + " ", "")));
    }

    void startTyping() throws IOException {
        ask("start");
    }

    void stopTyping() throws IOException {
        ask("stop");
    }

    Office.Report report() throws IOException {
        return new Gson().fromJson(ask("report"), Office.Report.class);
    }

    Duration cpu() {
        return Backends.cpu(process.toHandle());
    }

    private String ask(String order) throws IOException {
        orders.write(order + "\n");
        orders.flush();
        return requireNonNull(answers.readLine(), "The other office has ended.");
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}

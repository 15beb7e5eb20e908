package org.pecia.editing.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Threads;

/** Runs the installed git, with the user's own settings and credentials. No shell sees its arguments. Blocks. */
record Git(Path directory, Map<String, String> variables, Runnable checkCancelled) {
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final Pattern PASSWORD = Pattern.compile("(?<=://)[^/@\\s]+@");

    @SuppressWarnings("ArrayRecordComponent") // Results are never compared.
    record Result(int exit, byte[] bytes, String complaint) {
        boolean isDone() {
            return exit == 0;
        }

        String text() {
            return new String(bytes, UTF_8);
        }

        /** What a command with -z prints. */
        List<String> fields() {
            return bytes.length == 0 ? List.of() : List.of(text().split("\0"));
        }
    }

    Git with(Map<String, String> more) {
        Map<String, String> all = new HashMap<>(variables);
        all.putAll(more);
        return new Git(directory, all, checkCancelled);
    }

    /** Its first line, unless it fails. */
    Optional<String> ask(String... arguments) {
        return Optional.of(attempt(new byte[0], arguments))
                .filter(Result::isDone)
                .map(result -> result.text().lines().findFirst().orElse(""));
    }

    Result run(String... arguments) {
        return feed(new byte[0], arguments);
    }

    Result feed(byte[] input, String... arguments) {
        Result result = attempt(input, arguments);
        if (!result.isDone()) {
            throw PeciaException.badInput(
                    "git " + arguments[0] + " failed in " + directory + ": " + result.complaint());
        }
        return result;
    }

    /** For a command with -z and --stdin. */
    Result feed(Collection<String> fields, String... arguments) {
        return feed(
                fields.stream()
                        .map(field -> field + "\0")
                        .collect(Collectors.joining())
                        .getBytes(UTF_8),
                arguments);
    }

    Result attempt(byte[] input, String... arguments) {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .directory(directory.toFile());
        Map<String, String> environment = builder.environment();
        // A hook that runs Pecia has these set for its own repository.
        environment.keySet().removeAll(List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX"));
        environment.keySet().remove("PECIA_PASSWORD");
        environment.putAll(Map.of(
                "GIT_TERMINAL_PROMPT",
                "0",
                "GIT_LITERAL_PATHSPECS",
                "1",
                "GIT_OPTIONAL_LOCKS",
                "0",
                "LC_MESSAGES",
                "C",
                "LANGUAGE",
                "C"));
        environment.putAll(variables);
        Process process;
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new PeciaException(
                    PeciaException.Kind.BAD_INPUT, "git cannot be run. Install it, or sync without git.", e);
        }
        try {
            CompletableFuture<byte[]> out = inThread(process.getInputStream()::readAllBytes);
            CompletableFuture<byte[]> err = inThread(process.getErrorStream()::readAllBytes);
            var unused = inThread(() -> {
                try (OutputStream in = process.getOutputStream()) {
                    in.write(input);
                }
                return input;
            });
            for (long waited = 0; !process.waitFor(100, TimeUnit.MILLISECONDS); waited += 100) {
                checkCancelled.run();
                if (waited > PATIENCE.toMillis()) {
                    return new Result(-1, new byte[0], "It did not end within five minutes.");
                }
            }
            // An ssh that git has started may keep the stream open.
            return new Result(
                    process.exitValue(),
                    out.join(),
                    process.exitValue() == 0
                            ? ""
                            : complaint(err.completeOnTimeout(new byte[0], 2, TimeUnit.SECONDS)
                                    .join()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            if (process.isAlive()) {
                process.descendants().forEach(ProcessHandle::destroy);
                process.destroy();
            }
        }
    }

    private static String complaint(byte[] printed) {
        return PASSWORD.matcher(new String(printed, UTF_8)
                        .lines()
                        .map(String::strip)
                        .filter(line -> !line.isEmpty() && !line.startsWith("hint:"))
                        .limit(6)
                        .collect(Collectors.joining(" ")))
                .replaceAll("");
    }

    private static CompletableFuture<byte[]> inThread(Callable<byte[]> work) {
        CompletableFuture<byte[]> result = new CompletableFuture<>();
        Threads.named("git")
                .newThread(() -> {
                    try {
                        result.complete(work.call());
                    } catch (Exception e) {
                        // The process has ended, and its exit code says why.
                        result.complete(new byte[0]);
                    }
                })
                .start();
        return result;
    }
}

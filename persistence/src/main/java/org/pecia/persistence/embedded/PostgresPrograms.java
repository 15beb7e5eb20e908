package org.pecia.persistence.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.editing.system.OperatingSystem.Trait;

/** Runs PostgreSQL's programs in the server's folder, never as root and never in the user's locale. */
final class PostgresPrograms {
    private static final int NOBODY = 65534;
    private static final int ANSWER_SECONDS = 20;
    private static final long POLL_NANOS = 3_000_000;

    /** Windows' STATUS_DLL_NOT_FOUND and STATUS_ENTRYPOINT_NOT_FOUND. */
    private static final List<Integer> MISSING_LIBRARY = List.of(0xC0000135, 0xC0000139);

    private final Path folder;
    private final OperatingSystem system;
    private final AsciiFolder ascii;

    PostgresPrograms(Path folder, OperatingSystem system) {
        this.folder = folder;
        this.system = system;
        this.ascii = new AsciiFolder(folder, AsciiFolder.DRIVES, this::runOfWindows);
    }

    /** Runs one of the programs in {@code bin} on a data folder, which lies in the server's. */
    void run(Path bin, String program, String data, String... arguments) throws IOException {
        runUntil(() -> false, bin, program, data, arguments);
    }

    /** The same, but it ends the program as soon as its work is done. {@code pg_ctl} looks only ten times a second whether it is. */
    void runUntil(BooleanSupplier done, Path bin, String program, String data, String... arguments) throws IOException {
        Path seen = system.has(Trait.CODE_PAGES) ? ascii.find() : folder;
        List<String> command = new ArrayList<>(withoutRoot());
        command.add((bin.startsWith(folder) ? seen.resolve(folder.relativize(bin)) : bin)
                .resolve(program)
                .toString());
        command.addAll(List.of(arguments));
        command.addAll(
                List.of("-D", seen.equals(folder) ? data : seen.resolve(data).toString()));
        int exit = execute(command, seen, done);
        if (exit != 0) {
            throw new IOException(failure(program, exit, lastLines(output())));
        }
    }

    /** After the server has stopped. */
    void release() throws IOException {
        if (system.has(Trait.CODE_PAGES)) {
            ascii.release();
        }
    }

    /** A program that Windows cannot load prints nothing, so its exit code is all that there is. */
    static String failure(String program, int exit, String printed) {
        return program + " failed with exit code " + (exit < 0 ? "0x%08X".formatted(exit) : exit)
                + (MISSING_LIBRARY.contains(exit)
                        ? ". Microsoft's Visual C++ runtime is missing or too old. Install the latest"
                                + " \"Visual C++ Redistributable\" for x64, and try again."
                        : printed.isEmpty() ? "." : ": " + printed);
    }

    static String lastLines(Path log) throws IOException {
        List<String> lines = new String(Files.readAllBytes(log), UTF_8)
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        return String.join(" ", lines.subList(Math.max(0, lines.size() - 3), lines.size()));
    }

    /** The few lines that a program prints about itself. Empty if it is missing, fails or hangs. */
    static Optional<String> ask(String... command) {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
        prepare(builder.environment(), OperatingSystem.current());
        try {
            Process process = builder.start();
            try {
                return process.waitFor(ANSWER_SECONDS, TimeUnit.SECONDS) && process.exitValue() == 0
                        ? Optional.of(new String(process.getInputStream().readAllBytes(), UTF_8))
                        : Optional.empty();
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }

    /** Turns Pecia's environment into that of the programs. */
    static void prepare(Map<String, String> environment, OperatingSystem system) {
        environment.keySet().removeIf(name -> name.matches("PG.*|LC_.*|LANG.*|PECIA_.*"));
        // With no locale at all, macOS looks one up on a second thread, and the server refuses to start.
        environment.put("LC_ALL", "C");
        if (system.has(Trait.LIBRARIES_ON_PATH)) {
            // Java's own folder has the Visual C++ runtime, for a computer that lacks it.
            environment.merge(
                    pathVariable(environment),
                    Path.of(System.getProperty("java.home"), "bin").toString(),
                    (path, java) -> java + File.pathSeparator + path);
        }
    }

    /** Windows writes it "Path", and Java's maps of variables mind the case. */
    static String pathVariable(Map<String, String> environment) {
        return environment.keySet().stream()
                .filter("PATH"::equalsIgnoreCase)
                .sorted()
                .findFirst()
                .orElse("PATH");
    }

    /**
     * PostgreSQL refuses to run as root. In a user namespace it is nobody and root's files are its own. Containers
     * often forbid namespaces; there it becomes nobody for real, with the one capability that lets it into root's folders.
     */
    private List<String> withoutRoot() throws IOException {
        if (!OperatingSystem.current().has(Trait.USER_NAMESPACES)
                || !Files.getAttribute(Path.of("/proc/self"), "unix:uid").equals(0)) {
            return List.of();
        }
        Path data = folder.resolve(Cluster.DATA);
        boolean ownedByNobody =
                Files.exists(data) && Files.getAttribute(data, "unix:uid").equals(NOBODY);
        if (!ownedByNobody && execute(List.of("unshare", "-U", "true"), folder, () -> false) == 0) {
            return List.of("unshare", "-U");
        }
        return List.of(
                "setpriv",
                "--reuid=" + NOBODY,
                "--regid=" + NOBODY,
                "--clear-groups",
                "--securebits=+no_setuid_fixup",
                "--inh-caps=+dac_override",
                "--ambient-caps=+dac_override");
    }

    /** By its whole path, as Windows would look in the current folder first. */
    private Optional<String> runOfWindows(String program, String... arguments) {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(
                0,
                Path.of(requireNonNullElse(System.getenv("SystemRoot"), "C:\\Windows"), "System32", program + ".exe")
                        .toString());
        try {
            return execute(command, folder, () -> false) == 0 ? Optional.of(lastLines(output())) : Optional.empty();
        } catch (IOException e) {
            // A policy may forbid the program.
            return Optional.empty();
        }
    }

    /** Output goes to a file, as the server would inherit a pipe and hold it open. */
    private int execute(List<String> command, Path directory, BooleanSupplier done) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output().toFile());
        prepare(builder.environment(), system);
        Process process = builder.start();
        process.getOutputStream().close();
        while (process.isAlive()) {
            if (done.getAsBoolean()) {
                process.destroyForcibly();
                return 0;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        return process.exitValue();
    }

    private Path output() {
        return folder.resolve("control.log");
    }
}

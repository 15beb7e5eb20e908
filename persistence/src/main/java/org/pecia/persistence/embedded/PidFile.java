package org.pecia.persistence.embedded;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The file in which a server names its process, its port and its state. A server that crashed leaves it behind. */
record PidFile(Path file) {
    private static final int PID_LINE = 0;
    private static final int PORT_LINE = 3;
    private static final int STATE_LINE = 7;

    /** The port of the running server. It clears away a file that would keep the next one from starting. */
    OptionalInt port() throws IOException {
        List<String> lines;
        try {
            lines = read();
        } catch (NoSuchFileException e) {
            return OptionalInt.empty();
        }
        Optional<ProcessHandle> process = process(lines);
        if (process.flatMap(found -> found.info().command())
                .filter(command -> command.contains("postgres"))
                .isPresent()) {
            return OptionalInt.of(Integer.parseInt(lines.get(PORT_LINE)));
        }
        // PostgreSQL clears a dead server's file itself, after a look for its orphans. It gives up on a torn file, and
        // on a pid that now belongs to another program.
        if (!isWhole(lines) || process.isPresent()) {
            Files.deleteIfExists(file);
        }
        return OptionalInt.empty();
    }

    /** Whether a server that is starting takes logins now. */
    boolean saysReady() {
        try {
            List<String> lines = read();
            return lines.size() > STATE_LINE
                    && lines.get(STATE_LINE).startsWith("ready")
                    && process(lines).isPresent();
        } catch (IOException notWrittenYet) {
            return false;
        }
    }

    boolean isGone() {
        return Files.notExists(file);
    }

    private List<String> read() throws IOException {
        return Files.readAllLines(file, StandardCharsets.ISO_8859_1);
    }

    private static boolean isWhole(List<String> lines) {
        return lines.size() > PORT_LINE
                && lines.get(PID_LINE).matches("\\d{1,10}")
                && lines.get(PORT_LINE).matches("\\d{1,5}");
    }

    private static Optional<ProcessHandle> process(List<String> lines) {
        return isWhole(lines) ? ProcessHandle.of(Long.parseLong(lines.get(PID_LINE))) : Optional.empty();
    }
}

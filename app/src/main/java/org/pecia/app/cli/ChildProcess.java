package org.pecia.app.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.pecia.editing.PeciaException;

/** A command on this process's own streams, which is stopped together with all that it started. */
final class ChildProcess implements AutoCloseable {
    private final Process process;

    private ChildProcess(Process process) {
        this.process = process;
    }

    static ChildProcess start(List<String> command, Runnable onExit) {
        try {
            Process process = new ProcessBuilder(command).inheritIO().start();
            var unused = process.onExit().thenRun(onExit);
            return new ChildProcess(process);
        } catch (IOException e) {
            throw PeciaException.badInput(e.getMessage() + ".");
        }
    }

    int exitCode() throws InterruptedException {
        return process.waitFor();
    }

    /** Asks them to end, and kills those that have not after the grace. */
    void stop(Duration grace) throws InterruptedException {
        List<ProcessHandle> family = family(process.toHandle()).toList();
        family.forEach(ProcessHandle::destroy);
        long start = System.nanoTime();
        while (family.stream().anyMatch(ProcessHandle::isAlive) && System.nanoTime() - start < grace.toNanos()) {
            Thread.sleep(20);
        }
        family.stream()
                .filter(ProcessHandle::isAlive)
                .flatMap(ChildProcess::family)
                .toList()
                .forEach(ProcessHandle::destroyForcibly);
    }

    @Override
    public void close() {
        if (process.isAlive()) {
            family(process.toHandle()).toList().forEach(ProcessHandle::destroyForcibly);
        }
    }

    private static Stream<ProcessHandle> family(ProcessHandle parent) {
        return Stream.concat(Stream.of(parent), parent.descendants());
    }
}

package org.pecia.app.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Divides the processor between a server and the JVMs that stand for all the writers' computers. Linux's autogroups would give
 * each of the server's processes as much as a whole JVM, which would then stand still in every burst. Here nine of them weigh as
 * much as one JVM. With much less, a process that holds a lock would wait so long for its turn that all others queue behind it.
 */
final class Shares {
    private static final String NICE = "10";

    /** Runs the command that follows it with the share of a JVM. */
    static final List<String> LARGE = List.of("setsid", "--wait");

    /** The same, with the share of one of the server's processes. */
    static final List<String> SMALL =
            List.of("setsid", "--wait", "sh", "-c", "echo " + NICE + " >/proc/self/autogroup; exec \"$@\"", "sh");

    private final Path children;
    private final Set<String> lowered = new HashSet<>();

    Shares(ProcessHandle server) {
        children = Path.of("/proc/" + server.pid() + "/task/" + server.pid() + "/children");
    }

    /** Gives the server's new processes their share. */
    void update() throws IOException, InterruptedException {
        for (String pid : Files.readString(children).strip().split(" ", -1)) {
            Path group = Path.of("/proc", pid, "autogroup");
            for (int tries = 0; tries < 3 && !lowered.contains(pid) && Files.isWritable(group); tries++) {
                try {
                    if (leadsItsSession(pid)) {
                        Files.writeString(group, NICE, StandardOpenOption.WRITE);
                        lowered.add(pid);
                    }
                } catch (IOException tooSoon) {
                    // Only root may do it more often than ten times a second.
                    Thread.sleep(110);
                }
            }
        }
    }

    /** One that has only just been forked is still in the server's own group. */
    private static boolean leadsItsSession(String pid) throws IOException {
        return Files.readString(Path.of("/proc", pid, "stat")).split(" ", -1)[5].equals(pid);
    }
}

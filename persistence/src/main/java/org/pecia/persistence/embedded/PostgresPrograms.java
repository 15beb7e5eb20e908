package org.pecia.persistence.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.editing.system.OperatingSystem.Trait;

/** Runs PostgreSQL's programs in the server's folder, never as root and never in the user's locale. */
final class PostgresPrograms {
    private static final int NOBODY = 65534;

    private final Path folder;
    private final Location programs;

    /** Finds the folder of the programs, which may take unpacking them. */
    interface Location {
        Path find() throws IOException;
    }

    PostgresPrograms(Path folder, Location programs) {
        this.folder = folder;
        this.programs = programs;
    }

    void run(String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(withoutRoot());
        command.add(programs.find().resolve(program).toString());
        command.addAll(List.of(arguments));
        if (execute(command) != 0) {
            throw new IOException(program + " failed: " + lastLines(output()));
        }
    }

    static String lastLines(Path log) throws IOException {
        List<String> lines = new String(Files.readAllBytes(log), UTF_8)
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        return String.join(" ", lines.subList(Math.max(0, lines.size() - 3), lines.size()));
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
        if (!ownedByNobody && execute(List.of("unshare", "-U", "true")) == 0) {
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

    /** Output goes to a file, as the server would inherit a pipe and hold it open. */
    private int execute(List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output().toFile());
        builder.environment().keySet().removeIf(name -> name.matches("PG.*|LC_.*|LANG.*|PECIA_.*"));
        Process process = builder.start();
        process.getOutputStream().close();
        return process.onExit().join().exitValue();
    }

    private Path output() {
        return folder.resolve("control.log");
    }
}

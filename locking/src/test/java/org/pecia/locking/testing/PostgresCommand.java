package org.pecia.locking.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.tukaani.xz.XZInputStream;

/** The start of a command for one of PostgreSQL's programs: from the folder that -Dpecia.postgres names, else the bundled one. */
public final class PostgresCommand {
    private static final List<String> AS_NOBODY = List.of(
            "setpriv --reuid=65534 --regid=65534 --clear-groups --securebits=+no_setuid_fixup --inh-caps=+dac_override --ambient-caps=+dac_override"
                    .split(" "));

    private PostgresCommand() {}

    /** What goes before a program that refuses to run as root. Containers often forbid a user namespace. */
    public static List<String> notAsRoot() throws IOException {
        List<String> command = new ArrayList<>();
        if (System.getProperty("user.name").equals("root")) {
            command.addAll(
                    succeeds(new ProcessBuilder("unshare", "-U", "true").start())
                            ? List.of("unshare", "-U")
                            : AS_NOBODY);
        }
        return command;
    }

    static synchronized List<String> of(String program) throws IOException {
        List<String> command = notAsRoot();
        String chosen = System.getProperty("pecia.postgres", "");
        command.add((chosen.isEmpty() ? bundled() : Path.of(chosen))
                .resolve(program)
                .toString());
        return command;
    }

    static boolean succeeds(Process process) {
        return process.onExit().join().exitValue() == 0;
    }

    /** Unpacks them once for each jar that they come in. */
    private static Path bundled() throws IOException {
        URL archive = PostgresCommand.class.getResource("/postgres-"
                + System.getProperty("os.name")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("mac.*", "darwin")
                        .replaceAll(" .*", "")
                + (System.getProperty("os.arch").equals("aarch64") ? "-arm_64.txz" : "-x86_64.txz"));
        Path cache = Files.createDirectories(Path.of(System.getProperty("pecia.binaries")));
        Path folder = cache.resolve(
                "tests-" + UUID.nameUUIDFromBytes(archive.toString().getBytes(UTF_8)));
        if (!Files.isDirectory(folder)) {
            Path partial = Files.createTempDirectory(cache, ".unpacking");
            try {
                extract(archive, partial);
                Files.move(partial, folder);
            } catch (IOException e) {
                Folders.delete(partial);
                // Another JVM may have been quicker.
                if (!Files.isDirectory(folder)) {
                    throw e;
                }
            }
        }
        return folder.resolve("bin");
    }

    private static void extract(URL archive, Path folder) throws IOException {
        Process tar = new ProcessBuilder("tar", "--no-same-owner", "-xf", "-")
                .directory(folder.toFile())
                .start();
        try (InputStream in = new XZInputStream(archive.openStream());
                OutputStream out = tar.getOutputStream()) {
            in.transferTo(out);
        }
        if (!succeeds(tar)) {
            throw new IOException(
                    "tar failed: " + new String(tar.getErrorStream().readAllBytes(), UTF_8));
        }
    }
}

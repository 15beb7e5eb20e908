package org.pecia.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds the application image and this platform's packages. The jars to ship are those on its own class path. */
public final class Packager {
    private static final String SYSTEM = System.getProperty("os.name");
    private static final boolean LINUX = SYSTEM.equals("Linux");
    private static final boolean MAC = SYSTEM.startsWith("Mac");
    private static final String NAME = LINUX ? "pecia" : "Pecia";
    private static final String MODULES = """
            java.desktop java.logging java.management java.naming java.net.http java.scripting java.security.jgss java.sql
            jdk.charsets jdk.crypto.ec jdk.jsobject jdk.localedata jdk.management jdk.net jdk.security.auth jdk.unsupported jdk.xml.dom jdk.zipfs""";
    /** What JavaFX loads out of its jars, where jpackage does not look, and what Pecia and PostgreSQL call. */
    private static final String DEPENDS =
            "libgtk-3-0 | libgtk-3-0t64, libpangoft2-1.0-0, libxtst6, libxxf86vm1, libgl1, fontconfig, fonts-dejavu-core, xdg-utils";

    private final Path target;
    private final Path work;
    private final String version;

    private Packager(Path target, String version) {
        this.target = target;
        this.work = target.resolve("packaging");
        this.version = version;
    }

    /** Takes the build folder and the version. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Packager packager = new Packager(Path.of(arguments[0]), arguments[1]);
        Path image = packager.image();
        if (LINUX) {
            packager.forLinux(image);
        } else {
            packager.jpackage(
                    MAC
                            ? List.of("--type", "dmg", "--app-image", image, "--dest", packager.target)
                            : List.of(
                                    "--type",
                                    "msi",
                                    "--app-image",
                                    image,
                                    "--dest",
                                    packager.target,
                                    "--win-menu",
                                    "--win-shortcut",
                                    "--win-per-user-install",
                                    "--win-upgrade-uuid",
                                    "6f1c0c52-2a57-4a0e-9d3c-7b5e0f6a9c11"));
        }
    }

    private Path image() throws IOException, InterruptedException {
        if (Files.exists(work)) {
            try (Stream<Path> old = Files.walk(work)) {
                for (Path path : old.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
        Path input = Files.createDirectories(work.resolve("input"));
        List<Path> jars = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> entry.endsWith(".jar"))
                .map(Path::of)
                .toList();
        for (Path jar : jars) {
            Files.copy(jar, input.resolve(jar.getFileName()));
        }
        Files.writeString(
                input.resolve("THIRD-PARTY-NOTICES.txt"),
                Notices.of(text("notices.txt"), target.resolve("licences/THIRD-PARTY.txt"), jars));
        Files.copy(target.resolve("../../LICENSE"), input.resolve("LICENSE"));
        Path javaOptions = Files.copy(target.resolve("../../app/java.options"), input.resolve("java.options"));
        Path runtime = work.resolve("runtime");
        run(List.of(
                tool("jlink"),
                "--output",
                runtime,
                "--strip-java-debug-attributes",
                "--no-header-files",
                "--no-man-pages",
                "--add-modules",
                Arrays.stream(MODULES.split("\\s+", -1))
                        .filter(module -> java.lang.module.ModuleFinder.ofSystem()
                                .find(module)
                                .isPresent())
                        .collect(Collectors.joining(","))));
        run(List.of(runtime.resolve("bin/java"), "@" + javaOptions, "-Xshare:dump"));
        List<Object> options = new ArrayList<>(List.of(
                "--type",
                "app-image",
                "--dest",
                work,
                "--input",
                input,
                "--runtime-image",
                runtime,
                "--main-jar",
                "pecia-app-" + version + ".jar",
                "--main-class",
                "org.pecia.app.cli.Main",
                "--java-options",
                Files.readString(javaOptions).replaceAll("(?m)^#.*", "").strip().replaceAll("\\s+", " "),
                "--icon",
                copy(LINUX ? "icon.png" : MAC ? "icon.icns" : "icon.ico", work)));
        if (!LINUX && !MAC) {
            // A program on Windows has either a console or none.
            options.addAll(List.of(
                    "--add-launcher",
                    "pecia-cli="
                            + Files.writeString(
                                    work.resolve("cli.properties"),
                                    "win-console=true\nwin-menu=false\nwin-shortcut=false\n")));
        }
        jpackage(options);
        return work.resolve(MAC ? NAME + ".app" : NAME);
    }

    private void forLinux(Path image) throws IOException, InterruptedException {
        Path jars = image.resolve("lib/app");
        Files.copy(target.resolve("../../app/start-java"), jars.resolve("start-java"));
        Path archiver = Files.copy(target.resolve("../../app/share-classes"), jars.resolve("share-classes"));
        for (Path script : List.of(copy("pecia", image.resolve("bin")), archiver)) {
            Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwxr-xr-x"));
        }
        // An archive names the jars by their paths, so it can be made only where they are installed.
        run(List.of(
                target.resolve("../../app/list-classes"),
                image.resolve("lib/runtime/bin/java"),
                jars,
                target.resolve("rehearsal"),
                jars.resolve("classes.lst")));
        copy("pecia.desktop", jars);
        copy("pecia.service", jars);
        run(List.of(
                "tar",
                "--owner=0",
                "--group=0",
                "-I",
                "gzip -1",
                "-cf",
                target.resolve("pecia-" + version + "-linux-" + System.getProperty("os.arch") + ".tar.gz"),
                "-C",
                work,
                NAME));
        Path scripts = Files.createDirectories(work.resolve("debian"));
        copy("postinst", scripts);
        copy("prerm", scripts);
        jpackage(List.of(
                "--type",
                "deb",
                "--app-image",
                image,
                "--dest",
                target,
                "--resource-dir",
                scripts,
                "--license-file",
                jars.resolve("LICENSE"),
                "--linux-package-deps",
                DEPENDS,
                "--linux-app-category",
                "editors",
                "--linux-deb-maintainer",
                "pecia@localhost"));
    }

    private void jpackage(List<Object> options) throws IOException, InterruptedException {
        // macOS takes no version that starts with 0.
        run(Stream.concat(
                        Stream.of(
                                tool("jpackage"),
                                "--name",
                                NAME,
                                "--app-version",
                                MAC ? version.replaceFirst("^0\\.", "") : version,
                                "--vendor",
                                "The Pecia authors",
                                "--description",
                                "Write long Markdown documents together"),
                        options.stream())
                .toList());
    }

    private static void run(List<Object> command) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command.stream().map(String::valueOf).toList()).inheritIO();
        // Most of the package is compressed already, so xz would take minutes for little.
        builder.environment().putAll(Map.of("DPKG_DEB_COMPRESSOR_TYPE", "gzip", "DPKG_DEB_COMPRESSOR_LEVEL", "1"));
        if (builder.start().waitFor() != 0) {
            throw new IOException(
                    command.get(0) + " failed. A .deb needs dpkg-deb and fakeroot, and an .msi the WiX Toolset.");
        }
    }

    private static Path tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name);
    }

    private static Path copy(String resource, Path folder) throws IOException {
        return Files.write(folder.resolve(resource), bytes(resource));
    }

    private static String text(String resource) throws IOException {
        return new String(bytes(resource), UTF_8);
    }

    private static byte[] bytes(String resource) throws IOException {
        try (InputStream in = requireNonNull(Packager.class.getResourceAsStream(resource), resource)) {
            return in.readAllBytes();
        }
    }
}

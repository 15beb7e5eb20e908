package org.pecia.installer;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pecia.editing.system.OperatingSystem;

/** Builds the application image and the packages of the system that it runs on. */
public final class Packager {
    private static final String MODULES = """
            java.desktop java.logging java.management java.naming java.net.http java.scripting java.security.jgss java.sql
            jdk.charsets jdk.crypto.ec jdk.jsobject jdk.localedata jdk.management jdk.net jdk.security.auth jdk.unsupported jdk.xml.dom jdk.zipfs""";
    /** What JavaFX loads out of its jars, where jpackage does not look, and what Pecia and PostgreSQL call. */
    private static final String DEPENDS =
            "libgtk-3-0 | libgtk-3-0t64, libpangoft2-1.0-0, libxtst6, libxxf86vm1, libgl1, fontconfig, fonts-dejavu-core, xdg-utils";

    private final Target target = Target.of(OperatingSystem.current(), OperatingSystem.processor());
    private final String name = target.system == OperatingSystem.LINUX ? "pecia" : "Pecia";
    private final Path build;
    private final Path checkout;
    private final Path work;
    private final Version version;

    private Packager(Path build, Version version) {
        this.build = build;
        this.checkout = build.resolve("../..").normalize();
        this.work = build.resolve("packaging");
        this.version = version;
    }

    /** Takes the build folder and the version. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        try {
            new Packager(Path.of(arguments[0]).toAbsolutePath(), Version.parse(arguments[1])).make();
        } catch (Unfit e) {
            System.err.println(e.getMessage());
            System.exit(1);
        }
    }

    private void make() throws IOException, InterruptedException {
        Tools.emptyFolder(work);
        for (Path earlier : Tools.list(build, "pecia[-_].*\\.(deb|tar\\.gz|msi|dmg)")) {
            Files.delete(earlier);
        }
        Path resources = Files.createDirectories(work.resolve("resources"));
        switch (target.system) {
            case LINUX -> forLinux(image("icon.png", List.of()).resolve(name));
            case MACOS -> forMac(resources);
            case WINDOWS -> forWindows(resources);
        }
    }

    private void forMac(Path resources) throws IOException, InterruptedException {
        Files.writeString(resources.resolve("Info.plist"), MacBundle.infoPlist(version));
        List<Object> bundle = List.of("--mac-package-identifier", MacBundle.IDENTIFIER, "--resource-dir", resources);
        finish(
                "dmg",
                List.of(
                        "--type",
                        "dmg",
                        "--app-image",
                        image("icon.icns", bundle).resolve(name + ".app")));
    }

    private void forWindows(Path resources) throws IOException, InterruptedException {
        // A program on Windows has either a console or none.
        Path console = Files.writeString(
                work.resolve("cli.properties"), "win-console=true\nwin-menu=false\nwin-shortcut=false\n");
        Path image = image("icon.ico", List.of("--add-launcher", "pecia-cli=" + console))
                .resolve(name);
        VisualCppRuntime.supply(image.resolve("runtime/bin"), Path.of(System.getenv("SystemRoot"), "System32"));
        Files.writeString(resources.resolve("main.wxs"), WindowsInstaller.source(WindowsInstaller.template()));
        List<Object> options = new ArrayList<>(WindowsInstaller.options());
        options.addAll(List.of("--app-image", image, "--resource-dir", resources));
        finish("msi", options);
    }

    /** jpackage would give both Macs' packages one name, with the build's number in it. */
    private void finish(String extension, List<Object> options) throws IOException, InterruptedException {
        Path made = Files.createDirectories(work.resolve("made"));
        jpackage(Stream.concat(options.stream(), Stream.of("--dest", made)).toList());
        Files.move(
                Tools.list(made, ".*\\." + extension).get(0),
                build.resolve("pecia-" + version + "-" + target.id() + "." + extension),
                StandardCopyOption.REPLACE_EXISTING);
    }

    /** Returns the folder in which the image lies. */
    private Path image(String icon, List<Object> own) throws IOException, InterruptedException {
        Path input = work.resolve("input");
        Payload.assemble(target, Payload.ownJars(), checkout, input);
        Path javaOptions = input.resolve("java.options");
        Path runtime = runtime(javaOptions);
        Licences.write(
                Contents.of(input, work.resolve("unpacked")),
                runtime.resolve("legal"),
                checkout.resolve("installer/licences"),
                input.resolve("licences"));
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
                Tools.list(input, "pecia-app-.*\\.jar").get(0).getFileName(),
                "--main-class",
                "org.pecia.app.cli.Main",
                "--java-options",
                Files.readString(javaOptions).replaceAll("(?m)^#.*", "").strip().replaceAll("\\s+", " "),
                "--icon",
                Tools.copy(icon, work)));
        options.addAll(own);
        jpackage(options);
        return work;
    }

    private Path runtime(Path javaOptions) throws IOException, InterruptedException {
        Path runtime = work.resolve("runtime");
        Tools.run(List.of(
                Tools.jdk("jlink"),
                "--output",
                runtime,
                "--strip-java-debug-attributes",
                "--no-header-files",
                "--no-man-pages",
                "--add-modules",
                Arrays.stream(MODULES.split("\\s+", -1))
                        .filter(module -> ModuleFinder.ofSystem().find(module).isPresent())
                        .collect(Collectors.joining(","))));
        Tools.run(List.of(runtime.resolve("bin/java"), "@" + javaOptions, "-Xshare:dump"));
        return runtime;
    }

    private void forLinux(Path image) throws IOException, InterruptedException {
        Path jars = image.resolve("lib/app");
        Files.copy(checkout.resolve("app/start-java"), jars.resolve("start-java"));
        Path archiver = Files.copy(checkout.resolve("app/share-classes"), jars.resolve("share-classes"));
        for (Path script : List.of(Tools.copy("pecia", image.resolve("bin")), archiver)) {
            Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwxr-xr-x"));
        }
        // An archive names the jars by their paths, so it can be made only where they are installed.
        Tools.run(List.of(
                checkout.resolve("app/list-classes"),
                image.resolve("lib/runtime/bin/java"),
                jars,
                build.resolve("rehearsal"),
                jars.resolve("classes.lst")));
        Tools.copy("pecia.desktop", jars);
        Tools.copy("pecia.service", jars);
        Tools.run(List.of(
                "tar",
                "--owner=0",
                "--group=0",
                "-I",
                "gzip -1",
                "-cf",
                build.resolve("pecia-" + version + "-linux-" + OperatingSystem.processor() + ".tar.gz"),
                "-C",
                work,
                name));
        Path scripts = Files.createDirectories(work.resolve("debian"));
        Tools.copy("postinst", scripts);
        Tools.copy("prerm", scripts);
        jpackage(List.of(
                "--type",
                "deb",
                "--app-image",
                image,
                "--dest",
                build,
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
        Tools.run(Stream.concat(
                        Stream.of(
                                Tools.jdk("jpackage"),
                                "--name",
                                name,
                                "--app-version",
                                target.system == OperatingSystem.MACOS ? version.macBuild() : version,
                                "--vendor",
                                "The Pecia authors",
                                "--description",
                                "Write long Markdown documents together"),
                        options.stream())
                .toList());
    }
}

package org.pecia.persistence.embedded;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.editing.system.OperatingSystem.Trait;

/**
 * The OpenSSL that a PostgreSQL loads, as its library names itself.
 *
 * @param ofTheSystem whether it is the distribution's own, which gets fixes after its makers have stopped
 */
record OpenSsl(String version, boolean ofTheSystem) {
    private static final Pattern NAME =
            Pattern.compile("OpenSSL (\\d{1,3}\\.\\d{1,3}\\.\\d+[a-z]*)\\S* +\\d+ \\w{3} \\d{4}");
    private static final Pattern LOADED = Pattern.compile("libcrypto\\S* => (.+) \\(0x");
    private static final Pattern SYSTEM_FOLDER = Pattern.compile("(/usr)?/lib(64)?(/[^/]+-linux-[^/]+)?/[^/]+");

    /** The last day of each series' public support, by OpenSSL's release strategy. A later series counts as supported. */
    private static final Map<String, LocalDate> ENDS = Map.of(
            "3.0", LocalDate.of(2026, 9, 7),
            "3.1", LocalDate.of(2025, 3, 14),
            "3.2", LocalDate.of(2025, 11, 23),
            "3.3", LocalDate.of(2026, 4, 9),
            "3.4", LocalDate.of(2026, 10, 22),
            "3.5", LocalDate.of(2030, 4, 8),
            "3.6", LocalDate.of(2026, 11, 1),
            "4.0", LocalDate.of(2027, 5, 14));

    /** Of the programs in this folder. Empty if they have none, or it cannot be told. */
    static Optional<OpenSsl> of(Path programs, OperatingSystem system) throws IOException {
        Optional<String> loaded = system.has(Trait.LDD)
                ? PostgresPrograms.ask("ldd", programs.resolve("postgres").toString())
                : Optional.empty();
        if (loaded.isPresent()) {
            Matcher library = LOADED.matcher(loaded.get());
            return library.find() ? in(Path.of(library.group(1))) : Optional.empty();
        }
        for (Path folder : List.of(programs, programs.resolveSibling("lib"))) {
            if (Files.isDirectory(folder)) {
                try (DirectoryStream<Path> libraries = Files.newDirectoryStream(folder, "libcrypto*.{dll,dylib,so*}")) {
                    for (Path library : libraries) {
                        return in(library);
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<OpenSsl> in(Path library) throws IOException {
        Matcher name = NAME.matcher(Files.readString(library, ISO_8859_1));
        return name.find()
                ? Optional.of(new OpenSsl(
                        name.group(1),
                        SYSTEM_FOLDER.matcher(library.toRealPath().toString()).matches()))
                : Optional.empty();
    }

    /** The last day on which it gets fixes. */
    LocalDate end() {
        if (version.matches("[01]\\..*")) {
            return LocalDate.of(2023, 9, 11);
        }
        return ofTheSystem
                ? LocalDate.MAX
                : ENDS.getOrDefault(version.substring(0, version.lastIndexOf('.')), LocalDate.MAX);
    }
}

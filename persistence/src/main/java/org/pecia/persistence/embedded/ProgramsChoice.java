package org.pecia.persistence.embedded;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pecia.editing.PeciaException;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.persistence.Schema;

/**
 * Chooses the PostgreSQL that serves a team. Data is never converted, so only a new workspace can take another major
 * version than the bundled one's.
 *
 * @param data the major version of the workspace's data, or empty if it has none yet
 * @param places the folders in which another PostgreSQL may be installed
 */
record ProgramsChoice(Path bundled, OptionalInt data, List<String> places, OperatingSystem system, LocalDate today) {
    private static final Pattern VERSION = Pattern.compile("\\(PostgreSQL\\) (\\d{1,3})\\.\\d");

    private record Candidate(Path folder, int major, Optional<OpenSsl> library) {
        LocalDate end() {
            return library.map(OpenSsl::end).orElse(LocalDate.MIN);
        }
    }

    /** The path, and then the folders of the usual packages. */
    static List<String> usualPlaces(Map<String, String> environment, OperatingSystem system) {
        List<String> places = new ArrayList<>(List.of(environment
                .getOrDefault(PostgresPrograms.pathVariable(environment), "")
                .split(File.pathSeparator, -1)));
        for (int major = Binaries.MAJOR; major >= Schema.OLDEST_SERVER; major--) {
            places.addAll(system.postgresFolders(major));
        }
        return places;
    }

    /** One with a supported OpenSSL. Among equals the bundled one wins, and then its version, which it can open too. */
    ServerPrograms best() throws IOException {
        List<Candidate> fitting = new ArrayList<>();
        if (fits(Binaries.MAJOR)) {
            fitting.add(candidate(bundled, Binaries.MAJOR));
            if (isSupported(fitting.get(0))) {
                return chosen(fitting.get(0), List.of());
            }
        }
        List<String> passedOver = new ArrayList<>();
        for (Path folder : installed()) {
            OptionalInt major = majorOf(folder);
            if (major.isPresent() && fits(major.getAsInt())) {
                fitting.add(candidate(folder, major.getAsInt()));
            } else {
                passedOver.add(objection(folder, major));
            }
        }
        if (fitting.isEmpty()) {
            throw new IOException(
                    "this workspace was made with the system's PostgreSQL " + data.orElseThrow()
                            + ", which cannot be found. Install it again, or restore a file from the folder \"backups\" in a new home.");
        }
        Candidate best = Collections.max(
                fitting,
                Comparator.comparing(this::isSupported)
                        .thenComparing(candidate -> candidate.major() == Binaries.MAJOR)
                        .thenComparing(Candidate::end)
                        .thenComparing(Candidate::major));
        fitting.stream()
                .filter(other -> !other.equals(best) && !other.folder().equals(bundled))
                .forEach(other -> passedOver.add("The PostgreSQL in " + other.folder() + " has no better OpenSSL."));
        return chosen(best, passedOver);
    }

    ServerPrograms named(Path named) throws IOException {
        Path folder = named.toAbsolutePath();
        OptionalInt major = majorOf(folder);
        if (major.isEmpty() || !fits(major.getAsInt())) {
            throw PeciaException.badInput(objection(folder, major));
        }
        return chosen(candidate(folder, major.getAsInt()), List.of());
    }

    ServerPrograms bundled(List<String> passedOver) throws IOException {
        return chosen(candidate(bundled, Binaries.MAJOR), passedOver);
    }

    private boolean fits(int major) {
        return major == data.orElse(major) && major >= Schema.OLDEST_SERVER;
    }

    private boolean isSupported(Candidate candidate) {
        return !today.isAfter(candidate.end());
    }

    private Candidate candidate(Path folder, int major) throws IOException {
        return new Candidate(folder, major, OpenSsl.of(folder, system));
    }

    private ServerPrograms chosen(Candidate candidate, List<String> passedOver) {
        return new ServerPrograms(
                candidate.folder(),
                candidate.folder().equals(bundled),
                candidate.major(),
                candidate.library().map(OpenSsl::version).orElse(""),
                isSupported(candidate),
                List.copyOf(passedOver));
    }

    private OptionalInt majorOf(Path folder) {
        Matcher version = VERSION.matcher(
                PostgresPrograms.ask(folder.resolve(system.program("postgres")).toString(), "--version")
                        .orElse(""));
        return version.find() && Files.isExecutable(folder.resolve(system.program("pg_ctl")))
                ? OptionalInt.of(Integer.parseInt(version.group(1)))
                : OptionalInt.empty();
    }

    private String objection(Path folder, OptionalInt major) {
        return major.isEmpty()
                ? folder + " does not hold PostgreSQL's programs postgres and pg_ctl, or they do not run."
                : "The PostgreSQL in " + folder + " is version " + major.getAsInt() + ", and "
                        + (data.isPresent()
                                ? "this workspace's data needs " + data.getAsInt() + "."
                                : "Pecia needs " + Schema.OLDEST_SERVER + " or newer.");
    }

    /** Never a relative folder of the path, which would run whatever lies in the current one. */
    private Set<Path> installed() throws IOException {
        Set<Path> folders = new LinkedHashSet<>();
        for (String place : places) {
            File program = new File(place, system.program("postgres"));
            if (new File(place).isAbsolute() && program.isFile()) {
                folders.add(requireNonNull(program.toPath().toRealPath().getParent()));
            }
        }
        return folders;
    }
}

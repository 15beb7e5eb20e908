package org.pecia.persistence.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pecia.editing.system.OperatingSystem;

/** Each installation is a script that tells its version, and a library that has only its name. */
class ProgramsChoiceTest {
    private static final LocalDate TODAY = LocalDate.of(2026, 10, 1);
    private static final OptionalInt NEW = OptionalInt.empty();
    private static final String OLD = "1.1.1w";
    private static final String GOOD = "3.5.4";

    @TempDir
    Path disk;

    private Path install(int major, String openSsl) throws IOException {
        Path bin = Files.createDirectory(
                Files.createTempDirectory(disk.toRealPath(), "pg").resolve("bin"));
        for (String program : List.of("postgres", "pg_ctl")) {
            Files.writeString(bin.resolve(program), "#!/bin/sh\necho 'postgres (PostgreSQL) " + major + ".1 (Own)'\n");
            Files.setPosixFilePermissions(bin.resolve(program), PosixFilePermissions.fromString("rwx------"));
        }
        Files.writeString(bin.resolve("libcrypto.dylib"), "\0OpenSSL default\0OpenSSL " + openSsl + "  1 Jul 2025\0");
        return bin;
    }

    private static ProgramsChoice choice(Path bundled, OptionalInt data, Path... installed) {
        return new ProgramsChoice(
                bundled, data, Stream.of(installed).map(Path::toString).toList(), OperatingSystem.MACOS, TODAY);
    }

    @ParameterizedTest
    @CsvSource({
        "1.1.1w,false,false",
        "1.1.1k,true,false",
        "3.0.17,false,false",
        "3.0.17,true,true",
        "3.5.4,false,true",
        "5.0.0,false,true"
    })
    void supportEndsWithItsMakersUnlessADistributionGoesOn(String version, boolean ofTheSystem, boolean supported) {
        assertThat(new OpenSsl(version, ofTheSystem).end().isAfter(TODAY)).isEqualTo(supported);
    }

    @Test
    void theRealBundledLibraryIsRecognised() throws IOException {
        Path bin = Binaries.unpack(Path.of(System.getProperty("pecia.binaries")));

        assertThat(OpenSsl.of(bin, OperatingSystem.current()))
                .isEqualTo(OpenSsl.of(bin, OperatingSystem.WINDOWS))
                .hasValueSatisfying(library -> assertThat(library.ofTheSystem()).isFalse());
    }

    @Test
    void theBundledOneServesWhileItsOpenSslIsSupported() throws IOException {
        ServerPrograms best =
                choice(install(18, GOOD), NEW, install(18, "5.0.0")).best();

        assertThat(best.describe()).isEqualTo("TLS comes from OpenSSL 3.5.4 in the bundled PostgreSQL.");
    }

    @Test
    void elseTheSystemsServesAndTheSameVersionComesFirst() throws IOException {
        Path same = install(18, GOOD);

        assertThat(choice(install(18, OLD), NEW, install(17, "5.0.0"), same).best())
                .extracting(ServerPrograms::folder, ServerPrograms::bundled, ServerPrograms::supported)
                .containsExactly(same, false, true);
    }

    @Test
    void onlyANewWorkspaceTakesAnotherVersionAndOnlyForASupportedOpenSsl() throws IOException {
        Path bundled = install(18, OLD);
        Path older = install(15, GOOD);

        assertThat(choice(bundled, NEW, install(13, GOOD), older).best().describe())
                .contains(older.toString(), "needs PostgreSQL 15 to stay installed");
        assertThat(choice(bundled, NEW, install(15, "3.1.0")).best().bundled()).isTrue();

        ServerPrograms existing = choice(bundled, OptionalInt.of(18), older).best();
        assertThat(existing.describe()).contains("OpenSSL 1.1.1w in the bundled", "out of support");
        assertThat(existing.passedOver()).singleElement().asString().contains("is version 15", "data needs 18");
        assertThat(existing.remedy()).contains("Install PostgreSQL 18");
    }

    @Test
    void dataOfAnotherVersionIsNeverGivenToTheBundledOne() throws IOException {
        Path bundled = install(18, GOOD);

        assertThat(choice(bundled, OptionalInt.of(15), install(15, OLD)).best().major())
                .isEqualTo(15);
        assertThatThrownBy(() -> choice(bundled, OptionalInt.of(15)).best())
                .hasMessageContainingAll("PostgreSQL 15, which cannot be found", "Install it again");
    }

    @Test
    void aNamedFolderMustFitAndARelativeOneOnThePathIsIgnored() throws IOException {
        Path relative = Path.of("").toAbsolutePath().relativize(install(18, GOOD));
        ProgramsChoice choice = choice(install(18, OLD), OptionalInt.of(18), relative);
        Path older = install(15, GOOD);

        assertThat(choice.best().bundled()).isTrue();
        assertThat(choice.named(relative).supported()).isTrue();
        assertThatThrownBy(() -> choice.named(older)).hasMessageContaining("data needs 18");
        assertThatThrownBy(() -> choice.named(disk)).hasMessageContaining("does not hold PostgreSQL's programs");
    }
}

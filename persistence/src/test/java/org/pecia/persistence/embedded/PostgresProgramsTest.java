package org.pecia.persistence.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.editing.system.OperatingSystem;

class PostgresProgramsTest {
    @Test
    void aFailureHasTheExitCodeAndTheProgramsOwnWords(@TempDir Path folder) throws IOException {
        Path bin = Binaries.unpack(Path.of(System.getProperty("pecia.binaries")));

        assertThatThrownBy(() ->
                        new PostgresPrograms(folder, OperatingSystem.current()).run(bin, "pg_ctl", "none", "status"))
                .hasMessageContainingAll("pg_ctl failed with exit code 4: ", "\"none\" does not exist");
    }

    @Test
    void aProgramThatWindowsCannotLoadIsExplained() {
        assertThat(PostgresPrograms.failure("initdb", -1073741515, ""))
                .contains("0xC0000135", "Visual C++ runtime is missing", "Install");
        assertThat(PostgresPrograms.failure("initdb", -1073741819, ""))
                .isEqualTo("initdb failed with exit code 0xC0000005.");
    }

    @Test
    void onlyOnWindowsJavasLibrariesComeFirstOnThePath() {
        String java = Path.of(System.getProperty("java.home"), "bin").toString();

        assertThat(prepared(OperatingSystem.WINDOWS))
                .isEqualTo(Map.of("Path", java + File.pathSeparator + "system", "LC_ALL", "C"));
        assertThat(prepared(OperatingSystem.MACOS))
                .isEqualTo(prepared(OperatingSystem.LINUX))
                .isEqualTo(Map.of("Path", "system", "LC_ALL", "C"));
    }

    private static Map<String, String> prepared(OperatingSystem system) {
        Map<String, String> environment =
                new HashMap<>(Map.of("Path", "system", "PGDATA", "other", "LANG", "de_DE", "PECIA_PASSWORD", "secret"));
        PostgresPrograms.prepare(environment, system);
        return environment;
    }
}

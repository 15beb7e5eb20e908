package org.pecia.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pecia.app.cli.Main;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestServer;

@ExtendWith(TestServer.class)
class CachesTest {
    @ParameterizedTest
    @CsvSource({
        "WINDOWS,Cp1252,/Größe,/Größe",
        "WINDOWS,Cp1252,/写,/temp/pecia-cache",
        "WINDOWS,GBK,/写,/写",
        "LINUX,US-ASCII,/写,/写"
    })
    void nativeLibrariesLeaveTheHomeOnlyWhereJavaCouldNotLoadThem(
            OperatingSystem system, String codePage, Path cache, Path expected) {
        assertThat(Caches.forLibraries(cache, Path.of("/temp"), system, codePage))
                .isEqualTo(expected);
    }

    @Test
    void aWindowAndAPdfLeaveOnlyJavasListOfFontsOutsideTheHome(
            TestDatabase database, @TempDir Path home, @TempDir Path user) throws Exception {
        database.document("guide", "# Plan\n\nWords and $x^2$.\n");
        Files.writeString(home.resolve("settings.properties"), "preview=true\n");
        Map<String, String> environment = new HashMap<>(Run.environment(database, "writer"));
        // Java reads this variable after the command line.
        environment.put(
                "_JAVA_OPTIONS",
                "-Duser.home=" + user + " -Djava.io.tmpdir=" + user
                        + " -Dglass.platform=Monocle -Dmonocle.platform=Headless -Dprism.order=sw");

        try (Child window = new Child(Main.class, home, environment, "open", "guide");
                Child export = new Child(Main.class, home, environment, "export", "guide", "--format", "pdf")) {
            assertThat(export.exit()).as(export.err()).isZero();
            await().atMost(Child.PATIENCE)
                    .failFast(
                            () -> assertThat(window.isAlive()).as(window.err()).isTrue())
                    .until(() -> Files.exists(home.resolve("cache/webview")));
            window.signal("TERM");
            assertThat(window.exit()).as(window.err()).isZero();
        }

        assertThat(home.resolve("cache/javafx")).isNotEmptyDirectory();
        assertThat(user.toFile().list()).isSubsetOf(".java");
    }
}

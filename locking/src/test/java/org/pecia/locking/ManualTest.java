package org.pecia.locking;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.locking.testing.PostgresServer;
import org.pecia.locking.testing.ScratchDatabase;
import org.postgresql.ds.PGSimpleDataSource;

/** Compiles the examples of docs/locking.md against the library alone, and runs them. */
@ExtendWith(EmptyDatabases.class)
class ManualTest {
    @Test
    void theExamplesCompileAndRun(ScratchDatabase database, @TempDir Path folder) throws Exception {
        List<String> examples = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs/locking.md")))
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(examples).hasSizeGreaterThan(2);
        Path source = Files.writeString(
                folder.resolve("Manual.java"), """
                import java.sql.*;
                import java.time.*;
                import org.pecia.locking.*;
                public class Manual {
                    static int done;
                    static void export(Object... any) { done++; }
                    public static int run(javax.sql.DataSource dataSource) throws Exception {
                """ + String.join("\n", examples) + "return done; } }");
        String library = Path.of(Locks.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", library, source.toString()))
                .isZero();
        PGSimpleDataSource data = new PGSimpleDataSource();
        data.setUrl("jdbc:" + database.url());
        data.setUser("owner");
        data.setPassword(PostgresServer.PASSWORD);
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            assertThat(loader.loadClass("Manual")
                            .getMethod("run", DataSource.class)
                            .invoke(null, data))
                    .isEqualTo(String.join("", examples).split("export\\(", -1).length - 1);
        }
    }
}

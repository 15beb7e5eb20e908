package org.pecia.locking;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.locking.testing.PostgresServer;
import org.pecia.locking.testing.ScratchDatabase;
import org.postgresql.Driver;

@ExtendWith(EmptyDatabases.class)
class WithoutJedisTest {
    @Test
    void aProgramForPostgresCompilesAndRunsWithTheLibraryAndItsDriverAlone(
            ScratchDatabase database, @TempDir Path folder) throws Exception {
        Path source = Files.writeString(folder.resolve("Job.java"), """
                import org.pecia.locking.*;
                public class Job {
                    public static void main(String[] given) throws Exception {
                        ConnectionSource source = () -> java.sql.DriverManager.getConnection(given[0], "owner", given[1]);
                        // Frameworks look at every method of a bean.
                        for (Class<?> type : new Class<?>[] {Locks.class, LockRequest.class, Lock.class}) {
                            type.getDeclaredMethods();
                        }
                        for (Locks locks : new Locks[] {Locks.advisory(source), Locks.expiring(source)}) {
                            locks.install();
                            locks.named("job").runOrSkip(lock -> System.out.println(lock.isMine()));
                        }
                        System.out.println(ClassLoader.getSystemResource("redis/clients/jedis/UnifiedJedis.class"));
                    }
                }
                """);
        String classes = String.join(File.pathSeparator, folder.toString(), place(Locks.class), place(Driver.class));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classes, source.toString()))
                .isZero();
        Process job = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        classes,
                        "Job",
                        "jdbc:" + database.url(),
                        PostgresServer.PASSWORD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        assertThat(job.inputReader(UTF_8).lines()).containsExactly("true", "true", "null");
        assertThat(job.waitFor()).isZero();
    }

    private static String place(Class<?> type) throws Exception {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
    }
}

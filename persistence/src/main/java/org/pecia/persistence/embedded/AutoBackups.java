package org.pecia.persistence.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.files.PrivateFiles;
import org.pecia.persistence.Backups;
import org.pecia.persistence.Endpoint;
import org.pecia.persistence.Sql;

/** The backups that the embedded workspace makes by itself: one a day while it is in use, and one before each upgrade. */
record AutoBackups(Path folder) {
    private static final int KEPT = 7;
    private static final Duration INTERVAL = Duration.ofDays(1);
    private static final String DAILY = "daily-";

    /** Failing here stops the upgrade. */
    void beforeUpgrade(Endpoint owner, int version) throws IOException {
        PrivateFiles.createFolder(folder);
        Backups.write(owner, folder.resolve("before-upgrade-from-" + version + ".pecia"), Progress.NONE);
    }

    /** An empty workspace is not worth one, and must not push the others out. */
    void ifDue(Endpoint owner) {
        try {
            PrivateFiles.createFolder(folder);
            List<Path> earlier;
            try (Stream<Path> files = Files.list(folder)) {
                earlier = files.filter(
                                file -> String.valueOf(file.getFileName()).startsWith(DAILY))
                        .sorted(Comparator.reverseOrder())
                        .toList();
            }
            if ((earlier.isEmpty()
                            || Duration.between(
                                                    Files.getLastModifiedTime(earlier.get(0))
                                                            .toInstant(),
                                                    Instant.now())
                                            .abs()
                                            .compareTo(INTERVAL)
                                    >= 0)
                    && hasDocuments(owner)) {
                Backups.write(owner, folder.resolve(DAILY + LocalDate.now(ZoneOffset.UTC) + ".pecia"), Progress.NONE);
                for (Path old : earlier.stream().skip(KEPT - 1).toList()) {
                    Files.deleteIfExists(old);
                }
            }
        } catch (IOException | SQLException | PeciaException e) {
            System.getLogger(AutoBackups.class.getName())
                    .log(System.Logger.Level.WARNING, "The daily backup failed", e);
        }
    }

    private static boolean hasDocuments(Endpoint owner) throws SQLException {
        try (Connection connection = owner.connect()) {
            return Sql.of("SELECT FROM pecia.document LIMIT 1").run().on(connection) > 0;
        }
    }
}

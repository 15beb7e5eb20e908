package org.pecia.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestServer;

@ExtendWith(TestServer.class)
class BackupCommandTest {
    @Test
    void onlyAnEarlierBackupOrAnEmptyFileIsReplaced(TestDatabase database, @TempDir Path folder) throws IOException {
        Path file = folder.resolve("notes.pecia");
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write("# Notes\n".getBytes(UTF_8));
        }
        for (byte[] other : List.of("# Notes\n".getBytes(UTF_8), new byte[] {'x'}, zipped.toByteArray())) {
            backUp(database, Files.write(file, other)).failed(2, "notes.pecia", "not a backup");
            assertThat(file).hasBinaryContent(other);
        }
        assertThat(backUp(database, Files.write(file, new byte[0])).out()).contains("0 documents");
        byte[] first = Files.readAllBytes(file);
        database.document("guide", "# Guide\n");
        for (byte[] earlier : List.of(first, Arrays.copyOf(first, first.length - 4))) {
            assertThat(backUp(database, Files.write(file, earlier)).out()).contains("1 document");
            assertThat(Files.readAllBytes(file)).isNotEqualTo(earlier);
        }
    }

    private static Run backUp(TestDatabase database, Path file) {
        return Run.of(database, "chief", "", "backup", file.toString());
    }
}

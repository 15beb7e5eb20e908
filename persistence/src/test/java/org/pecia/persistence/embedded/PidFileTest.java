package org.pecia.persistence.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PidFileTest {
    private static final long LIVING = ProcessHandle.current().pid();
    private static final long DEAD = Integer.MAX_VALUE;

    @TempDir
    Path folder;

    @Test
    void aServerIsReadyOnlyOnceItSaysSo() throws IOException {
        assertThat(new PidFile(folder.resolve("missing")).saysReady()).isFalse();
        assertThat(written(LIVING + "\n/data\n").saysReady()).isFalse();
        assertThat(written(LIVING, "starting").saysReady()).isFalse();
        assertThat(written(LIVING, "ready   ").saysReady()).isTrue();
    }

    @Test
    void whatACrashedServerSaidDoesNotCountForTheNext() throws IOException {
        assertThat(written(DEAD, "ready   ").saysReady()).isFalse();
    }

    private PidFile written(long pid, String state) throws IOException {
        return written(pid + "\n/data\n1700000000\n5432\n\n127.0.0.1\n  1  1\n" + state + "\n");
    }

    private PidFile written(String text) throws IOException {
        return new PidFile(Files.writeString(folder.resolve("postmaster.pid"), text));
    }
}

package org.pecia.editing.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pecia.editing.system.OperatingSystem.WINDOWS;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pecia.editing.system.OperatingSystem;

class MovesTest {
    private static final Duration LONG = Duration.ofHours(1);

    private final IOException targetOpen = new AccessDeniedException("to");
    private final IOException sourceOpen = new FileSystemException("from", "to", "used by another process");
    private int tries;

    private Moves.Move failing(IOException... first) {
        Queue<IOException> failures = new ArrayDeque<>(List.of(first));
        return () -> {
            tries++;
            if (!failures.isEmpty()) {
                throw failures.remove();
            }
        };
    }

    @Test
    void windowsTriesAgainUntilTheScannerLetsGo() throws IOException {
        assertThat(Moves.retry(WINDOWS, LONG, () -> true, failing(targetOpen, sourceOpen)))
                .isTrue();
        assertThat(tries).isEqualTo(3);
    }

    @Test
    void itGivesUpWithTheCauseOnceItsTimeIsOver() {
        assertThatThrownBy(() -> Moves.retry(WINDOWS, Duration.ZERO, () -> true, failing(targetOpen)))
                .isSameAs(targetOpen);
    }

    @Test
    void aFailureThatNoWaitCuresComesAtOnce() {
        for (IOException lasting : List.of(new NoSuchFileException("from"), new FileAlreadyExistsException("to"))) {
            assertThatThrownBy(() -> Moves.retry(WINDOWS, LONG, () -> true, failing(lasting)))
                    .isSameAs(lasting);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MACOS", "LINUX"})
    void otherSystemsMeanTheirRefusal(OperatingSystem system) {
        assertThatThrownBy(() -> Moves.retry(system, LONG, () -> true, failing(targetOpen)))
                .isSameAs(targetOpen);
    }

    @Test
    void aFileThatWasChangedDuringTheWaitIsNotReplaced() throws IOException {
        assertThat(Moves.retry(WINDOWS, LONG, () -> tries == 0, failing(targetOpen)))
                .isFalse();
        assertThat(tries).isOne();
    }

    @Test
    void onlyAnAtomicMoveReplacesAFile(@TempDir Path folder) throws IOException {
        Path from = Files.writeString(folder.resolve("from"), "new");
        Path to = Files.writeString(folder.resolve("to"), "old");

        assertThatThrownBy(() -> Moves.toFreeName(from, to)).isInstanceOf(FileAlreadyExistsException.class);
        Moves.atomically(from, to);

        assertThat(to).hasContent("new");
        assertThat(from).doesNotExist();
    }
}

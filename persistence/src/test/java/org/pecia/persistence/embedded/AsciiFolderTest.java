package org.pecia.persistence.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Links stand for Windows' short names and drive letters. */
class AsciiFolderTest {
    @TempDir
    Path disk;

    private Path folder;
    private Path first;
    private Path second;
    private String shortName = "";

    @BeforeEach
    void makeAProfile() throws IOException {
        folder = Files.createDirectory(disk.resolve("写 Ł"));
        first = disk.resolve("Z");
        second = disk.resolve("Y");
    }

    private AsciiFolder of(Path server) {
        return new AsciiFolder(server, List.of(first.toString(), second.toString()), (program, arguments) -> {
            if (program.equals("cmd")) {
                return Optional.of(shortName + "\r\n");
            }
            Path drive = Path.of(arguments[0]);
            if (arguments[1].equals("/d")) {
                Files.delete(drive);
            } else if (Files.exists(drive, LinkOption.NOFOLLOW_LINKS)) {
                return Optional.empty();
            } else {
                Files.createSymbolicLink(drive, server);
            }
            return Optional.of("");
        });
    }

    @Test
    void aPathInAsciiIsLeftAsItIs() throws IOException {
        assertThat(of(disk).find()).isEqualTo(disk);
        assertThat(first).doesNotExist();
    }

    @Test
    void theShortNameComesBeforeADriveLetter() throws IOException {
        shortName = Files.createSymbolicLink(disk.resolve("5199~1"), folder).toString();

        assertThat(of(folder).find()).hasToString(shortName);
        assertThat(first).doesNotExist();
    }

    @Test
    void withoutOneAllProcessesShareAFreeLetterUntilTheServerStops() throws IOException {
        shortName = disk + "/? L";
        Files.createDirectory(first);

        assertThat(of(folder).find()).isEqualTo(second);
        assertThat(of(folder).find()).isEqualTo(second);
        of(folder).release();

        assertThat(second).doesNotExist();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aLetterThatIsNowAnotherFoldersIsNeitherUsedNorTakenAway() throws IOException {
        assertThat(of(folder).find()).isEqualTo(first);
        Files.delete(first);
        Files.createDirectory(first);

        of(folder).release();

        assertThat(first).isDirectory();
        assertThat(of(folder).find()).isEqualTo(second);
    }

    @Test
    void withNeitherTheMessageSaysWhatToDo() throws IOException {
        Files.createDirectory(first);
        Files.createDirectory(second);

        assertThatThrownBy(() -> of(folder).find()).hasMessageContaining("Set PECIA_HOME");
    }
}

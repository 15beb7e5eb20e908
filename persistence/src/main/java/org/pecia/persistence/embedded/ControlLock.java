package org.pecia.persistence.embedded;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import org.pecia.editing.files.PrivateFiles;

/** Lets one process at a time start, stop or set up a home's server. */
final class ControlLock {
    private ControlLock() {}

    interface Work<T> {
        T run() throws IOException, SQLException;
    }

    /** A file lock belongs to the whole process, so its threads take turns as well. */
    static synchronized <T> T hold(Path folder, Work<T> work) throws IOException, SQLException {
        PrivateFiles.createFolder(folder);
        try (FileChannel channel =
                FileChannel.open(folder.resolve("control.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            channel.lock();
            return work.run();
        }
    }
}

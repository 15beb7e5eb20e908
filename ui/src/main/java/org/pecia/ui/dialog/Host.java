package org.pecia.ui.dialog;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.stage.Window;

/** What a window asks of the desktop around it. */
public interface Host {
    enum Files {
        MARKDOWN,
        IMAGES,
        DICTIONARIES
    }

    List<Path> chooseFiles(Window owner, Files kind);

    Optional<Path> chooseFolder(Window owner);

    Optional<Path> chooseToSave(Window owner, String name, String extension);

    /** Lets the writer open another workspace, in a window of its own. */
    void connect();

    /** Opens a web or mail address in the system's own program. Does not block; {@code failed} runs on the UI thread. */
    void browse(URI address, Runnable failed);
}

package org.pecia.app.window;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import javafx.stage.Window;
import org.pecia.ui.dialog.Host;

/** The desktop around a test's windows: its file choosers answer what the test has put there, and its browser takes notes. */
final class TestHost implements Host {
    final List<URI> browsed = new CopyOnWriteArrayList<>();
    volatile List<Path> choice = List.of();

    @Override
    public List<Path> chooseFiles(Window owner, Host.Files kind) {
        return choice;
    }

    @Override
    public Optional<Path> chooseFolder(Window owner) {
        return choice.stream().findFirst();
    }

    @Override
    public Optional<Path> chooseToSave(Window owner, String name, String extension) {
        return chooseFolder(owner).map(folder -> folder.resolve(name + "." + extension));
    }

    @Override
    public void connect() {
        throw new AssertionError("The connect window has a test of its own.");
    }

    @Override
    public void browse(URI address, Runnable failed) {
        browsed.add(address);
    }
}

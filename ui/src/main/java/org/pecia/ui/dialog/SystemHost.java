package org.pecia.ui.dialog;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.Threads;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.ui.Texts;

/** The system's own file choosers and browser. */
public final class SystemHost implements Host {
    private final Runnable connect;
    private @Nullable File folder;

    public SystemHost(Runnable connect) {
        this.connect = connect;
    }

    @Override
    public void connect() {
        connect.run();
    }

    @Override
    public List<Path> chooseFiles(Window owner, Files kind) {
        FileChooser chooser = chooser(
                Texts.key("files", kind),
                switch (kind) {
                    case MARKDOWN -> "md markdown mdx txt docx";
                    case IMAGES -> "png jpg jpeg gif webp bmp svg";
                    case DICTIONARIES -> "dic";
                });
        return Stream.ofNullable(chooser.showOpenMultipleDialog(owner))
                .flatMap(List::stream)
                .map(this::chosen)
                .toList();
    }

    @Override
    public Optional<Path> chooseFolder(Window owner) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle(Texts.get("files.folder"));
        return Optional.ofNullable(chooser.showDialog(owner)).map(this::chosen);
    }

    @Override
    public Optional<Path> chooseToSave(Window owner, String name, String extension) {
        FileChooser chooser = chooser("format." + extension, extension);
        chooser.setInitialFileName(name.replaceAll("[/\\\\:*?\"<>|]", "-") + "." + extension);
        return Optional.ofNullable(chooser.showSaveDialog(owner)).map(this::chosen);
    }

    /** The address is one argument that starts with its scheme, and no shell sees it. */
    @Override
    public void browse(URI address, Runnable failed) {
        List<String> command = Stream.concat(
                        OperatingSystem.current().browser().stream(), Stream.of(address.toString()))
                .toList();
        Threads.named("browse")
                .newThread(() -> {
                    try {
                        if (new ProcessBuilder(command)
                                        .redirectErrorStream(true)
                                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                                        .start()
                                        .waitFor()
                                != 0) {
                            Platform.runLater(failed);
                        }
                    } catch (IOException | InterruptedException e) {
                        Platform.runLater(failed);
                    }
                })
                .start();
    }

    private FileChooser chooser(String key, String extensions) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(Texts.get(key));
        chooser.setInitialDirectory(folder != null && folder.isDirectory() ? folder : null);
        chooser.getExtensionFilters()
                .addAll(
                        new FileChooser.ExtensionFilter(
                                Texts.get(key),
                                Arrays.stream((extensions + " " + extensions.toUpperCase(Locale.ROOT)).split(" ", -1))
                                        .map(end -> "*." + end)
                                        .toList()),
                        new FileChooser.ExtensionFilter(Texts.get("files.all"), "*"));
        return chooser;
    }

    private Path chosen(File file) {
        folder = file.getParentFile();
        return file.toPath();
    }
}

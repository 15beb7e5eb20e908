package org.pecia.app;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import org.pecia.editing.Threads;
import org.pecia.editing.files.PropertyFile;
import org.pecia.ui.Preferences;

/** The user's preferences. A file that cannot be read gives the defaults. Writes happen in the background. */
public final class Settings implements Preferences.Store, AutoCloseable {
    private final PropertyFile file;
    private final Map<String, String> values = new ConcurrentHashMap<>();
    private final Map<String, String> unwritten = new ConcurrentHashMap<>();
    private final ExecutorService writer = Threads.serial("settings");

    /** Blocks. */
    public Settings(Path path) {
        file = new PropertyFile(path);
        values.putAll(stored());
    }

    @Override
    public Optional<String> get(String key) {
        return Optional.ofNullable(values.get(key));
    }

    @Override
    public void put(String key, String value) {
        if (!value.equals(values.put(key, value))) {
            unwritten.put(key, value);
            writer.execute(this::write);
        }
    }

    @Override
    public void close() {
        CompletableFuture.runAsync(writer::shutdown, writer).join();
    }

    /** Only what changed here, so that what another window's process has stored stays. */
    private void write() {
        Map<String, String> changes = Map.copyOf(unwritten);
        if (!changes.isEmpty()) {
            Map<String, String> all = new HashMap<>(stored());
            all.putAll(changes);
            changes.forEach(unwritten::remove);
            try {
                file.write(all);
            } catch (IOException e) {
                warn(e);
            }
        }
    }

    private Map<String, String> stored() {
        try {
            return file.read();
        } catch (IOException e) {
            warn(e);
            return Map.of();
        }
    }

    private static void warn(IOException e) {
        System.getLogger(Settings.class.getName())
                .log(System.Logger.Level.WARNING, "The settings file cannot be used", e);
    }
}

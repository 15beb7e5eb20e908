package org.pecia.app;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.pecia.editing.Threads;
import org.pecia.editing.files.PrivateFiles;

/** The user's preferences. A file that cannot be read gives the defaults. Writes happen in the background. */
final class Settings implements AutoCloseable {
    private final Path file;
    private final Properties values = new Properties();
    private final ExecutorService writer = Threads.serial("settings");

    private Settings(Path file) {
        this.file = file;
    }

    static Settings load(Path file) {
        Settings settings = new Settings(file);
        try {
            if (Files.exists(file)) {
                settings.values.load(new StringReader(Files.readString(file)));
            }
        } catch (IOException | IllegalArgumentException e) {
            warn(e);
        }
        return settings;
    }

    boolean isDark() {
        return "dark".equals(values.getProperty("theme"));
    }

    void setDark(boolean dark) {
        values.setProperty("theme", dark ? "dark" : "light");
        writer.execute(() -> {
            try {
                StringWriter content = new StringWriter();
                values.store(content, null);
                PrivateFiles.write(file, content.toString());
            } catch (IOException e) {
                warn(e);
            }
        });
    }

    @Override
    public void close() {
        CompletableFuture.runAsync(writer::shutdown, writer).join();
    }

    private static void warn(Exception e) {
        System.getLogger(Settings.class.getName())
                .log(System.Logger.Level.WARNING, "The settings file cannot be used", e);
    }
}

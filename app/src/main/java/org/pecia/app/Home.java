package org.pecia.app;

import java.nio.file.Path;
import java.util.Map;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.editing.store.Workspace;

/** The folder of one OS user's data, drafts, settings and logs. */
public record Home(Path folder) {
    public static Home of(Map<String, String> environment) {
        String chosen = environment.getOrDefault("PECIA_HOME", "");
        return new Home((chosen.isEmpty() ? usual(environment) : Path.of(chosen)).toAbsolutePath());
    }

    private static Path usual(Map<String, String> environment) {
        String system = System.getProperty("os.name");
        String user = environment.getOrDefault("HOME", System.getProperty("user.home"));
        if (system.startsWith("Windows")) {
            return Path.of(environment.getOrDefault("LOCALAPPDATA", user), "Pecia");
        }
        if (system.startsWith("Mac")) {
            return Path.of(user, "Library", "Application Support", "Pecia");
        }
        String data = environment.getOrDefault("XDG_DATA_HOME", "");
        return data.isEmpty() ? Path.of(user, ".local", "share", "pecia") : Path.of(data, "pecia");
    }

    public Path server() {
        return folder.resolve("server");
    }

    public Path drafts() {
        return folder.resolve("drafts");
    }

    public OfflineCopies copies(Workspace workspace) {
        return new OfflineCopies(folder.resolve("offline"), workspace.address());
    }

    public Path syncs() {
        return folder.resolve("sync");
    }

    public Path settings() {
        return folder.resolve("settings.properties");
    }

    public Path logs() {
        return folder.resolve("logs");
    }
}
